/* In memory, steps with the same picture share one string. A file or a message would repeat it, unless it has a table. */

import { say } from '../text/words';
import { FieldError, quote } from './errors';
import { expectRecord, readField } from './records';
import { imagesOf, mapImages, type Step } from './steps';
import { parseImage } from './targets';

const REFERENCE = 'picture:';
/** A table needs version 3 of the format, so it is used only where it saves more than this many characters. */
const WORTHWHILE = 256 * 1024;

/** By the name that a step gives after `picture:`. */
export type PictureTable = Record<string, string>;

export function parsePictureTable(value: unknown): PictureTable {
  const record = expectRecord(value);
  return Object.fromEntries(Object.keys(record).map((name) => [name, readField(record, name, parseImage)]));
}

/** Moves the steps' pictures into a table, if they repeat enough for that to matter. */
export function tabulatePictures(steps: readonly Step[]): {
  steps: readonly Step[];
  pictures?: PictureTable;
} {
  const names = new Map<string, string>();
  let repeated = 0;
  for (const step of steps)
    for (const image of imagesOf(step)) {
      if (names.has(image)) repeated += image.length;
      else names.set(image, String(names.size + 1));
    }
  if (repeated <= WORTHWHILE) return { steps };
  return {
    steps: mapImages(steps, (image) => `${REFERENCE}${names.get(image)}`),
    pictures: Object.fromEntries([...names].map(([image, name]) => [name, image])),
  };
}

/** Undoes `tabulatePictures`. */
export function resolvePictures(steps: readonly Step[], pictures: PictureTable | undefined): readonly Step[] {
  if (!pictures) return steps;
  return mapImages(steps, (image, index) => {
    if (!image.startsWith(REFERENCE)) return image;
    const name = image.slice(REFERENCE.length);
    if (Object.hasOwn(pictures, name)) return pictures[name] as string;
    throw new FieldError('steps', say('profile.stepPicturesNo', { number: index + 1, name: quote(name) }));
  });
}
