import { join } from 'node:path';
import { _electron } from 'playwright-core';
import { anyElectron, electronCommand } from '../../build/electron';
import { ROOT } from '../../build/paths';
import { host } from '../../src/platform/host';
import { lazy } from '../../src/platform/native-library';
import type { Area } from '../../src/profile/points';
import { colourAt, type Pixels } from '../../src/vision/picture';
import { endWithStage } from './app';
import { screenshot } from './pictures';
import type { Stage } from './stage';
import { until } from './until';

/** Test files run side by side, and each needs a copy that the other does not replace. */
const command = lazy(async () =>
  electronCommand(
    await anyElectron(),
    join(ROOT, 'test/rig/browser'),
    `browser-${process.env.VITEST_POOL_ID ?? 0}`,
  ),
);

function isVaried({ bytes }: Pixels): boolean {
  const levels = new Set<number>();
  return bytes.some((level) => levels.add(level).size > 50);
}

/** Another program, which shows this HTML on a screen of this scale. */
export async function openBrowser(stage: Stage, html: string, { scale = 1, size = '800x600' } = {}) {
  const [executablePath, ...args] = await command();
  const app = await _electron.launch({
    executablePath,
    args: [...args, ...host.sandboxFlags(), `--force-device-scale-factor=${scale}`],
    env: { ...stage.env, BROWSER_SIZE: size },
  });
  endWithStage(stage, app);
  const page = await app.firstWindow();
  await page.setContent(`<!doctype html><body style="margin:0">${html}`);
  let marks = 0;
  /** Takes screenshots until two in a row are the same, and by default not blank. */
  async function shown(take: () => Pixels, isReady = isVaried): Promise<Pixels> {
    let last = take();
    return await until('the page to be drawn', async () => {
      await page.evaluate(
        () => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve))),
      );
      const [before, shot] = [last, take()];
      last = shot;
      return Buffer.compare(before.bytes, shot.bytes) === 0 && isReady(shot) && shot;
    });
  }
  return {
    app,
    page,
    shown,
    /** The screen, once all that the page holds now is on it. Two screenshots could be the same and both be older, so this marks the first pixel. */
    async drawn(area: Area): Promise<Pixels> {
      const mark = ++marks;
      await page.evaluate(
        (colour) => {
          const html = `<i style="position:fixed;z-index:9;left:0;top:0;width:1px;height:1px;background:#${colour}"></i>`;
          document.body.insertAdjacentHTML('beforeend', html);
        },
        mark.toString(16).padStart(6, '0'),
      );
      return await shown(
        () => screenshot(stage, area),
        (screen) => colourAt(screen, 0, 0) === mark,
      );
    },
    /** In the screen's pixels. */
    async areaOf(selector: string) {
      const { x, y, width, height } = (await page.locator(selector).boundingBox()) as Area;
      const [left = 0, top = 0, right = 0, bottom = 0] = [x, y, x + width, y + height].map((each) =>
        Math.round(each * scale),
      );
      return { x: left, y: top, width: right - left, height: bottom - top };
    },
  };
}
