import type { PointerState, Recorded } from '../parts/trigger-source';
import { pair, type XConnection } from './connection';
import { CORE } from './core';
import { Cursor } from './cursor';
import { deltaOf, RAW, rawTypeOf, XInput } from './xinput';

const INPUT_ONLY = 2;
const BOTH_ASYNCHRONOUS = 0x0101;
const ALREADY_GRABBED = 1;
const ANY_BUTTON = 0x1f00;

/** For a recording: reports how far the mouse moves, and whether a game has hidden or locked the pointer. */
export class RecordedMovement {
  private readonly cursor: Cursor;
  private readonly xinput: XInput;
  /** A window that is never shown, so that an attempt to grab the pointer for it always fails. */
  private readonly probe: number;
  private readonly absoluteDevices = new Map<number, boolean>();
  private state: PointerState = 'shown';

  constructor(
    private readonly connection: XConnection,
    private readonly report: (event: Recorded) => void,
  ) {
    this.cursor = new Cursor(connection);
    this.xinput = new XInput(connection);
    this.probe = connection.newId();
    connection.send(CORE.createWindow, 0, [
      this.probe,
      connection.root,
      0,
      pair(1, 1),
      pair(0, INPUT_ONLY),
      0,
      0,
    ]);
    this.cursor.watch();
    // The keys are for record.ts, which shares the connection: a second selection would replace this one.
    this.xinput.selectUpTo(RAW.motion);
    this.followCursor(0);
  }

  /** `event` must be whole. */
  notice(event: Buffer): void {
    const changedAt = this.cursor.timeOfChange(event);
    if (changedAt !== undefined) this.followCursor(changedAt);
    if (rawTypeOf(event) !== RAW.motion) return;
    const [time, device] = [event.readUInt32LE(12), event.readUInt16LE(20)];
    if (!this.absoluteDevices.has(device)) this.absoluteDevices.set(device, this.xinput.isAbsolute(device));
    if (!this.absoluteDevices.get(device)) this.report({ kind: 'delta', time, ...deltaOf(event) });
    if (this.state === 'hidden' && this.isGrabbed()) this.enter('locked', time);
  }

  /** Some games grab the pointer. The others keep putting it back in the middle. */
  noticeWarp(time: number): void {
    if (this.state === 'hidden') this.enter('locked', time);
  }

  private followCursor(time: number): void {
    if (!this.cursor.isHidden()) this.enter('shown', time);
    else if (this.state === 'shown') this.enter('hidden', time);
  }

  private enter(state: PointerState, time: number): void {
    if (state !== this.state) this.report({ kind: 'pointer', state, time });
    this.state = state;
  }

  /** The reason for the failure tells whether another program has the pointer. A button that is down grabs it too. */
  private isGrabbed(): boolean {
    const { connection, probe } = this;
    const status = connection.ask(CORE.grabPointer, 0, [probe, pair(0, BOTH_ASYNCHRONOUS), 0, 0, 0])[1];
    return status === ALREADY_GRABBED && (connection.buttonsWithin(0) & ANY_BUTTON) === 0;
  }
}
