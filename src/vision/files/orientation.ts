import type { Picture } from '../picture';

const ORIENTATION_TAG = 0x112;
const ENTRY_BYTES = 12;

/** From 1 to 8, as EXIF numbers them. Viewers ignore damaged EXIF data, and so does this. */
function orientationOf(exif: Buffer): number {
  const view = new DataView(exif.buffer, exif.byteOffset, exif.length);
  const isLittle = exif.toString('latin1', 0, 2) === 'II';
  const directory = exif.length >= 8 ? view.getUint32(4, isLittle) : exif.length;
  const count = directory + 2 <= exif.length ? view.getUint16(directory, isLittle) : 0;
  const end = Math.min(exif.length, directory + 2 + count * ENTRY_BYTES);
  for (let at = directory + 2; at + ENTRY_BYTES <= end; at += ENTRY_BYTES)
    if (view.getUint16(at, isLittle) === ORIENTATION_TAG) return view.getUint16(at + 8, isLittle);
  return 1;
}

/** Turned and mirrored as its EXIF data says that it is to be shown. */
export function upright(picture: Picture, exif: Buffer): Picture {
  const orientation = orientationOf(exif);
  if (orientation < 2 || orientation > 8) return picture;
  const isOnItsSide = orientation >= 5;
  const [flipsColumns, flipsRows] = [[2, 3, 7, 8].includes(orientation), [3, 4, 6, 7].includes(orientation)];
  const [width, height] = isOnItsSide ? [picture.height, picture.width] : [picture.width, picture.height];
  const bytes = new Uint8Array(picture.bytes.length);
  for (let row = 0; row < picture.height; row++)
    for (let column = 0; column < picture.width; column++) {
      const x = flipsColumns ? picture.width - 1 - column : column;
      const y = flipsRows ? picture.height - 1 - row : row;
      const [from, to] = [
        4 * (row * picture.width + column),
        4 * (isOnItsSide ? x * width + y : y * width + x),
      ];
      for (let channel = 0; channel < 4; channel++) bytes[to + channel] = picture.bytes[from + channel] ?? 0;
    }
  return { ...picture, width, height, bytes };
}
