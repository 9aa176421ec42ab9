import { lazy, openLibrary } from '../native-library';
import { desktopArea } from './user32';

const CURSOR_INFO = { bytes: 24, flagsAt: 4, pictureAt: 8, showing: 1 } as const;

const api = lazy(() => {
  const declare = openLibrary('user32.dll');
  return {
    cursorInfo: declare<(info: Buffer) => number>('int GetCursorInfo(void *)'),
    clip: declare<(edges: Int32Array) => number>('int GetClipCursor(void *)'),
  };
});

/** A program hides the pointer by switching it off, or by giving it no picture. */
export function isPointerHidden(): boolean {
  const info = Buffer.alloc(CURSOR_INFO.bytes);
  info.writeUInt32LE(CURSOR_INFO.bytes);
  if (!api().cursorInfo(info)) return false;
  return (
    (info.readUInt32LE(CURSOR_INFO.flagsAt) & CURSOR_INFO.showing) === 0 ||
    info.readBigUInt64LE(CURSOR_INFO.pictureAt) === 0n
  );
}

/** Whether a program keeps the pointer within a part of the desktop. */
export function isPointerConfined(): boolean {
  const edges = new Int32Array(4);
  const [left = 0, top = 0, right = 0, bottom = 0] = api().clip(edges) ? edges : [];
  const { width, height } = desktopArea();
  return right > left && (right - left < width || bottom - top < height);
}
