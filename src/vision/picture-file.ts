import { crc32, inflateSync } from 'node:zlib';
import { imageDimensionsFromData } from 'image-dimensions';
import { InputError, messageOf } from '../profile/errors';
import type { Size } from '../profile/points';
import { type Picture, swapRedAndBlue } from './picture';

const SIGNATURE_BYTES = 8;
/** A chunk's length, type and checksum. */
const CHUNK_FRAME = 12;
const END_OF_HEADER = SIGNATURE_BYTES + CHUNK_FRAME + 13;
/** By the header's kind of colour; the others have one. */
const CHANNELS: Readonly<Record<number, number>> = { 2: 3, 4: 2, 6: 4 };
const SCALE_KEY = 'Staccato scale\0';

// Loaded on first use, which plain clicking never makes.
const png = (): typeof import('pngjs').PNG.sync => require('pngjs').PNG.sync;
const jpeg = (): typeof import('jpeg-js') => require('jpeg-js');

function chunksOf(file: Buffer): { type: string; data: Buffer; end: number }[] {
  const chunks = [];
  for (let at = SIGNATURE_BYTES, type = ''; type !== 'IEND'; ) {
    const end = at + CHUNK_FRAME + (at + 4 <= file.length ? file.readUInt32BE(at) : 0);
    if (end > file.length) throw new Error('it ends too early');
    type = file.toString('latin1', at + 4, at + 8);
    chunks.push({ type, data: file.subarray(at + 8, end - 4), end });
    at = end;
  }
  return chunks;
}

function decodePng(file: Buffer, size: Size): Picture {
  const chunks = chunksOf(file);
  const dataOf = (wanted: string): Buffer[] =>
    chunks.filter(({ type }) => type === wanted).map(({ data }) => data);
  if (dataOf('IHDR').length > 1) throw new Error('it has two headers');
  // The library inflates an interlaced file without a limit, and lets missing rows pass.
  const { length } = inflateSync(Buffer.concat(dataOf('IDAT')), {
    maxOutputLength: 8 * (size.width + 8) * (size.height + 8),
  });
  const [depth = 8, kind = 0] = dataOf('IHDR')[0]?.subarray(8) ?? [];
  if (length < size.height * (1 + Math.ceil((size.width * depth * (CHANNELS[kind] ?? 1)) / 8)))
    throw new Error('some of its rows are missing');
  // Some programs leave bytes after the end.
  const { width, height, data } = png().read(file.subarray(0, chunks.at(-1)?.end));
  const note = dataOf('tEXt')
    .map(String)
    .find((text) => text.startsWith(SCALE_KEY));
  const scale = Number(note?.slice(SCALE_KEY.length));
  return { width, height, bytes: swapRedAndBlue(data), ...(scale >= 0.5 && scale <= 8 && { scale }) };
}

function decodeJpeg(file: Buffer, size: Size): Picture {
  const maxResolutionInMP = (size.width * size.height + 1) / 1e6;
  const options = {
    useTArray: true,
    tolerantDecoding: false,
    maxResolutionInMP,
    maxMemoryUsageInMB: 2048,
  } as const;
  const { width, height, data } = jpeg().decode(file, options);
  return { width, height, bytes: swapRedAndBlue(data) };
}

/** Tells the kind from the content, and checks the size before it decodes anything. */
export function decodePicture(file: Buffer, longestSide: number): Picture {
  if (file.length === 0) throw new InputError('the file is empty');
  const header = imageDimensionsFromData(file);
  if (!header) throw new InputError('it is not a PNG or JPEG picture, or its start is damaged');
  const { type, width, height } = header;
  if (type !== 'png' && type !== 'jpeg')
    throw new InputError(`it is a ${type.toUpperCase()} picture; save it as PNG or JPEG`);
  if (Math.max(width, height) > longestSide)
    throw new InputError(`it is ${width}x${height} pixels; the limit is ${longestSide} a side`);
  try {
    if (width * height === 0) throw new Error('it has no pixels');
    return type === 'png' ? decodePng(file, header) : decodeJpeg(file, header);
  } catch (error) {
    throw new InputError(`the ${type.toUpperCase()} is damaged (${messageOf(error)})`);
  }
}

/** The scale goes into the file itself, so that it travels with the picture. */
export function encodePicture({ width, height, bytes, scale }: Picture): Buffer {
  const data = Buffer.from(swapRedAndBlue(Uint8Array.from(bytes)).buffer);
  const file = png().write({ width, height, data } as import('pngjs').PNG);
  if (scale === undefined) return file;
  const note = Buffer.from(`....tEXt${SCALE_KEY}${scale}....`);
  note.writeUInt32BE(note.length - CHUNK_FRAME);
  note.writeUInt32BE(crc32(note.subarray(4, -4)), note.length - 4);
  return Buffer.concat([file.subarray(0, END_OF_HEADER), note, file.subarray(END_OF_HEADER)]);
}

export function toDataUrl(file: Buffer): string {
  return `data:image/${file[0] === 0xff ? 'jpeg' : 'png'};base64,${file.toString('base64')}`;
}

export function fromDataUrl(url: string): Buffer {
  const start = /^data:[^,]{0,100};base64,/i.exec(url)?.[0];
  if (!start) throw new InputError('a data: URL must hold base64, as in data:image/png;base64,…');
  return Buffer.from(url.slice(start.length), 'base64');
}
