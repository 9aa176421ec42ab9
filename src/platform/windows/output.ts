import { Failure } from '../../profile/errors';
import { type Button, buttonOf, keyOfCharacter } from '../../profile/inputs';
import type { Point } from '../../profile/points';
import { say } from '../../text/words';
import { HeldModifiers } from '../parts/held-modifiers';
import { type Backend, OutOfReach, Output } from '../parts/output';
import type { InputTarget, Receiver } from '../parts/receiver';
import type { Screen } from '../parts/screen';
import { Win32Apps } from './apps';
import { isPointerHidden } from './cursor';
import { INPUT_BYTES, InputBatch, KEY, MOUSE, normalise } from './input-batch';
import { blockerOf } from './privileges';
import { Win32Receivers } from './receivers';
import {
  codeOfInput,
  desktopArea,
  modifiersOfKey,
  physicalButton,
  pointByValue,
  scanCodeOf,
  stateOfCode,
  user32,
  type VirtualKey,
  virtualKeyOf,
  WHEEL_NOTCH,
} from './user32';
import { topLevelAt, Win32Windows } from './windows';

const EXTENDED_KEY =
  /^(Arrow.+|Page.+|Home|End|Insert|Delete|CtrlRight|AltRight|Meta.*|Menu|PrintScreen|Numpad(Enter|Divide))$/;

/** The release flag is twice the press flag. */
const BUTTON_CODES: Readonly<Record<Button, { press: number; data: number }>> = {
  left: { press: 0x2, data: 0 },
  right: { press: 0x8, data: 0 },
  middle: { press: 0x20, data: 0 },
  back: { press: 0x80, data: 1 },
  forward: { press: 0x80, data: 2 },
};

export const WINDOWS_BACKEND: Backend = {
  name: 'windows',
  label: 'windows (SendInput)',
  batchEvents: 32,
  // SendInput does not wait for the receiver. Uncapped, its queue overflows and the backlog outlives a stop.
  maxRate: 2000,
  lacks: {},
};

/** Input through SendInput, one call a batch. */
export class WindowsOutput extends Output {
  private readonly api = user32();
  private readonly batch = new InputBatch(() => this.tag);
  private readonly receivers = new Win32Receivers();
  /** The batch's presses and releases of buttons. */
  private edges: { button: Button; down: boolean }[] = [];
  /** Buttons whose press was withdrawn, so that their release is left out too. */
  private readonly withdrawn = new Set<Button>();
  /** Where the batch has put the pointer, and whether the window there has been looked at. */
  private reach: { place?: Point; isChecked: boolean } = { isChecked: false };
  private readonly keysDown = new Map<string, VirtualKey>();
  private readonly held = new HeldModifiers<string>();

  readonly screen: Screen = {
    pointer: () => {
      const point = new Int32Array(2);
      this.api.cursorPosition(point);
      return { x: point[0] ?? 0, y: point[1] ?? 0 };
    },
    isPointerHidden,
    primarySize: () => ({ width: this.api.systemMetric(0), height: this.api.systemMetric(1) }),
    contains: (x, y) => this.api.monitorAt(pointByValue({ x, y }), 0) !== null,
  };

  override readonly windows = new Win32Windows(this.screen, {
    withdraw: () => this.withdrawPresses(),
    pinTo: (place) => this.pinPresses(place),
  });

  override readonly apps = new Win32Apps();

  override beginTick(): void {
    this.apps.clicks.reset();
  }

  override codeOf(input: string): number | undefined {
    return codeOfInput(input);
  }

  override modifiersOf(input: string): string[] {
    return modifiersOfKey(input);
  }

  override mayBeDown(input: string): boolean {
    const code = codeOfInput(input);
    return code !== undefined && stateOfCode(code) === 'down';
  }

  override isUp(input: string): boolean {
    return !this.mayBeDown(input);
  }

  move(x: number, y: number): void {
    this.sendAt({ x, y });
    this.reach = { place: { x, y }, isChecked: false };
  }

  moveBy(dx: number, dy: number): void {
    this.batch.mouse(MOUSE.move | MOUSE.uncoalesced, 0, dx, dy);
  }

  /** Asking makes the program repaint a pixel, which is not worth it at a rate that any program can take. */
  override receiverAt(target: InputTarget, isFast: boolean): Receiver | undefined {
    return isFast ? this.receivers.at(target) : undefined;
  }

