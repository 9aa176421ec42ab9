import { createHash } from 'node:crypto';
import { resolve } from 'node:path';
import { causeOf, FieldError, InputError, printable, within } from '../profile/errors';
import { LIMITS } from '../profile/limits';
import type { Profile } from '../profile/profile';
import { mapImages } from '../profile/steps';
import { isEmbedded, LONGEST_IMAGE } from '../profile/targets';
import { say } from '../text/words';
import { isOpaque } from '../vision/picture';
import { decodePicture, fromDataUrl, toDataUrl } from '../vision/picture-file';
import { readBytes } from './disk';

const MOST_REMEMBERED = 4 * LIMITS.pictures;
const NO_FOLDER = say('files.pictureFileOwn');

/** The pixels of pictures that are known to be sound, by their hash, so that an edit decodes none anew. */
const checked = new Map<string, number>();

function pixelsIn(url: string, isSaved: boolean): number {
  if (url.length > LONGEST_IMAGE)
    throw new InputError(say('files.largerThanLimit', { megabytes: LIMITS.pictureBytes / 2 ** 20 }));
  const hash = createHash('sha256').update(`${isSaved}`).update(url).digest('base64');
  const known = checked.get(hash);
  if (known) return known;
  const { width, height, bytes } = decodePicture(fromDataUrl(url), LIMITS.pictureSide, {
    isSaved,
  });
  if (!bytes.some((alpha, at) => at % 4 === 3 && isOpaque(alpha)))
    throw new InputError(say('files.allTransparentWould'));
  if (checked.size === MOST_REMEMBERED) checked.clear();
  checked.set(hash, width * height);
  return width * height;
}

/** A sound picture as a `data:` URL. A path counts from `folder`, and is refused without one. For `isSaved`, see `decodePicture`. */
export function loadPicture(
  image: string,
  folder?: string,
  { isSaved = false } = {},
): { url: string; pixels: number } {
  if (isEmbedded(image))
    return within(say('files.embeddedPicture'), () => ({ url: image, pixels: pixelsIn(image, true) }));
  return within(printable(image.slice(0, 500)), () => {
    if (folder === undefined) throw new InputError(NO_FOLDER);
    const url = toDataUrl(readBytes(resolve(folder, image), LIMITS.pictureBytes));
    return { url, pixels: pixelsIn(url, isSaved) };
  });
}

/** The profile with every picture checked, and inside it. Throws a FieldError that names the first bad one. */
export function embedPictures(profile: Profile, folder?: string): Profile {
  const [urls, different] = [new Map<string, string>(), new Set<string>()];
  let total = 0;
  const embed = (image: string): string => {
    if (urls.has(image)) return urls.get(image) as string;
    const { url, pixels } = loadPicture(image, folder, { isSaved: true });
    urls.set(image, url);
    if (!different.has(url)) total += pixels;
    if (different.add(url).size > LIMITS.pictures)
      throw new InputError(say('files.profileHoldsAt', { pictures: LIMITS.pictures }));
    if (total > LIMITS.picturePixels)
      throw new InputError(say('files.profilePicturesMay', { picturePixels: LIMITS.picturePixels }));
    return url;
  };
  const inField = <Result>(field: string, work: () => Result): Result => {
    try {
      return work();
    } catch (error) {
      throw new FieldError(field, causeOf(error));
    }
  };
  const image = inField('image', () => profile.image && embed(profile.image));
  const steps = inField('steps', () =>
    mapImages(profile.steps, (each, index) =>
      within(say('place.step', { number: index + 1 }), () => embed(each)),
    ),
  );
  return { ...profile, image, steps };
}
