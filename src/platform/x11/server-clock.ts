import { now } from '../clock';
import { pair, type XConnection } from './connection';
import { ATOM, CORE } from './core';

const PROPERTY_NOTIFY = 28;
const RECHECK_AFTER_MS = 250;

/** Puts the server's timestamps on our clock, so that a key heard late is known to be old. */
export class ServerClock {
  private readonly window: number;
  private offset: number | undefined;

  constructor(private readonly connection: XConnection) {
    this.window = connection.newId();
    // An unmapped input-only window that reports changes of its properties.
    connection.send(CORE.createWindow, 0, [
      this.window,
      connection.root,
      0,
      pair(1, 1),
      pair(0, 2),
      0,
      0x800,
      0x40_0000,
    ]);
    this.calibrate();
  }

  notice(event: Buffer): void {
    if (event[0] === PROPERTY_NOTIFY) this.offset = Math.floor(now()) - event.readUInt32LE(12);
  }

  /** Only for real events: an old one prompts a new calibration, in case the two clocks have drifted apart. */
  localTime(serverTime: number): number {
    const current = now();
    // Timestamps wrap at 32 bits.
    const age = this.offset === undefined ? 0 : (Math.floor(current) - this.offset - serverTime) | 0;
    if (age > RECHECK_AFTER_MS) this.calibrate();
    return current - Math.max(0, age);
  }

  /** Appending nothing to a property is the protocol's way to ask for the time. */
  private calibrate(): void {
    this.connection.send(CORE.changeProperty, 2, [this.window, ATOM.name, ATOM.string, 8, 0]);
    this.connection.flush();
  }
}
