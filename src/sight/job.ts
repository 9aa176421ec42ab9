import { openCapture } from '../platform/open-capture';
import { isInside } from '../profile/points';
import type { Target } from '../profile/targets';
import type { Kernel } from '../vision/kernel';
import { cropped, makeOpaque, type Pixels } from '../vision/picture';
import { finderOf } from './finders';
import type { Snapshot, Source, Survey } from './messages';
import { Scene } from './scene';

const MOST_SHOWN = 50;
/** Beyond this, a tolerance matches too much of whatever comes on the screen later. */
const SENSIBLE_TOLERANCE = 30;

export async function takeSnapshot({ backend, streams }: Source): Promise<Snapshot> {
  const ignore = (): void => undefined;
  const capture = await openCapture(backend, { streams, onChange: ignore, onLost: ignore });
  try {
    return capture.panes().map((pane) => {
      const { width, height } = pane.pixels;
      const bytes = new Uint8Array(4 * width * height);
      capture.read(pane, { x: 0, y: 0, width, height }, bytes);
      makeOpaque(bytes);
      return { pane, pixels: { width, height, bytes } };
    });
  } finally {
    capture.close();
  }
}

export function survey(kernel: Kernel, snapshot: Snapshot, target: Target): Survey {
  const finder = finderOf(kernel, target);
  const frames = new Map(snapshot.map(({ pane, pixels }) => [pane, pixels]));
  const scene = new Scene(
    {
      panes: () => [...frames.keys()],
      read: (pane, area, into) => cropped(frames.get(pane) as Pixels, area, into),
    },
    kernel,
  );
  scene.requireVisible(target.area);
  const matches = scene.find(finder, target.area, MOST_SHOWN);
  const miss = matches.length > 0 ? undefined : scene.nearest(finder, target.area);
  if (!miss) return { matches };
  const findsOnlyIt = (tolerance: number): boolean => {
    const [only, other] = scene.find(finderOf(kernel, { ...target, tolerance }), target.area, 2);
    return only !== undefined && !other && isInside(only.centre, miss);
  };
  // A colour's distance is a mean, so its patch may need a little more.
  const tolerances = miss.isOtherShade ? [0, 2, 5].map((more) => Math.ceil(miss.distance) + more) : [];
  const tolerance = tolerances.find((each) => each <= SENSIBLE_TOLERANCE && findsOnlyIt(each));
  return { matches, miss, advice: { ...(miss.isLooseMatch && { loose: true }), tolerance } };
}
