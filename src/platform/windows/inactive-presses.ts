import { lazy, openLibrary, type Pointer } from '../native-library';

/** WM_MOUSEACTIVATE: Windows asks what to do with a press on a window that is not the active one. */
export const MOUSE_ACTIVATE = 0x21;

const setProperty = lazy(() =>
  openLibrary('user32.dll')<(window: Pointer, name: string, value: 1) => number>(
    'int SetPropW(void *, str16, uintptr_t)',
  ),
);

/** For a window that cannot take the focus, Chromium answers that the press is to be thrown away, unless it finds this mark. It then takes the mark off. */
export function passOnNextPress(window: Pointer): void {
  setProperty()(window, 'Chrome.IgnoreMouseActivate', 1);
}
