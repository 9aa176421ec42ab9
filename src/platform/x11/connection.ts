import { Failure } from '../../profile/errors';
import type { Point } from '../../profile/points';
import { say } from '../../text/words';
import { now } from '../clock';
import { blockUntilReadable } from '../linux/socket';
import { koffi, type Pointer } from '../native-library';
import { DisplayLost } from '../parts/output';
import { whenReadable } from '../readable';
import { CORE } from './core';
import { xcb } from './xcb';

const DISPLAY_LOST = say('x11.connectionXDisplay');

const RAW_REQUEST = 2;
const MESSAGE_BYTES = 32;
/** A keyboard's symbols, in four groups of eight levels. */
const LONGEST_REQUEST_BYTES = 36 * 1024;
export const GENERIC_EVENT = 35;
const EVENT_MASK = 0x800;
/** An answer about the pointer that is no older than this is as good as a new one. */
const JUST_NOW_MS = 0.3;

/** The core protocol's input events. */
export const EVENT = { keyDown: 2, keyUp: 3, buttonDown: 4, buttonUp: 5, motion: 6 } as const;

export interface Extension {
  opcode: number;
  firstEvent: number;
}

/** Packs two 16-bit fields into one word of a request. */
export function pair(low: number, high: number): number {
  return ((high << 16) | (low & 0xffff)) >>> 0;
}

function wordsOfName(name: string): number[] {
  const padded = new Uint32Array(Math.ceil(name.length / 4));
  Buffer.from(padded.buffer).write(name, 'latin1');
  return [name.length, ...padded];
}

/** One connection to the X server, for one thread. A request is an opcode, a detail byte and 32-bit words. */
export class XConnection {
  readonly root: number;
  /** The bits of an id that a client chooses. The rest say which client it is. */
  private readonly idMask: number;
  private readonly xcb = xcb();
  private readonly handle: Pointer;
  private readonly request = new Uint32Array(new ArrayBuffer(LONGEST_REQUEST_BYTES));
  /** Three `iovec`s (xcb may use the two before ours), then a request description without and with a reply. */
  private readonly header = new BigUint64Array(new ArrayBuffer(96));
  private readonly requestAt = koffi().address(this.request);
  private readonly vectorAt = koffi().address(this.header) + 32n;
  private readonly withoutReplyAt = this.vectorAt + 16n;
  private readonly withReplyAt = this.vectorAt + 40n;
  private readonly event = Buffer.alloc(MESSAGE_BYTES);
  /** A request whose reply will show that everything before it is done. */
  private marker: number | undefined;
  /** The last answer about the pointer. Markers ask for it too, since any request would do. */
  private readonly pointerReply = Buffer.alloc(MESSAGE_BYTES);
  /** Buffer's own readers check their arguments, which makes three calls of each. */
  private readonly pointerFields = new DataView(this.pointerReply.buffer);
  private markedAt = Number.NEGATIVE_INFINITY;
  private hasQueuedSinceMarker = false;
  private confirmedAt = Number.NEGATIVE_INFINITY;
  private readonly rootEvents = new Map<object, number>();

  constructor() {
    const screenNumber = new Int32Array(1);
    // This thread's own value: the process's may name another display for a moment, while an old release is tried.
    this.handle = this.xcb.connect(process.env.DISPLAY ?? '', screenNumber);
    if (this.xcb.hasError(this.handle)) {
      this.close();
      const name = JSON.stringify(process.env.DISPLAY ?? '');
      throw new Failure(say('x11.xDisplayCannot', { name }));
    }
    const setup = this.xcb.setup(this.handle);
    this.idMask = koffi().decode.uint32(setup + 16n);
    const screens = this.xcb.screens(setup);
    for (let skipped = 0; skipped < (screenNumber[0] ?? 0); skipped++) this.xcb.nextScreen(screens);
    this.root = koffi().decode.uint32(screens.data);
    this.header.set([1n, 0n, 0x100n, 1n, 0n, 0n], 6);
  }

