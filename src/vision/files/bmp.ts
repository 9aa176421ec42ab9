import { Failure } from '../../profile/errors';
import type { Size } from '../../profile/points';
import type { Words } from '../../text/words';
import { say } from '../../text/words';
import { makeOpaque, swapRedAndBlue } from '../picture';
import { readColourProfile } from './colour-profile';
import type { Decoded } from './decoded';

/** Where the fields are in a file. */
const AT = {
  pixels: 10,
  header: 14,
  width: 18,
  height: 22,
  bits: 28,
  compression: 30,
  pixelBytes: 34,
  masks: 54,
  colourSpace: 70,
  profile: 126,
} as const;
const HEADER_BYTES = { plain: 40, withProfile: 124 } as const;
/** Uncompressed, run lengths of 8 and of 4 bits, and bit fields without and with alpha. */
const COMPRESSIONS = [0, 1, 2, 3, 6];

const bmp = (): typeof import('bmp-ts') => require('bmp-ts');

/** Undefined if it is no BMP. */
export function bmpSizeOf(file: Buffer): Size | undefined {
  if (file.length < AT.masks || file.toString('latin1', 0, 2) !== 'BM') return undefined;
  const isOld = file.readUInt32LE(AT.header) < HEADER_BYTES.plain;
  // The height is negative where the top row comes first.
  return isOld
    ? { width: file.readUInt16LE(AT.width), height: file.readUInt16LE(AT.width + 2) }
    : { width: file.readUInt32LE(AT.width), height: Math.abs(file.readInt32LE(AT.height)) };
}

/** Why this BMP cannot be read, though it may be sound. */
export function bmpVariety(file: Buffer): Words | undefined {
  if (file.readUInt32LE(AT.header) < HEADER_BYTES.plain) return say('picture.bmpOldOs');
  return COMPRESSIONS.includes(file.readUInt32LE(AT.compression))
    ? undefined
    : say('picture.bmpAnotherFormat');
}

/** Without bit fields, a long header's masks mean nothing and are often zero, but the library would go by them. */
function withUsualMasks(file: Buffer): Buffer {
  if (file.readUInt32LE(AT.header) === HEADER_BYTES.plain || file.readUInt32LE(AT.compression) !== 0)
    return file;
  const copy = Buffer.from(file);
  const masks = file.readUInt16LE(AT.bits) === 16 ? [0x7c00, 0x3e0, 0x1f] : [0xff_0000, 0xff00, 0xff];
  for (const [index, mask] of masks.entries()) copy.writeUInt32LE(mask, AT.masks + 4 * index);
  return copy;
}

export function decodeBmp(file: Buffer, size: Size): Decoded {
  const isRunLengths = [1, 2].includes(file.readUInt32LE(AT.compression));
  if (isRunLengths && file.readUInt32LE(AT.pixels) + file.readUInt32LE(AT.pixelBytes) > file.length)
    throw new Failure(say('picture.endsTooEarly'));
  const maxResolutionInMP = (size.width * size.height + 1) / 1e6;
  const { width, height, data } = bmp().decode(withUsualMasks(file), { toRGBA: true, maxResolutionInMP });
  const bytes = swapRedAndBlue(new Uint8Array(data));
  // The library leaves the low bits of five empty, so that white would be grey.
  if (file.readUInt16LE(AT.bits) === 16)
    for (const [at, level] of bytes.entries())
      bytes[at] = at % 4 === 3 ? level && 255 : Math.min(255, level + (level >> 5));
  // Most programs leave a pixel's fourth byte at zero, and mean no transparency by that.
  const hasAlpha = file.readUInt16LE(AT.bits) >= 16 && bytes.some((alpha, at) => at % 4 === 3 && alpha > 0);
  if (!hasAlpha) makeOpaque(bytes);
  return {
    picture: { width, height, bytes },
    colours() {
      if (file.readUInt32LE(AT.header) < HEADER_BYTES.withProfile) return undefined;
      // The name is stored backwards.
      const kind = [...file.toString('latin1', AT.colourSpace, AT.colourSpace + 4)].reverse().join('');
      if (kind === 'LINK') throw new Failure(say('picture.colourProfileAnother'));
      const start = AT.header + file.readUInt32LE(AT.profile);
      return kind === 'MBED'
        ? readColourProfile(file.subarray(start, start + file.readUInt32LE(AT.profile + 4)))
        : undefined;
    },
  };
}
