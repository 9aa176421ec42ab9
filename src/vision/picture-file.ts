import { imageDimensionsFromData } from 'image-dimensions';
import { causeOf, Failure, InputError } from '../profile/errors';
import type { Size } from '../profile/points';
import { say } from '../text/words';
import { bmpSizeOf, bmpVariety, decodeBmp } from './files/bmp';
import { convertToSrgb } from './files/colour-profile';
import type { Decoded } from './files/decoded';
import { decodeJpeg } from './files/jpeg';
import { upright } from './files/orientation';
import { decodePng } from './files/png';
import type { Picture } from './picture';

export { encodePng as encodePicture } from './files/png';

const DECODERS: Readonly<Record<string, (file: Buffer, size: Size) => Decoded>> = {
  png: decodePng,
  jpeg: decodeJpeg,
  bmp: decodeBmp,
};

function headerOf(file: Buffer): (Size & { type: string }) | undefined {
  const size = bmpSizeOf(file);
  return size ? { ...size, type: 'bmp' } : imageDimensionsFromData(file);
}

function decodeStored(file: Buffer, longestSide: number): Decoded {
  if (file.length === 0) throw new InputError(say('import.fileEmpty'));
  const header = headerOf(file);
  if (!header) throw new InputError(say('picture.notPngJpeg'));
  const { type, width, height } = header;
  const decode = DECODERS[type];
  if (!decode) throw new InputError(say('picture.pictureSavePng', { type: type.toUpperCase() }));
  const variety = type === 'bmp' && bmpVariety(file);
  if (variety) throw new InputError(say('picture.savePng', { variety }));
  if (Math.max(width, height) > longestSide)
    throw new InputError(say('picture.xPixelsLimit', { width, height, longestSide }));
  try {
    if (width * height === 0) throw new Failure(say('picture.noPixels'));
    return decode(file, header);
  } catch (error) {
    throw new InputError(say('picture.damaged', { type: type.toUpperCase(), cause: causeOf(error) }));
  }
}

/**
 * The picture as it is shown: upright, and in sRGB. It tells the kind from the content, and checks the size before it decodes anything.
 * One that `isSaved` in a profile is not refused for its colours, since the profile must go on opening.
 */
export function decodePicture(file: Buffer, longestSide: number, { isSaved = false } = {}): Picture {
  const { picture, exif, colours } = decodeStored(file, longestSide);
  try {
    const space = colours();
    if (space) convertToSrgb(picture.bytes, space);
  } catch (error) {
    if (!isSaved) throw new InputError(say('picture.cannotTellColours', { cause: causeOf(error) }));
  }
  return exif ? upright(picture, exif) : picture;
}

export function toDataUrl(file: Buffer): string {
  const type = file[0] === 0xff ? 'jpeg' : bmpSizeOf(file) ? 'bmp' : 'png';
  return `data:image/${type};base64,${file.toString('base64')}`;
}

export function fromDataUrl(url: string): Buffer {
  const start = /^data:[^,]{0,100};base64,/i.exec(url)?.[0];
  if (!start) throw new InputError(say('picture.dataUrlMust'));
  return Buffer.from(url.slice(start.length), 'base64');
}