  /** Queues a request that has no reply. */
  send(opcode: number, detail: number, words: readonly number[]): void {
    this.hasQueuedSinceMarker = true;
    this.queue(opcode, detail, words, this.withoutReplyAt);
  }

  /** Queues a request whose replies are read with `nextReply`. */
  open(opcode: number, detail: number, words: readonly number[]): number {
    return this.queue(opcode, detail, words, this.withReplyAt);
  }

  ask(opcode: number, detail: number, words: readonly number[] = []): Buffer {
    const reply = this.xcb.waitForReply(this.handle, this.open(opcode, detail, words), null);
    if (reply) return this.take(reply);
    this.checkAlive();
    throw new Failure(say('x11.xServerRefused', { opcode, detail }));
  }

  /** One request for each list of words, in one round trip. A window that has gone gives undefined. */
  askEach(opcode: number, requests: readonly (readonly number[])[], detail = 0): (Buffer | undefined)[] {
    if (requests.length === 0) return [];
    const replies = requests
      .map((words) => this.open(opcode, detail, words))
      .map((sequence) => this.xcb.waitForReply(this.handle, sequence, null));
    this.checkAlive();
    return replies.map((reply) => (reply ? this.take(reply) : undefined));
  }

  /** Returns once the server has carried out everything queued. */
  sync(): void {
    this.syncBehind();
    this.awaitMarker(undefined);
  }

  /** Sends what is queued, and returns once the server has carried out what was sent the time before. */
  syncBehind(): void {
    const marker = this.open(CORE.queryPointer, 0, [this.root]);
    this.hasQueuedSinceMarker = false;
    this.flush();
    this.awaitMarker(marker);
    this.markedAt = now();
  }

  /** Like `sync`, unless one has only just returned. */
  syncUnlessFresh(): void {
    if (this.marker !== undefined || this.hasQueuedSinceMarker || now() - this.confirmedAt > JUST_NOW_MS)
      this.sync();
  }

  flush(): void {
    this.xcb.flush(this.handle);
  }

  nextReply(sequence: number): Buffer | undefined {
    const reply = new BigUint64Array(1);
    this.xcb.pollForReply(this.handle, sequence, reply, null);
    return reply[0] ? this.take(reply[0]) : undefined;
  }

  /** The next event, without waiting. The buffer is reused. Only with `isWhole` does it go beyond 32 bytes. */
  nextEvent(isWhole = false): Buffer | undefined {
    const event = this.xcb.pollForEvent(this.handle);
    if (!event) {
      this.checkAlive();
      return undefined;
    }
    this.xcb.copy(this.event, event, MESSAGE_BYTES);
    const extraBytes = isWhole && this.event[0] === GENERIC_EVENT ? 4 * this.event.readUInt32LE(4) : 0;
    const whole = extraBytes > 0 ? Buffer.concat([this.event], MESSAGE_BYTES + extraBytes) : this.event;
    // xcb puts a sequence number of its own between the two parts.
    if (extraBytes > 0)
      this.xcb.copy(whole.subarray(MESSAGE_BYTES), event + BigInt(MESSAGE_BYTES + 4), extraBytes);
    this.xcb.free(event);
    return whole;
  }

  findExtension(name: string): Extension | undefined {
    const reply = this.ask(CORE.queryExtension, 0, wordsOfName(name));
    return reply[8] ? { opcode: reply.readUInt8(9), firstEvent: reply.readUInt8(10) } : undefined;
  }

  extension(name: string): Extension {
    const extension = this.findExtension(name);
    if (!extension) throw new Failure(say('x11.xServerLacks', { name }));
    return extension;
  }

  atoms(names: readonly string[]): number[] {
    return this.askEach(CORE.internAtom, names.map(wordsOfName)).map((reply) => reply?.readUInt32LE(8) ?? 0);
  }

