import { type Call, koffi, openLibrary, type Pointer } from '../native-library';
import type { Interruption } from '../parts/session';
import { closeHiddenWindow, openHiddenWindow } from './hidden-window';

const MESSAGE = { power: 0x218, session: 0x2b1 } as const;
const GOING_TO_SLEEP = 4;
const LOCKED = 7;
const WINDOW_PROCEDURE = -4;

/** Windows tells only windows of sleep and of a lock, so the calling thread gets a hidden one. It must pump messages. */
export function watchWindowsSession(stop: (reason: Interruption) => void): () => void {
  const [ffi, declare] = [koffi(), openLibrary('user32.dll')];
  const byDefault = declare<Call>('intptr_t DefWindowProcW(void *, uint32_t, uintptr_t, intptr_t)');
  const procedure = ffi.register(
    (window: Pointer, message: number, detail: number, more: number) => {
      if (message === MESSAGE.power && detail === GOING_TO_SLEEP) stop('suspend');
      if (message === MESSAGE.session && detail === LOCKED) stop('lock');
      return byDefault(window, message, detail, more);
    },
    ffi.pointer(ffi.proto('intptr_t WindowProcedure(void *, uint32_t, uintptr_t, intptr_t)')),
  );
  const window = openHiddenWindow('topLevel');
  declare<Call>('intptr_t SetWindowLongPtrW(void *, int, void *)')(window, WINDOW_PROCEDURE, procedure);
  openLibrary('wtsapi32.dll')<Call>('int WTSRegisterSessionNotification(void *, uint32_t)')(window, 0);
  return () => closeHiddenWindow(window);
}
