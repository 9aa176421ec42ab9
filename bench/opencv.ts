import { join } from 'node:path';
import { ROOT } from '../build/paths';
import { ensurePackages, PACKAGES } from '../build/system-packages';
import type { Point } from '../src/profile/points';
import type { Stage } from '../test/rig/stage';
import { until } from '../test/rig/until';

export type OpenCv = (
  screenFile: string,
  pictureFile: string,
) => Promise<{ ms: number; score: number; centre: Point }>;

/** OpenCV's `matchTemplate`, at one size and one angle. */
export function startOpenCv(stage: Stage): OpenCv {
  ensurePackages(PACKAGES.bench);
  const python = stage.spawn(['/usr/bin/python3', join(ROOT, 'bench/opencv.py')]);
  return async (...files) => {
    const before = python.stdout.length;
    python.tell(files.join(' '));
    const line = await until("OpenCV's answer", () => /.+\n/.exec(python.stdout.slice(before))?.[0]);
    const [ms = 0, score = 0, x = 0, y = 0] = line.split(' ').map(Number);
    return { ms, score, centre: { x, y } };
  };
}