  override forgetReceivers(): void {
    this.receivers.forget();
  }

  toggle(input: string, down: boolean): void {
    const button = buttonOf(input);
    if (down) this.requireReach(button !== undefined);
    if (button) this.toggleButton(button, down);
    else this.toggleKey(input, down);
  }

  scroll(dx: number, dy: number): void {
    this.requireReach(true);
    if (dx) this.batch.mouse(MOUSE.sideways, dx * WHEEL_NOTCH);
    if (dy) this.batch.mouse(MOUSE.wheel, -dy * WHEEL_NOTCH);
  }

  type(character: string): void {
    this.requireReach(false);
    for (const down of [true, false]) {
      if (character === '\n' || character === '\t') this.toggleKey(keyOfCharacter(character), down);
      else
        for (const unit of character.split(''))
          this.batch.key(0, unit.charCodeAt(0), KEY.unicode | (down ? 0 : KEY.up));
    }
  }

  flush(): void {
    const { count, bytes } = this.batch;
    this.batch.count = 0;
    this.edges = [];
    this.reach = { isChecked: false };
    if (count > 0 && this.api.sendInput(count, bytes, INPUT_BYTES) !== count) {
      throw new Failure(say('windows.refusedInputWhile'));
    }
  }

  /** It throws before the input is made, so that none is counted which Windows would drop. */
  private requireReach(isAtPointer: boolean): void {
    const { place, isChecked } = this.reach;
    if (isChecked) return;
    const blocker =
      blockerOf(this.api.foregroundWindow()) ??
      (isAtPointer ? blockerOf(topLevelAt(place ?? this.screen.pointer())) : undefined);
    if (blocker) throw new OutOfReach(blocker.message);
    this.reach.isChecked = isAtPointer;
  }

  private toggleButton(button: Button, down: boolean, place?: Point): void {
    if (this.withdrawn.delete(button) && !down) return;
    const { press, data } = BUTTON_CODES[physicalButton(button)];
    if (place) this.sendAt(place, down ? press : press * 2, data);
    else this.batch.mouse(down ? press : press * 2, data);
    this.edges.push({ button, down });
  }

  private sendAt({ x, y }: Point, flags = 0, data = 0): void {
    const desktop = desktopArea();
    const dx = normalise(x, desktop.x, desktop.width);
    this.batch.mouse(MOUSE.move | MOUSE.absolute | flags, data, dx, normalise(y, desktop.y, desktop.height));
  }

  /** Empties a batch that holds only buttons, and returns them. Any other batch says itself where it goes. */
  private takeEdges(): WindowsOutput['edges'] {
    if (this.batch.count !== this.edges.length) return [];
    this.batch.count = 0;
    return this.edges.splice(0);
  }

  private withdrawPresses(): number {
    const edges = this.takeEdges();
    for (const { button, down } of edges)
      if (down) this.withdrawn.add(button);
      else this.toggleButton(button, false);
    return edges.filter(({ down }) => down).length;
  }

  private pinPresses(place: Point): void {
    for (const { button, down } of this.takeEdges()) this.toggleButton(button, down, place);
  }

  private toggleKey(name: string, down: boolean): void {
    const key = this.keysDown.get(name) ?? virtualKeyOf(name);
    if (!key && down) throw new Failure(say('system.layoutLacksKey', { name }));
    if (!key) return;
    if (down) this.keysDown.set(name, key);
    else this.keysDown.delete(name);
    for (const each of this.held.toggle(name, [...key.modifiers, name], down))
      this.sendKey(each, each === name ? key.code : (virtualKeyOf(each)?.code ?? 0), down);
  }

  /** Games read scan codes. Pause and Num Lock share one, so those two go by virtual key. */
  private sendKey(name: string, code: number, down: boolean): void {
    const scanCode = scanCodeOf(code);
    const byScanCode = scanCode !== 0 && name !== 'Pause' && name !== 'NumLock';
    const flags = (byScanCode ? KEY.scanCode : 0) | (EXTENDED_KEY.test(name) ? KEY.extended : 0);
    this.batch.key(code & 0xff, name === 'PrintScreen' ? 0x37 : scanCode, flags | (down ? 0 : KEY.up));
  }
}
