import { now } from '../clock';
import { ChromiumPages } from '../linux/chromium-pages';
import { lazy } from '../native-library';
import type { Receiver } from '../parts/receiver';
import type { XConnection } from './connection';
import { ATOM, CHILD_EVENTS, CORE } from './core';

const CLIENT_MESSAGE = 33;
const WORDS_OF_32_BITS = 32;
/** Where a client message has its five words of data. */
const DATA_AT = 12;
const MOST_REMEMBERED = 64;
/** Their windows answer a ping before the page has seen the input, and we know no way to ask the page. */
const HIDES_QUEUE = /firefox|navigator|thunderbird|librewolf|epiphany/i;

export interface InputState {
  /** Passes the events that have come to `notice`. */
  readEvents(): void;
  /** Whether a click of ours is still in the server. Openbox and others stop each one there, to see it first. */
  isClickHeldUp(): boolean;
}

/**
 * A window that input is sent to. Most answer `_NET_WM_PING`, which waits in the same queue as their input, so that the
 * answer confirms what came before. Of the others we know only that the window manager has let the input through.
 */
class X11Receiver implements Receiver {
  /** Tells our pings from a window manager's, and from another worker's. */
  readonly token = Math.floor(Math.random() * 2 ** 32);
  private readonly unanswered: { serial: number; mark: number; isThorough: boolean }[] = [];
  private serial = 0;
  private pingedSerial = 0;
  private mark = 0;

  constructor(
    private readonly input: InputState,
    private readonly ping: ((token: number, serial: number) => void) | undefined,
    private readonly pages: ChromiumPages | undefined,
    readonly hidesQueue: boolean,
  ) {}

  ask(mark: number, isThorough: boolean): void {
    this.unanswered.push({ serial: ++this.serial, mark, isThorough });
    this.pingOnceThrough();
  }

  confirmed(): number {
    this.pingOnceThrough();
    if (this.unanswered.length > 0) this.input.readEvents();
    return Math.max(this.mark, this.pages?.confirmed() ?? 0);
  }

  noteAnswer(serial: number): void {
    const { unanswered, pages } = this;
    for (const { mark, isThorough } of unanswered.splice(
      0,
      unanswered.findLastIndex((each) => each.serial <= serial) + 1,
    )) {
      if (pages && isThorough) pages.expect(mark);
      else this.mark = mark;
    }
  }

  /** A ping would overtake clicks that the window manager is holding up. */
  private pingOnceThrough(): void {
    if (this.pingedSerial === this.serial || this.input.isClickHeldUp()) return;
    this.pingedSerial = this.serial;
    if (this.ping) this.ping(this.token, this.serial);
    else this.noteAnswer(this.serial);
  }
}

/** Asks other programs' windows how far they have come with their input. */
export class X11Receivers {
  private readonly atoms = lazy(() => this.connection.atoms(['WM_PROTOCOLS', '_NET_WM_PING', '_NET_WM_PID']));
  /** Undefined for a window that answers no pings and has no window manager. */
  private readonly known = new Map<number, X11Receiver | undefined>();

  constructor(
    private readonly connection: XConnection,
    private readonly input: InputState,
  ) {}

  of(window: number, isManaged: boolean): Receiver | undefined {
    if (this.known.size > MOST_REMEMBERED) this.known.clear();
    if (!this.known.has(window)) this.known.set(window, this.examine(window, isManaged));
    return this.known.get(window);
  }

  /** Returns whether the event was a program's message, which nobody else needs. */
  notice(event: Buffer): boolean {
    if ((event.readUInt8(0) & 0x7f) !== CLIENT_MESSAGE) return false;
    const word = (index: number): number => event.readUInt32LE(DATA_AT + 4 * index);
    const receiver = this.known.get(word(2));
    if (receiver?.token === word(3)) receiver.noteAnswer(word(4));
    return true;
  }

  forget(): void {
    if (this.known.size === 0) return;
    this.known.clear();
    this.connection.selectOnRoot(this, 0);
    this.connection.flush();
  }

  private examine(window: number, isManaged: boolean): X11Receiver | undefined {
    const { connection } = this;
    const [protocols = 0, ping = 0, pidAtom = 0] = this.atoms();
    const [offered, pid, kind] = connection
      .askEach(
        CORE.getProperty,
        [protocols, pidAtom, ATOM.class].map((name) => [window, name, 0, 0, 32]),
      )
      .map((reply) => reply?.subarray(32) ?? Buffer.of()) as [Buffer, Buffer, Buffer];
    const answers = Array.from({ length: offered.length / 4 }, (_, index) =>
      offered.readUInt32LE(4 * index),
    ).includes(ping);
    if (!answers) return isManaged ? new X11Receiver(this.input, undefined, undefined, true) : undefined;
    // A program sends its answer to the root window, for the window manager.
    connection.selectOnRoot(this, CHILD_EVENTS);
    const send = (token: number, serial: number): void => {
      const message = [
        CLIENT_MESSAGE | (WORDS_OF_32_BITS << 8),
        window,
        protocols,
        ping,
        now() >>> 0,
        window,
        token,
        serial,
      ];
      connection.send(CORE.sendEvent, 0, [window, 0, ...message]);
      connection.flush();
    };
    const pages = pid.length >= 4 ? ChromiumPages.of(pid.readUInt32LE(0)) : undefined;
    return new X11Receiver(this.input, send, pages, HIDES_QUEUE.test(kind.toString('latin1')));
  }
}
