import { Failure } from '../../profile/errors';
import { BUTTONS, type Button, buttonOf, keyOfCharacter } from '../../profile/inputs';
import type { Point } from '../../profile/points';
import { say } from '../../text/words';
import { blockFor, now } from '../clock';
import type { Pointer } from '../native-library';
import { ClickCounter } from '../parts/click-counter';
import { type Backend, Output } from '../parts/output';
import { pulledOnScreen } from '../parts/screen';
import { using } from './core-foundation';
import { coreGraphics, EVENT, FIELD, STATE, typesOf } from './core-graphics';
import { isDown } from './key-state';
import { codeOfInput, refreshLayout, type Stroke, strokeOf } from './layout';
import { FLAG, flagsOfKeyItself, flagsOfKeys, liftedFlags, MODIFIER_FLAGS, modifiersIn } from './modifiers';
import { notePress, noteRelease, numberOfPress, pressTable } from './presses';
import { MacScreen } from './screen';
import { MacWindows, NO_BACKGROUND } from './windows';

const HID_TAP = 0;
const BY_LINES = 1;
/** How long a posted event may still be on its way, unseen by the system's state and lost if we exit. */
const IN_FLIGHT_MS = 50;
/** F21 to F24 have no key code; applications know them by these characters. */
const HIGH_FUNCTION_KEYS: Readonly<Record<string, string>> = {
  F21: '\uf718',
  F22: '\uf719',
  F23: '\uf71a',
  F24: '\uf71b',
};
const UNASSIGNED_KEY: Stroke = { code: 0x70, modifiers: [] };

export const MACOS_BACKEND: Backend = {
  name: 'macos',
  label: 'macos (CoreGraphics)',
  batchEvents: 16,
  // Posting does not wait for the receiver. Uncapped, a backlog would outlive a stop.
  maxRate: 1000,
  lacks: { background: NO_BACKGROUND },
};

/** Input through CGEventPost. Each event states its own place, modifiers and click count. */
export class MacOutput extends Output {
  override readonly isUnbuffered = true;
  readonly screen = new MacScreen();
  override readonly windows = new MacWindows(this.screen);
  override readonly apps = this.windows;
  private readonly api = coreGraphics();
  private readonly source = this.api.createSource(STATE.private);
  /** With the click count of each. */
  private readonly buttonsDown = new Map<Button, number>();
  private readonly keysDown = new Map<string, Stroke>();
  /** A modifier is listed once for each key that needs it, and released when the last of those goes up. */
  private readonly modifiersDown: string[] = [];
  private readonly modifierSentAt = new Map<string, number>();
  private readonly seenDown = new Set<string>();
  /** Buttons whose press the shield has caught, so that their release is left out too. */
  private readonly withdrawn = new Set<Button>();
  private readonly clicks = new ClickCounter();
  private postedAt = Number.NEGATIVE_INFINITY;

  private readonly onExit = (): void => this.close();

  constructor() {
    super();
    // The user's own input, the stop key above all, is never held back for ours.
    this.api.setSuppression(this.source, 0);
    refreshLayout();
    // The main thread has to ask for shared memory before the others start.
    liftedFlags();
    pressTable();
    process.once('exit', this.onExit);
  }

  override refresh(): void {
    refreshLayout();
  }

  override codeOf(input: string): number | string | undefined {
    return input in HIGH_FUNCTION_KEYS ? input : codeOfInput(input);
  }

  override modifiersOf(input: string): readonly string[] {
    return strokeOf(input)?.modifiers ?? [];
  }

  override mayBeDown(input: string): boolean {
    return isDown(STATE.session, codeOfInput(input) ?? UNASSIGNED_KEY.code);
  }

  /** macOS confirms no press, so an input counts as up only if its state has shown it down before. */
  override isUp(input: string): boolean {
    if (this.mayBeDown(input)) this.seenDown.add(input);
    return this.seenDown.has(input) && !this.mayBeDown(input);
  }

  override beginTick(): void {
    this.clicks.reset();
  }

  move(x: number, y: number): void {
    const from = this.screen.pointer();
    this.postMove(from, { x, y }, x - from.x, y - from.y);
  }

  /** A game that has locked the pointer reads the distance, and the place stays. Otherwise macOS goes by the place. */
  moveBy(dx: number, dy: number): void {
    const from = this.screen.pointer();
    const wanted = { x: from.x + dx, y: from.y + dy };
    const to = this.screen.isPointerHidden()
      ? from
      : pulledOnScreen(this.screen, wanted, Math.abs(dx) + Math.abs(dy));
    this.postMove(from, to, dx, dy);
  }

