import { crc32, inflateSync } from 'node:zlib';
import { Failure } from '../../profile/errors';
import type { Size } from '../../profile/points';
import { say } from '../../text/words';
import { type Picture, swapRedAndBlue } from '../picture';
import { type ColourSpace, readColourProfile } from './colour-profile';
import type { Decoded } from './decoded';

const SIGNATURE_BYTES = 8;
/** A chunk's length, type and checksum. */
const CHUNK_FRAME = 12;
const END_OF_HEADER = SIGNATURE_BYTES + CHUNK_FRAME + 13;
/** By the header's kind of colour; the others have one. */
const CHANNELS: Readonly<Record<number, number>> = { 2: 3, 4: 2, 6: 4 };
const SCALE_KEY = 'Staccato scale\0';
const LARGEST_PROFILE = 4 * 2 ** 20;
/** A cICP chunk's first two numbers for sRGB. */
const SRGB_CODES = '1,13';
/** Its second number for PQ and HLG. */
const HDR_CURVES = [16, 18];
/** A cHRM chunk's x and y of white, red, green and blue. */
const SRGB_PRIMARIES = [0.3127, 0.329, 0.64, 0.33, 0.3, 0.6, 0.15, 0.06];
/** Many programs write this gamma and mean sRGB by it. */
const USUAL_GAMMA = 2.2;

// Loaded on first use, which plain clicking never makes.
const png = (): typeof import('pngjs').PNG.sync => require('pngjs').PNG.sync;

function chunksOf(file: Buffer): { type: string; data: Buffer; end: number }[] {
  const chunks = [];
  for (let at = SIGNATURE_BYTES, type = ''; type !== 'IEND'; ) {
    const end = at + CHUNK_FRAME + (at + 4 <= file.length ? file.readUInt32BE(at) : 0);
    if (end > file.length) throw new Failure(say('picture.endsTooEarly'));
    type = file.toString('latin1', at + 4, at + 8);
    chunks.push({ type, data: file.subarray(at + 8, end - 4), end });
    at = end;
  }
  return chunks;
}

export function decodePng(file: Buffer, size: Size): Decoded {
  const chunks = chunksOf(file);
  const dataOf = (wanted: string): Buffer[] =>
    chunks.filter(({ type }) => type === wanted).map(({ data }) => data);
  if (dataOf('IHDR').length > 1) throw new Failure(say('picture.twoHeaders'));
  // The library inflates an interlaced file without a limit, and lets missing rows pass.
  const { length } = inflateSync(Buffer.concat(dataOf('IDAT')), {
    maxOutputLength: 8 * (size.width + 8) * (size.height + 8),
  });
  const [depth = 8, kind = 0] = dataOf('IHDR')[0]?.subarray(8) ?? [];
  if (length < size.height * (1 + Math.ceil((size.width * depth * (CHANNELS[kind] ?? 1)) / 8)))
    throw new Failure(say('picture.someRowsAre'));
  // Some programs leave bytes after the end.
  const { width, height, data } = png().read(file.subarray(0, chunks.at(-1)?.end));
  const note = dataOf('tEXt')
    .map(String)
    .find((text) => text.startsWith(SCALE_KEY));
  const scale = Number(note?.slice(SCALE_KEY.length));
  const picture = {
    width,
    height,
    bytes: swapRedAndBlue(data),
    ...(scale >= 0.5 && scale <= 8 && { scale }),
  };
  return { picture, exif: dataOf('eXIf')[0], colours: () => coloursOf((type) => dataOf(type)[0]) };
}

/** In the order of precedence that the format gives them. */
function coloursOf(chunk: (type: string) => Buffer | undefined): ColourSpace | undefined {
  const [codes, profile, gamma, primaries] = ['cICP', 'iCCP', 'gAMA', 'cHRM'].map(chunk);
  if (codes?.subarray(0, 2).join() === SRGB_CODES) return undefined;
  if (codes && (!profile || HDR_CURVES.includes(codes[1] ?? 0)))
    throw new Failure(say('picture.hdrWideGamut'));
  if (profile)
    return readColourProfile(
      inflateSync(profile.subarray(profile.indexOf(0) + 2), { maxOutputLength: LARGEST_PROFILE }),
    );
  if (chunk('sRGB')) return undefined;
  const numberAt = (data: Buffer, index: number): number => data.readUInt32BE(4 * index) / 100_000;
  if (primaries && SRGB_PRIMARIES.some((each, index) => Math.abs(numberAt(primaries, index) - each) > 0.01))
    throw new Failure(say('picture.namesPrimaryColours'));
  const power = gamma && numberAt(gamma, 0) > 0 ? 1 / numberAt(gamma, 0) : USUAL_GAMMA;
  return Math.abs(power - USUAL_GAMMA) < 0.1 ? undefined : { curves: [(level) => level ** power] };
}

/** The scale goes into the file itself, so that it travels with the picture. */
export function encodePng({ width, height, bytes, scale }: Picture): Buffer {
  const data = Buffer.from(swapRedAndBlue(Uint8Array.from(bytes)).buffer);
  const file = png().write({ width, height, data } as import('pngjs').PNG);
  if (scale === undefined) return file;
  const note = Buffer.from(`....tEXt${SCALE_KEY}${scale}....`);
  note.writeUInt32BE(note.length - CHUNK_FRAME);
  note.writeUInt32BE(crc32(note.subarray(4, -4)), note.length - 4);
  return Buffer.concat([file.subarray(0, END_OF_HEADER), note, file.subarray(END_OF_HEADER)]);
}
