import type { Area } from '../../profile/points';
import { cropped } from '../../vision/picture';
import { type Capture, coveringPoints, type Pane, paneOf } from '../parts/capture';
import { loadNut } from './nut';

/** The one monitor that nut.js knows. */
export class NutCapture implements Capture {
  private readonly nut = loadNut();
  private readonly pane = paneOf(
    { x: 0, y: 0, ...this.nut.getScreenSize() },
    this.nut.screen.capture(0, 0, 1, 1).width,
  );

  panes(): Pane[] {
    return [this.pane];
  }

  read(pane: Pane, area: Area, into: Uint8Array): void {
    const { points, inAnswer } = coveringPoints(pane, area);
    const { image, byteWidth, height } = this.nut.screen.capture(
      points.x,
      points.y,
      points.width,
      points.height,
    );
    cropped({ width: byteWidth / 4, height, bytes: image as Buffer }, inAnswer, into);
  }

  changes(): undefined {
    return undefined;
  }

  close(): void {}
}
