import { lazy, type Pointer } from '../native-library';
import { openFramework } from './frameworks';

interface CoreFoundation {
  release(object: Pointer): void;
  bytesOf(data: Pointer): Pointer;
  createString(allocator: null, text: string, encoding: number): Pointer;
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

/** Uses an object that a Create or Copy function gave, and releases it. */
export function using<Result>(
  object: Pointer | null,
  what: string,
  use: (object: Pointer) => Result,
): Result {
  if (!object) throw new Error(`macOS gave no ${what}.`);
  try {
    return use(object);
  } finally {
    coreFoundation().release(object);
  }
}
