import type { Picture } from '../picture';
import type { ColourSpace } from './colour-profile';

/** A file's pixels as they are stored, and what it says about how they are meant. */
export interface Decoded {
  picture: Picture;
  exif?: Buffer;
  /** Undefined for sRGB. Throws with the reason if Staccato cannot tell what its colours are. */
  colours(): ColourSpace | undefined;
}
