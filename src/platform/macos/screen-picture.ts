import { spawnSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { threadId } from 'node:worker_threads';
import { type Area, movedBy } from '../../profile/points';
import { type Call, lazy, type Pointer } from '../native-library';
import { UNIX_HOST } from '../unix/host';
import { using } from './core-foundation';
import { openFramework } from './frameworks';
import { displays } from './screen';

/** Apple has marked this call obsolete since macOS 15, and may take it away. */
const quickPicture = lazy((): Call<Pointer | null> => {
  try {
    return openFramework('CoreGraphics')('void *CGDisplayCreateImageForRect(uint32_t, CGRect)');
  } catch {
    return () => null;
  }
});

const png = lazy(() => {
  const declare = openFramework('CoreGraphics');
  return {
    open: declare<Call<Pointer | null>>('void *CGDataProviderCreateWithFilename(const char *)'),
    decode: declare<Call<Pointer | null>>(
      'void *CGImageCreateWithPNGDataProvider(void *, void *, bool, int)',
    ),
  };
});

/** Through the system's own tool, which takes far longer. The image reads its file late, so it is used before that is removed. */
function withSlowPicture<Result>({ x, y, width, height }: Area, use: (image: Pointer) => Result): Result {
  const file = join(UNIX_HOST.runtimeFolder(), `screen-${process.pid}-${threadId}.png`);
  try {
    spawnSync('screencapture', ['-x', `-R${x},${y},${width},${height}`, file], {
      env: { PATH: `/usr/sbin:${process.env.PATH}` },
    });
    return using(png().open(file), 'picture of the screen', (provider) =>
      using(png().decode(provider, null, false, 0), 'picture of the screen', use),
    );
  } finally {
    rmSync(file, { force: true });
  }
}

/** `area` is in points, from the display's own corner. */
export function withPicture<Result>(display: number, area: Area, use: (image: Pointer) => Result): Result {
  const image = quickPicture()(display, area);
  return image
    ? using(image, 'picture of the screen', use)
    : withSlowPicture(movedBy(area, displays().bounds(display)), use);
}
