import { koffi, openLibrary, type Pointer } from '../native-library';

const CTRL_BREAK = 1;

const PARENT_PROCESS = 0xffff_ffff;

/** Electron joins its parent's console only if its output is not redirected. Without one it would never hear Ctrl+C. */
export function joinParentConsole(): void {
  try {
    // It fails, and does no harm, if there is none or we have joined it already.
    openLibrary('kernel32.dll')<(process: number) => number>('int AttachConsole(uint32_t)')(PARENT_PROCESS);
  } catch {
    // Without koffi, `staccato stop` and the hotkey are left.
  }
}

/**
 * Electron is not a console program. It attaches to one, which resets the handlers, so Node's may not be among them
 * and Ctrl+C would end the process with a button down. The handler that was set last is asked first.
 */
export function catchCtrlC(listener: () => void): void {
  try {
    const ffi = koffi();
    const handler = ffi.register(
      (event: number) => {
        // Closing the console ends the process once a handler has taken it, so that is left to Node's, which waits.
        if (event > CTRL_BREAK) return 0;
        setImmediate(listener);
        return 1;
      },
      ffi.pointer(ffi.proto('int ConsoleHandler(uint32_t)')),
    );
    openLibrary('kernel32.dll')<(handler: Pointer, add: 1) => number>(
      'int SetConsoleCtrlHandler(void *, int)',
    )(handler, 1);
  } catch {
    // Without koffi there are still Node's signals.
  }
}
