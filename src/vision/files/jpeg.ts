import { Failure } from '../../profile/errors';
import type { Size } from '../../profile/points';
import { say } from '../../text/words';
import { swapRedAndBlue } from '../picture';
import { readColourProfile } from './colour-profile';
import type { Decoded } from './decoded';

const MARKER = { jfif: 0xe0, exif: 0xe1, profile: 0xe2, adobe: 0xee, scan: 0xda } as const;
/** Baseline, extended and progressive. */
const FRAME_MARKERS = [0xc0, 0xc1, 0xc2];

const jpeg = (): typeof import('jpeg-js') => require('jpeg-js');

function segmentsOf(file: Buffer): { marker: number; data: Buffer }[] {
  const segments = [];
  for (let at = 2; at + 4 <= file.length && file[at] === 0xff && file[at + 1] !== MARKER.scan; ) {
    const marker = file[at + 1] ?? 0;
    // A marker may be padded with more of its first byte.
    const end = marker === 0xff ? at + 1 : at + 2 + file.readUInt16BE(at + 2);
    segments.push({ marker, data: file.subarray(at + 4, end) });
    at = end;
  }
  return segments;
}

export function decodeJpeg(file: Buffer, size: Size): Decoded {
  const segments = segmentsOf(file);
  const tagged = (wanted: number, tag: string): Buffer[] =>
    segments
      .filter(({ marker, data }) => marker === wanted && data.toString('latin1', 0, tag.length) === tag)
      .map(({ data }) => data.subarray(tag.length));
  const frame = segments.find(({ marker }) => FRAME_MARKERS.includes(marker))?.data;
  const channels = frame?.[5];
  const [adobe] = tagged(MARKER.adobe, 'Adobe');
  // Most hold brightness and two differences of colour. These are libjpeg's signs of plain red, green and blue.
  const saysRgb = adobe
    ? adobe[6] === 0
    : String.fromCharCode(...[6, 9, 12].map((at) => frame?.[at] ?? 0)) === 'RGB';
  const isRgb = channels === 3 && saysRgb && tagged(MARKER.jfif, 'JFIF\0').length === 0;
  const { width, height, data } = jpeg().decode(file, {
    useTArray: true,
    tolerantDecoding: false,
    maxResolutionInMP: (size.width * size.height + 1) / 1e6,
    maxMemoryUsageInMB: 2048,
    ...(isRgb && { colorTransform: false }),
  });
  // A long profile comes in parts, each after its number and their count.
  const parts = tagged(MARKER.profile, 'ICC_PROFILE\0').sort((a, b) => (a[0] ?? 0) - (b[0] ?? 0));
  return {
    picture: { width, height, bytes: swapRedAndBlue(data) },
    exif: tagged(MARKER.exif, 'Exif\0\0')[0],
    colours() {
      if (channels === 4) throw new Failure(say('picture.theyAreInks'));
      return parts.length > 0
        ? readColourProfile(Buffer.concat(parts.map((part) => part.subarray(2))))
        : undefined;
    },
  };
}
