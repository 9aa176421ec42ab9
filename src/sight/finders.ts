import { LIMITS } from '../profile/limits';
import { DEFAULT_TOLERANCE, rgbOf, type Target } from '../profile/targets';
import { ColourFinder } from '../vision/colour-finder';
import type { Finder } from '../vision/finder';
import type { Kernel } from '../vision/kernel';
import { LooseFinder } from '../vision/loose-finder';
import { decodePicture, fromDataUrl } from '../vision/picture-file';
import { PictureFinder } from '../vision/picture-finder';

export function finderOf(
  kernel: Kernel,
  { image, colour = '', tolerance = DEFAULT_TOLERANCE, loose }: Target,
): Finder {
  if (image === undefined) return new ColourFinder(rgbOf(colour), tolerance);
  const picture = decodePicture(fromDataUrl(image), LIMITS.pictureSide, { isSaved: true });
  return new (loose ? LooseFinder : PictureFinder)(kernel, picture, tolerance);
}
