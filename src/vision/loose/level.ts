import { after, type Kernel, type Mix, PIXELS_AT } from '../kernel';
import { PLANE_COUNT } from './features';

/** The blur that a level should have, as a variance in its own pixels; and what one pass of smoothing or shrinking adds. */
const BLUR = { wanted: 0.55, ofSmoothing: 0.25, ofShrinking: 1 / 6 } as const;

/** A grey copy of the screen that a kernel holds, which is shrunk step by step. It lasts until the kernel is used for something else. */
export class Level {
  width: number;
  height: number;
  /** The side of its pixels, in the screen's. */
  side = 1;
  /** Where on the screen the middle of its first pixel is, across and down alike. */
  first = 0.5;
  private blur = 0;

  constructor(
    private readonly kernel: Kernel,
    private readonly at: number,
    mix: Mix,
  ) {
    ({ width: this.width, height: this.height } = kernel.size);
    kernel.reserve(after(this.planesAt, 7 * this.width + 256));
    kernel.code.toTone(PIXELS_AT, at, this.width * this.height, ...mix);
  }

  get planesAt(): number {
    return after(this.at, this.width * (this.height + 1));
  }

  /** A little more than a plane needs, so that the same place in each does not compete for one slot of the cache. */
  get planeBytes(): number {
    return after(0, this.width * this.height) + 320;
  }

  shrinkTo(side: number): void {
    while (side > 2 * this.side) this.shrinkBy(2, 0.2);
    this.shrinkBy(side / this.side, BLUR.wanted);
  }

  /** Returns where the free memory begins. */
  findEdges(): number {
    const end = after(this.planesAt, PLANE_COUNT * this.planeBytes);
    this.kernel.reserve(end);
    this.kernel.code.toEdges(this.at, this.width, this.height, this.planesAt, this.planeBytes);
    return end;
  }

  private shrinkBy(ratio: number, blurAfter: number): void {
    const { code } = this.kernel;
    const lacking = blurAfter * ratio ** 2 - this.blur - BLUR.ofShrinking;
    for (let passes = Math.round(lacking / BLUR.ofSmoothing); passes > 0; passes--) {
      for (const gap of [1, this.width]) code.smooth(this.at, this.width * this.height, gap);
      this.first += this.side / 2;
      this.blur += BLUR.ofSmoothing;
    }
    if (ratio < 1.001) return;
    const [width, height] = [Math.floor(this.width / ratio), Math.floor(this.height / ratio)];
    code.shrink(this.at, this.width, width, height, ratio, this.planesAt);
    this.first += (this.side * (ratio - 1)) / 2;
    this.blur = (this.blur + BLUR.ofShrinking) / ratio ** 2;
    this.side *= ratio;
    this.width = width;
    this.height = height;
  }
}
