/* Whether the thing under the pointer is the picture, lit up, and not the picture greyed out, or another one. */

import { isInside } from '../profile/points';
import type { Match, UnderPointer } from './finder';
import type { Kernel } from './kernel';
import { align } from './loose/align';
import { brightnessOf, hueError, patchesOf, vividnessOf } from './loose/colours';
import { blocksOf, compareDetail } from './loose/detail';
import { type Colour, meanColourOf, readGrid, tonesOf } from './loose/grid';
import { MOST_CELLS } from './loose/judge';
import { boxOf, type Pose, uprightAt } from './loose/pose';
import { Scanner } from './loose/scanner';
import type { Sketch, Subject } from './loose/subject';

/** Bootstrap shows a disabled button at 0.65 of its contrast, and a lit one keeps more than this. */
const LEAST_CONTRAST = 0.72;
const LIMIT = { worstBlock: 0.3, allBlocks: 0.08 } as const;
/** Some buttons swell under the pointer, and shrink when they are pressed. */
const SIZES = { least: 0.88, most: 1.22 } as const;
/** How vivid a grey can be, and a grey with a tint. */
const VIVID = { grey: 15, tinted: 60 } as const;
const MOST_LIGHTENING = 64;
/** Below this correlation, a place is not worth aligning. */
const RELATED = 0.25;

export function isLitShade(wanted: Colour, seen: Colour): boolean {
  const isNear = Math.abs(brightnessOf(seen) - brightnessOf(wanted)) <= MOST_LIGHTENING;
  return isNear && vividnessOf(wanted) > VIVID.tinted && hueError(wanted, seen, LEAST_CONTRAST, 1.5) <= 1;
}

/** Only upright edges are compared, so that an underline or a new gloss changes nothing. */
function slopesOf(tones: Float32Array): Float32Array {
  const slopes = new Float32Array(tones.length);
  for (let index = 1; index < tones.length - 1; index++)
    slopes[index] = (tones[index + 1] ?? 0) - (tones[index - 1] ?? 0);
  return slopes;
}

const mostVivid = (colours: Colour[]): Colour =>
  colours.reduce((one, other) => (vividnessOf(other) > vividnessOf(one) ? other : one), [0, 0, 0]);

export class LitUpCheck {
  private readonly sketch: Sketch;
  private readonly slopes: Sketch;
  private readonly inner: number[];
  private scanner: Scanner | undefined;

  constructor(private readonly subject: Subject) {
    this.sketch = subject.sketchFor(1, MOST_CELLS);
    this.slopes = { ...this.sketch, tones: slopesOf(this.sketch.tones) };
    this.inner = [...new Set(blocksOf(this.slopes).flatMap(({ cells }) => cells))];
  }

  find(kernel: Kernel, { pointer, known, pointerMayBeOffCentre }: UnderPointer): Match | undefined {
    const { subject, sketch } = this;
    const { width, height } = subject;
    const { x, y } = known?.centre ?? pointer;
    const starts = [uprightAt({ x: x - (width >> 1), y: y - (height >> 1), width, height })];
    if (pointerMayBeOffCentre) starts.push(...this.scan(kernel));
    for (const start of starts) {
      if (!known && Math.abs(this.compare(readGrid(kernel, sketch, start)).correlation) < RELATED) continue;
      const aligned = (): Pose => {
        const { pose } = align(kernel, subject.sketchWith(2 * sketch.side), subject.mix, start, 4);
        return align(kernel, sketch, subject.mix, pose, 2).pose;
      };
      const isRight = (pose: Pose): boolean =>
        pose.scale >= SIZES.least &&
        pose.scale <= SIZES.most &&
        isInside(pointer, boxOf(pose, subject)) &&
        this.isLitAt(kernel, pose, known !== undefined);
      const pose = start === starts[0] && isRight(start) ? start : [aligned()].find(isRight);
      if (pose) return { ...boxOf(pose, subject), distance: known?.distance ?? 0 };
    }
    return undefined;
  }

  private scan(kernel: Kernel): Pose[] {
    this.scanner ??= new Scanner(this.subject);
    const { scanner, subject } = this;
    return scanner
      .candidates(kernel, { least: 0.97, most: 1.1 }, 3)
      .map((pose) => align(kernel, subject.sketchWith(scanner.side), subject.mix, pose, 4).pose);
  }

  private compare(seen: Float32Array): { slopes: Float32Array; correlation: number; contrast: number } {
    const slopes = slopesOf(tonesOf(seen, this.subject.mix));
    let [own, there, products] = [0, 0, 0];
    for (const index of this.inner) {
      own += (this.slopes.tones[index] ?? 0) ** 2;
      there += (slopes[index] ?? 0) ** 2;
      products += (this.slopes.tones[index] ?? 0) * (slopes[index] ?? 0);
    }
    return {
      slopes,
      correlation: products / Math.sqrt(own * there) || 0,
      contrast: Math.sqrt(there / own) || 0,
    };
  }

  private isLitAt(kernel: Kernel, pose: Pose, isKnown: boolean): boolean {
    const seen = readGrid(kernel, this.sketch, pose);
    const { slopes, correlation, contrast } = this.compare(seen);
    if (contrast < LEAST_CONTRAST || Math.abs(correlation) < 2 * RELATED) return false;
    // An outlined button swaps the colours of its word and its face.
    const isSwapped = correlation < 0;
    const upright = isSwapped ? slopes.map((slope) => -slope) : slopes;
    const { worst, overall } = compareDetail(this.slopes, upright, contrast, 0, LIMIT.worstBlock);
    return (
      worst <= LIMIT.worstBlock && overall <= LIMIT.allBlocks && this.hasLitColours(seen, isSwapped, isKnown)
    );
  }

  private hasLitColours(seen: Float32Array, isSwapped: boolean, isKnown: boolean): boolean {
    const patches = patchesOf(this.sketch);
    const [own, there] = [
      patches.map(({ colour }) => colour),
      patches.map(({ cells }) => meanColourOf(seen, cells)),
    ];
    const lightening = brightnessOf(there[0] ?? [0, 0, 0]) - brightnessOf(own[0] ?? [0, 0, 0]);
    if (!isSwapped && !isKnown && Math.abs(lightening) > MOST_LIGHTENING) return false;
    // A grey button may take on a tint, if it is known to be the one that matched.
    if (vividnessOf(mostVivid(own)) < VIVID.grey)
      return vividnessOf(mostVivid(there)) < (isKnown ? VIVID.tinted : 1.5 * VIVID.grey);
    return hueError(mostVivid(own), mostVivid(there), LEAST_CONTRAST, isSwapped ? 8 : 1.6) <= 1;
  }
}