  private postMove(from: Point, { x, y }: Point, dx: number, dy: number): void {
    const [button, count] = [...this.buttonsDown][0] ?? (['left', 0] as const);
    const type = count > 0 ? typesOf(button).dragged : EVENT.moved;
    this.screen.trail.add(from, { x, y });
    this.post(this.api.createMouseEvent(this.source, type, { x, y }, BUTTONS.indexOf(button)), {
      [FIELD.eventNumber]: count > 0 ? numberOfPress(button) : 0,
      [FIELD.clickState]: count,
      [FIELD.deltaX]: dx,
      [FIELD.deltaY]: dy,
    });
  }

  toggle(input: string, down: boolean): void {
    const button = buttonOf(input);
    if (button) this.toggleButton(button, down);
    else this.toggleKey(input, down);
  }

  scroll(dx: number, dy: number): void {
    const event = this.api.createWheelEvent(this.source, BY_LINES, 2, -dy, -dx, 0);
    // A move just before it may not have taken effect yet.
    if (event) this.api.setLocation(event, this.screen.pointer());
    this.post(event);
  }

  type(character: string): void {
    const key = keyOfCharacter(character.toLowerCase());
    // Games go by the key code. That of a symbol might be a dead key, which would swallow the text.
    const code = /[a-z\d ]/i.test(character) ? strokeOf(key)?.code : undefined;
    for (const down of [true, false]) {
      if (character === '\n' || character === '\t') this.toggleKey(key, down);
      else this.postKey(code ?? 0, down, 0, character);
    }
  }

  flush(): void {
    // macOS confirms nothing.
  }

  override close(): void {
    process.off('exit', this.onExit);
    const leftMs = this.postedAt + IN_FLIGHT_MS - now();
    if (leftMs > 0) blockFor(leftMs);
  }

  private toggleButton(button: Button, down: boolean): void {
    const place = this.screen.pointer();
    if (this.withdrawn.delete(button) && !down) return;
    if (down && this.windows.intercepts(place)) {
      this.withdrawn.add(button);
      return;
    }
    const number = down ? notePress(button) : numberOfPress(button);
    if (!down) noteRelease(button);
    const count = down ? this.clicks.count(button, place) : (this.buttonsDown.get(button) ?? 1);
    if (down) this.buttonsDown.set(button, count);
    else this.buttonsDown.delete(button);
    const type = typesOf(button)[down ? 'down' : 'up'];
    this.post(this.api.createMouseEvent(this.source, type, place, BUTTONS.indexOf(button)), {
      [FIELD.clickState]: count,
      [FIELD.eventNumber]: number,
    });
  }

  private toggleKey(name: string, down: boolean): void {
    const character = HIGH_FUNCTION_KEYS[name];
    const stroke = this.keysDown.get(name) ?? (character ? UNASSIGNED_KEY : strokeOf(name));
    if (!stroke && down) throw new Failure(say('system.layoutLacksKey', { name }));
    if (!stroke) return;
    if (down) this.keysDown.set(name, stroke);
    else this.keysDown.delete(name);
    if (down) for (const modifier of stroke.modifiers) this.toggleModifier(modifier, true);
    if (name in MODIFIER_FLAGS) this.toggleModifier(name, down);
    else this.postKey(stroke.code, down, flagsOfKeyItself(name), character);
    if (!down) for (const modifier of stroke.modifiers) this.toggleModifier(modifier, false);
  }

  private toggleModifier(name: string, down: boolean): void {
    const index = this.modifiersDown.indexOf(name);
    if (down) this.modifiersDown.push(name);
    else if (index !== -1) this.modifiersDown.splice(index, 1);
    this.modifierSentAt.set(name.replace('Right', ''), now());
    const isNews = down ? index === -1 : !this.modifiersDown.includes(name);
    if (isNews) this.postKey(strokeOf(name)?.code ?? 0, down, 0);
  }

  private postKey(code: number, down: boolean, flags: number, text?: string): void {
    const event = this.api.createKeyEvent(this.source, code, down);
    if (event && text) this.api.setText(event, text.length, Buffer.from(text, 'utf16le'));
    this.post(event, {}, flags);
  }

  /** Ours, and those that the user holds. One that we have just sent may show as the user's, and would stick. */
  private flags(): number {
    const users = modifiersIn(this.api.flagsOf(STATE.hardware) & ~Atomics.load(liftedFlags(), 0)).filter(
      (modifier) =>
        now() - (this.modifierSentAt.get(modifier) ?? Number.NEGATIVE_INFINITY) > 5 * IN_FLIGHT_MS,
    );
    return flagsOfKeys([...users, ...this.modifiersDown]) | FLAG.uncoalesced;
  }

  private post(created: Pointer | null, fields: Record<number, number> = {}, flags = 0): void {
    using(created, 'event', (event) => {
      for (const [field, value] of Object.entries(fields)) this.api.setField(event, Number(field), value);
      this.api.setField(event, FIELD.userData, this.tag);
      this.api.setFlags(event, this.flags() | flags);
      this.api.post(HID_TAP, event);
    });
    this.postedAt = now();
  }
}
