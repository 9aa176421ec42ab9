/* The last stage of a loose search: whether what lies at a well-fitted pose is the subject, and if not, how it differs. */

import type { Kernel } from '../kernel';
import { align } from './align';
import { type Colouring, compareColours } from './colours';
import { blocksOf, compareDetail, type Detail } from './detail';
import { colourDistance, meanColourOf, readGrid, tonesOf } from './grid';
import { compareOutline, varianceAround } from './outline';
import type { Pose } from './pose';
import type { Subject } from './subject';

/** Of the grid on which a picture is judged. A larger picture is judged in less detail. */
export const MOST_CELLS = 12_000;
/** These lie between what true and false matches scored in rendered pages and games; see docs/performance.md. */
const LIMIT = { worstBlock: 0.26, allBlocks: 0.06, brokenOutline: 0.3, unexplained: 0.33 } as const;
/** The contrast, as a multiple of the picture's own at that opacity. */
const GAIN = { faintest: 0.15, least: 0.6, most: 1.7 } as const;
/** A subject with less variance of tone than this is known only by its outline. */
const PLAIN = { variance: 300, unseenOutline: 0.4, brokenOutline: 0.15 } as const;

export interface Verdict {
  pose: Pose;
  /** At most 1 if it has the subject's shape and detail. */
  shapeError: number;
  /** At most 1 if it has the contrast that goes with its opacity. */
  contrastError: number;
  /** The share of what is there that the subject explains. */
  quality: number;
  detail: Detail;
  colouring: Colouring;
  /** How far the colour beside its outline is from that in the picture. */
  backgroundChange: number;
}

export const errorOf = ({ shapeError, contrastError, colouring }: Verdict): number =>
  Math.max(shapeError, contrastError, colouring.error);

/** A verdict whose error is above `giveUpAt` is not worked out in full. */
export function judge(kernel: Kernel, subject: Subject, rough: Pose, giveUpAt: number): Verdict {
  const sketch = subject.sketchFor(rough.scale, MOST_CELLS);
  const { pose, gain, quality } = align(kernel, sketch, subject.mix, rough, 2);
  const seen = readGrid(kernel, sketch, pose);
  const tones = tonesOf(seen, subject.mix);
  const background = meanColourOf(seen, sketch.around);
  const colouring = compareColours(sketch, seen, background);
  const { opacity } = colouring;
  const noise = subject.isCutOut ? (1 - opacity) ** 2 * varianceAround(sketch, tones) : 0;
  const expectedGain = Math.max(GAIN.faintest, Math.min(GAIN.most, gain));
  const detail = compareDetail(sketch, tones, expectedGain, noise, giveUpAt * LIMIT.worstBlock);
  const outline = compareOutline(sketch, seen, background, opacity);
  const isPlain = subject.isCutOut && (blocksOf(sketch)[0]?.variance ?? 0) < PLAIN.variance;
  const shapeError = Math.max(
    detail.worst / LIMIT.worstBlock,
    detail.overall / LIMIT.allBlocks,
    (1 - quality) / LIMIT.unexplained,
    outline.broken / (isPlain ? PLAIN : LIMIT).brokenOutline,
    isPlain ? (1 - outline.seen) / PLAIN.unseenOutline : 0,
  );
  const contrastError = isPlain ? 0 : (1 - gain / opacity) / (1 - GAIN.least);
  const behind = sketch.around.filter((index) => sketch.known[index] && sketch.uncut[4 * index + 3]);
  const backgroundChange = colourDistance(meanColourOf(seen, behind), meanColourOf(sketch.uncut, behind));
  return { pose, shapeError, contrastError, quality, detail, colouring, backgroundChange };
}
