import { Failure } from '../../profile/errors';
import { isButton } from '../../profile/inputs';
import type { Point } from '../../profile/points';
import { say } from '../../text/words';
import { now } from '../clock';
import { modifiersOfStroke, type Stroke } from '../linux/layout';
import { lazy } from '../native-library';
import type { AppWindow } from '../parts/apps';
import { HeldModifiers } from '../parts/held-modifiers';
import { type Backend, Output } from '../parts/output';
import type { InputTarget, Receiver } from '../parts/receiver';
import { X11Apps } from './apps';
import { ClickHoldUp } from './click-hold-up';
import { EVENT, pair, XConnection } from './connection';
import { CORE } from './core';
import { Devices, maskOf, wheelButtonOf, X_BUTTONS, XTEST_KEYBOARD } from './devices';
import { X11Receivers } from './receivers';
import { X11Screen } from './screen';
import { openTurnEnder } from './server-turn';
import { SpareKeys } from './spare-keys';
import { UserInput } from './user-input';
import { X11Windows } from './windows';
import { XInput } from './xinput';
import { openXTest } from './xtest';

const RELATIVE = 1;
const TYPING = 'a text';
const TYPING_PAUSE_MS = 1000;
/** A run at a high rate learns of the buttons with each batch, and need not ask. */
const FRESH_MS = 5;

export const X11_BACKEND: Backend = {
  name: 'x11',
  label: 'x11 (XTEST)',
  // A stop waits for up to two batches. Half of this would halve that time, and cost a twentieth of the top rate.
  batchEvents: 128,
  maxRate: null,
  lacks: {},
};

/** Input through the XTEST extension. A batch is one write and one round trip. */
export class X11Output extends Output {
  private readonly connection = new XConnection();
  private readonly fake = openXTest(this.connection);
  private readonly spareKeys: SpareKeys = new SpareKeys((keys) => this.devices.bindKeys(keys));
  private readonly devices: Devices = new Devices(this.connection, XTEST_KEYBOARD, (code) =>
    this.spareKeys.isLent(code),
  );
  readonly screen = new X11Screen(this.connection);
  override readonly windows = new X11Windows(this.connection);
  override readonly apps = new X11Apps(this.connection);
  private readonly receivers = new X11Receivers(this.connection, {
    readEvents: () => this.refresh(),
    isClickHeldUp: () => this.holdUp.isHeldUp(),
  });
  private readonly holdUp = new ClickHoldUp(this.connection);
  /** A key is released as it was pressed, even if the layout has changed meanwhile. */
  private readonly strokesDown = new Map<string, Stroke>();
  private readonly held = new HeldModifiers<number>();
  private readonly xinput = lazy(() => new XInput(this.connection));
  private readonly turnEnder = lazy(() => openTurnEnder(this.connection));
  private readonly user = new UserInput(this.connection, this.xinput, () => this.refresh());
  private lastClicked: AppWindow | undefined;
  private preparedAt = Number.NEGATIVE_INFINITY;

  override refresh(): void {
    for (let event = this.connection.nextEvent(); event; event = this.connection.nextEvent()) {
      this.devices.notice(event);
      if (!this.user.notice(event) && !this.receivers.notice(event) && !this.windows.notice(event))
        this.screen.forgetMonitors();
    }
  }

  override codeOf(input: string): number | undefined {
    return this.devices.codeOf(input);
  }

  override modifiersOf(input: string): string[] {
    return modifiersOfStroke(this.devices.layout().strokeOfKey(input));
  }

  move(x: number, y: number): void {
    this.fake(EVENT.motion, 0, pair(x, y));
  }

  moveBy(dx: number, dy: number): void {
    this.fake(EVENT.motion, RELATIVE, pair(dx, dy));
  }

  override receiverAt(target: InputTarget): Receiver | undefined {
    if (typeof target === 'object' && 'id' in target) return this.receivers.of(target.id, false);
    const window = target === 'focus' ? this.apps.focused() : this.windowAt(target);
    return window && this.receivers.of(window.id, window.topLevel !== window.id);
  }

  override forgetReceivers(): void {
    this.lastClicked = undefined;
    this.receivers.forget();
  }

  toggle(input: string, down: boolean): void {
    this.holdUp.noteToggle(!down && isButton(input) ? maskOf(X_BUTTONS[input] ?? 0) : 0);
    if (isButton(input)) {
      this.fake(down ? EVENT.buttonDown : EVENT.buttonUp, -(this.devices.codeOf(input) ?? 0));
      return;
    }
    const stroke = this.strokesDown.get(input) ?? this.devices.layout().strokeOfKey(input);
    if (stroke) this.strike(input, stroke, down);
    else if (down) throw new Failure(say('system.layoutLacksKey', { name: input }));
    if (stroke && down) this.strokesDown.set(input, stroke);
    else this.strokesDown.delete(input);
  }