  /** 0 if there is none. */
  selectionOwner(name: string): number {
    return this.ask(CORE.getSelectionOwner, 0, this.atoms([name])).readUInt32LE(8);
  }

  /** The same number for everything that one client has made. */
  clientOf(id: number): number {
    return id & ~this.idMask;
  }

  /** Sets the root window's events that `asker` wants. The connection gets those of all askers. */
  selectOnRoot(asker: object, events: number): void {
    this.rootEvents.set(asker, events);
    const all = [...this.rootEvents.values()].reduce((mask, each) => mask | each);
    this.send(CORE.changeAttributes, 0, [this.root, EVENT_MASK, all]);
  }

  pointer(): Point {
    const reply = this.ask(CORE.queryPointer, 0, [this.root]);
    return { x: reply.readInt16LE(16), y: reply.readInt16LE(18) };
  }

  get isBatchInFlight(): boolean {
    return this.marker !== undefined;
  }

  recentPointer(): Point {
    this.syncUnlessFresh();
    return this.lastPlace();
  }

  /** Straight after a batch has gone out, this is as of the one before: waiting for it would leave the server idle. */
  underPointer(): { topLevel: number; place: Point; modifiersAndButtons: number } {
    if (this.marker === undefined || now() - this.markedAt > JUST_NOW_MS) this.syncUnlessFresh();
    return {
      topLevel: this.pointerFields.getUint32(12, true),
      place: this.lastPlace(),
      modifiersAndButtons: this.lastButtons(),
    };
  }

  /** The modifiers and buttons as of the last batch that was confirmed, unless that is older than this. */
  buttonsWithin(ms: number): number {
    if (now() - this.confirmedAt > ms) this.sync();
    return this.lastButtons();
  }

  lastButtons(): number {
    return this.pointerFields.getUint16(24, true);
  }

  newId(): number {
    return this.xcb.newId(this.handle);
  }

  /** Calls back from the event loop whenever the server has sent something. Returns how to stop. */
  whenReadable(read: () => void): () => void {
    return whenReadable(this.xcb.descriptor(this.handle), read);
  }

  /** False if the server sent nothing in time. Read the events first: those that xcb has fetched already wake nobody. */
  blockUntilReadable(timeoutMs: number): boolean {
    return blockUntilReadable(this.xcb.descriptor(this.handle), timeoutMs);
  }

  close(): void {
    this.xcb.disconnect(this.handle);
  }

  private lastPlace(): Point {
    return { x: this.pointerFields.getInt16(16, true), y: this.pointerFields.getInt16(18, true) };
  }

  private awaitMarker(next: number | undefined): void {
    const { marker } = this;
    this.marker = next;
    if (marker === undefined) return;
    const reply = this.xcb.waitForReply(this.handle, marker, null);
    if (reply) this.xcb.copy(this.pointerReply, reply, MESSAGE_BYTES);
    if (reply) this.xcb.free(reply);
    else this.checkAlive();
    this.confirmedAt = now();
  }

  private checkAlive(): void {
    if (this.xcb.hasError(this.handle)) throw new DisplayLost(DISPLAY_LOST);
  }

  private queue(opcode: number, detail: number, words: readonly number[], description: Pointer): number {
    const { request, header } = this;
    request[0] = opcode | (detail << 8) | ((words.length + 1) << 16);
    for (let index = 0; index < words.length; index++) request[index + 1] = words[index] ?? 0;
    header[4] = this.requestAt;
    header[5] = BigInt(4 + words.length * 4);
    return this.xcb.send(this.handle, RAW_REQUEST, this.vectorAt, description);
  }

  private take(reply: Pointer): Buffer {
    const bytes = Buffer.allocUnsafe(MESSAGE_BYTES + 4 * koffi().decode.uint32(reply + 4n));
    this.xcb.copy(bytes, reply, bytes.length);
    this.xcb.free(reply);
    return bytes;
  }
}
