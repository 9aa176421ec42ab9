import { lazy, openLibrary, type Pointer } from '../native-library';
import { kernel32 } from './kernel32';
import { user32 } from './user32';

/** Windows grants this much also on a process that runs as administrator. */
const QUERY_LIMITED_INFORMATION = 0x1000;
const THREAD_INFO = { bytes: 72, flagsAt: 4, focusAt: 16, inMenu: 4 } as const;

interface Api {
  open(access: number, inherit: 0, id: number): Pointer | null;
  pathOf(process: Pointer, flags: 0, path: Buffer, length: Uint32Array): number;
}

const api = lazy((): Api => {
  const declare = openLibrary('kernel32.dll');
  return {
    open: declare('void *OpenProcess(uint32_t, int, uint32_t)'),
    pathOf: declare('int QueryFullProcessImageNameW(void *, uint32_t, void *, void *)'),
  };
});

export function ownerOf(window: Pointer | null): { thread: number; process: number } {
  const id = new Uint32Array(1);
  return { thread: user32().threadOf(window, id), process: id[0] ?? 0 };
}

/** Of the thread that has this window. `focus` is 0 if none of its windows has it. */
export function threadStateOf(window: Pointer | null): { isInMenu: boolean; focus: Pointer } {
  const info = Buffer.alloc(THREAD_INFO.bytes);
  info.writeUInt32LE(THREAD_INFO.bytes);
  user32().threadInfo(ownerOf(window).thread, info);
  return {
    isInMenu: (info.readUInt32LE(THREAD_INFO.flagsAt) & THREAD_INFO.inMenu) !== 0,
    focus: info.readBigUInt64LE(THREAD_INFO.focusAt),
  };
}

/** Undefined if the process cannot be opened. */
export function withProcess<Result>(id: number, use: (handle: Pointer) => Result): Result | undefined {
  const handle = api().open(QUERY_LIMITED_INFORMATION, 0, id);
  if (!handle) return undefined;
  try {
    return use(handle);
  } finally {
    kernel32().close(handle);
  }
}

/** Its file's whole path, or '' if Windows does not say. */
export function programOf(processId: number): string {
  const path = Buffer.alloc(1024);
  const length = Uint32Array.of(path.length / 2);
  const isKnown = withProcess(processId, (handle) => api().pathOf(handle, 0, path, length));
  return isKnown ? path.toString('utf16le', 0, 2 * (length[0] ?? 0)) : '';
}
