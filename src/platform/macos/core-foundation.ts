import { Failure } from '../../profile/errors';
import { say } from '../../text/words';
import { lazy, type Pointer } from '../native-library';
import { openFramework } from './frameworks';

const UTF8 = 0x0800_0100;
const DOUBLE_TYPE = 13;

interface CoreFoundation {
  release(object: Pointer): void;
  bytesOf(data: Pointer): Pointer;
  createString(allocator: null, text: string, encoding: number): Pointer;
  lengthOf(array: Pointer): number;
  itemOf(array: Pointer, index: number): Pointer;
  lookUp(dictionary: Pointer, key: Pointer): Pointer | null;
  readNumber(number: Pointer, type: number, value: Float64Array): boolean;
  readString(string: Pointer, text: Buffer, size: number, encoding: number): boolean;
  currentLoop(): Pointer;
  createSource(allocator: null, order: 0, context: Buffer): Pointer;
  createPortSource(allocator: null, port: Pointer, order: 0): Pointer;
  invalidatePort(port: Pointer): void;
  addSource(loop: Pointer, source: Pointer, mode: Pointer): void;
  signalSource(source: Pointer): void;
  wakeLoop(loop: Pointer): void;
  runLoop(mode: Pointer, seconds: number, returnsAfterOne: true): number;
}

export const coreFoundation = lazy((): CoreFoundation => {
  const declare = openFramework('CoreFoundation');
  return {
    release: declare('void CFRelease(void *)'),
    bytesOf: declare('void *CFDataGetBytePtr(void *)'),
    createString: declare('void *CFStringCreateWithCString(void *, const char *, uint32_t)'),
    lengthOf: declare('long CFArrayGetCount(void *)'),
    itemOf: declare('void *CFArrayGetValueAtIndex(void *, long)'),
    lookUp: declare('void *CFDictionaryGetValue(void *, void *)'),
    readNumber: declare('bool CFNumberGetValue(void *, long, void *)'),
    readString: declare('bool CFStringGetCString(void *, void *, long, uint32_t)'),
    currentLoop: declare('void *CFRunLoopGetCurrent()'),
    createSource: declare('void *CFRunLoopSourceCreate(void *, long, void *)'),
    createPortSource: declare('void *CFMachPortCreateRunLoopSource(void *, void *, long)'),
    invalidatePort: declare('void CFMachPortInvalidate(void *)'),
    addSource: declare('void CFRunLoopAddSource(void *, void *, void *)'),
    signalSource: declare('void CFRunLoopSourceSignal(void *)'),
    wakeLoop: declare('void CFRunLoopWakeUp(void *)'),
    runLoop: declare('int32_t CFRunLoopRunInMode(void *, double, bool)'),
  };
});

/** The caller releases it, or keeps it for good. */
export function createString(text: string): Pointer {
  return coreFoundation().createString(null, text, UTF8);
}

export function numberOf(number: Pointer | null): number {
  const value = new Float64Array(1);
  if (number) coreFoundation().readNumber(number, DOUBLE_TYPE, value);
  return value[0] ?? 0;
}

const scratch = Buffer.alloc(4096);

/** Empty for none, or for one that is too long. */
export function textOf(string: Pointer | null): string {
  const isRead = string && coreFoundation().readString(string, scratch, scratch.length, UTF8);
  return isRead ? scratch.toString('utf8', 0, scratch.indexOf(0)) : '';
}

/** Uses an object that a Create or Copy function gave, and releases it. */
export function using<Result>(
  object: Pointer | null,
  what: string,
  use: (object: Pointer) => Result,
): Result {
  if (!object) throw new Failure(say('macos.gaveNothing', { what }));
  try {
    return use(object);
  } finally {
    coreFoundation().release(object);
  }
}
