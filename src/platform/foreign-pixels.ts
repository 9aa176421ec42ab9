import type { Area } from '../profile/points';
import { swapRedAndBlue } from '../vision/picture';
import { lazy, openLibrary, type Pointer } from './native-library';

const C_LIBRARIES: Partial<Record<NodeJS.Platform, string>> = {
  win32: 'msvcrt.dll',
  darwin: '/usr/lib/libSystem.B.dylib',
};

const copy = lazy(() =>
  openLibrary(C_LIBRARIES[process.platform] ?? 'libc.so.6')<
    (to: Uint8Array, from: Pointer, bytes: number) => void
  >('void memcpy(void *, void *, size_t)'),
);

/** Four bytes a pixel, in memory that is not ours. Electron allows no view of such memory, so it is copied. */
export interface ForeignPixels {
  topRow: Pointer;
  /** Negative if the rows run upwards. */
  rowBytes: number;
  isRedFirst?: boolean;
}

export function copyPixels(
  { topRow, rowBytes, isRedFirst }: ForeignPixels,
  area: Area,
  into: Uint8Array,
): void {
  const [start, length] = [topRow + BigInt(area.y * rowBytes + 4 * area.x), 4 * area.width];
  if (length === rowBytes) copy()(into, start, length * area.height);
  else
    for (let row = 0; row < area.height; row++)
      copy()(into.subarray(row * length), start + BigInt(row * rowBytes), length);
  if (isRedFirst) swapRedAndBlue(into);
}