  scroll(dx: number, dy: number): void {
    this.turnWheel(wheelButtonOf(dx, 0), Math.abs(dx));
    this.turnWheel(wheelButtonOf(0, dy), Math.abs(dy));
  }

  /** While another device has a button down, the server passes on no click of it. */
  override isBlocked(input: string): boolean {
    const button = X_BUTTONS[input] ?? 0;
    const seemsDown =
      button >= 1 && button <= 3 && (this.connection.buttonsWithin(FRESH_MS) & maskOf(button)) !== 0;
    return seemsDown && this.xinput().isButtonHeld(this.devices.physicalButton(button));
  }

  override isClickInTheWay(restMs: number): boolean {
    const { pointerMovedAt, pointedAt } = this.windows;
    return now() - restMs <= pointerMovedAt && this.holdUp.isInTheWay(pointedAt);
  }

  override isUp(input: string): boolean {
    if (isButton(input)) return !this.xinput().isButtonDown(-(this.devices.codeOf(input) ?? 0));
    const code = this.strokesDown.get(input)?.code;
    const keymap = this.connection.ask(CORE.queryKeymap, 0).subarray(8);
    return code !== undefined && (keymap.readUInt8(code >> 3) & (1 << (code & 7))) === 0;
  }

  override hasHeardKey(): boolean {
    return this.user.hasHeardKey();
  }

  override stopHearingKeys(): void {
    this.user.stopHearingKeys();
  }

  override watchUser(): ((ms: number) => void) | undefined {
    return this.user.watch();
  }

  override prepareToType(character: string, upcoming: () => Iterable<string>): number {
    const foreign = (): string[] => [...upcoming()].filter((each) => !this.ownStrokeOf(each));
    const isFirst = now() - this.preparedAt > TYPING_PAUSE_MS;
    this.preparedAt = now();
    // An application reads the layout at its first key, and may miss a change meanwhile, so keys are lent before that.
    const [wanted] = this.ownStrokeOf(character) ? (isFirst ? foreign() : []) : [character];
    return wanted ? this.spareKeys.prepare(wanted, this.devices.layout(), foreign) : 0;
  }

  type(character: string): void {
    const stroke = this.ownStrokeOf(character) ?? this.spareKeys.use(character);
    for (const down of [true, false]) this.strike(TYPING, stroke, down);
  }

  override tidyUp(): number | undefined {
    const leftMs = this.spareKeys.takeBack();
    this.connection.flush();
    return leftMs;
  }

  flush(): void {
    this.connection.sync();
    this.holdUp.noteFlush();
  }

  override flushAhead(): void {
    this.turnEnder()();
    this.connection.syncBehind();
    this.holdUp.noteFlush();
  }

  override warmUp(): void {
    this.connection.syncUnlessFresh();
  }

  override close(): void {
    try {
      this.connection.sync();
    } catch {
      // The display has gone, so there is nothing left to wait for.
    }
    this.connection.close();
  }

  /** A frame that is shown keeps its window, so the questions about that are asked only when the frame changes. */
  private windowAt(point: Point): AppWindow | undefined {
    if (!this.lastClicked || this.lastClicked.topLevel !== this.apps.topLevelAt(point))
      this.lastClicked = this.apps.at(point);
    return this.lastClicked;
  }

  private turnWheel(logical: number, notches: number): void {
    for (let notch = 0; notch < notches; notch++) {
      this.fake(EVENT.buttonDown, this.devices.physicalButton(logical));
      this.fake(EVENT.buttonUp, this.devices.physicalButton(logical));
      this.holdUp.noteToggle(maskOf(logical));
    }
  }

  /** None where a Shift or AltGr that the steps hold would make another character of it. */
  private ownStrokeOf(character: string): Stroke | undefined {
    const layout = this.devices.layout();
    const stroke = layout.strokeOfCharacter(character);
    const isHeld = (name: string): boolean => this.held.has(layout.strokeOfKey(name)?.code);
    const heldLevel =
      Number(isHeld('Shift') || isHeld('ShiftRight')) | (Number(layout.hasAltGr && isHeld('AltRight')) << 1);
    return stroke && (character <= ' ' || (heldLevel & ~stroke.level) === 0) ? stroke : undefined;
  }

  private strike(name: string, stroke: Stroke, down: boolean): void {
    for (const code of this.held.toggle(name, this.devices.layout().codesOf(stroke), down))
      this.fake(down ? EVENT.keyDown : EVENT.keyUp, code);
  }
}
