import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../../build/paths';
import { type Area, grown, type Point } from '../../src/profile/points';
import { cropped } from '../../src/vision/picture';
import { encodePicture } from '../../src/vision/picture-file';
import { openBrowser } from './browser';
import { CASTS } from './scenes/casts';
import type { Stage } from './stage';
import { until } from './until';

const SCREEN = { x: 0, y: 0, width: 1200, height: 600 };

export interface Appearance {
  top: number;
  /** Pixels a second. */
  speed: number;
  ms: number;
  /** It turns, pulses and fades, and the ground scrolls. */
  isLively?: boolean;
  goesWhenClicked?: boolean;
}

/** Chromium, for a run to look at. Each page keeps `clicks`: for each, whether it was on the target. */
export async function openSightPage(stage: Stage) {
  const browser = await openBrowser(stage, '', { size: `${SCREEN.width}x${SCREEN.height}` });
  const { page } = browser;
  const pointAt = ({ x, y }: Point): string => stage.exec('xdotool', 'mousemove', String(x), String(y));
  const drawn = () => browser.drawn(SCREEN);

  /** Shows the page with the pointer out of the way, and saves its element `it` as it.png. */
  async function show(html: string): Promise<Area> {
    pointAt({ x: 1270, y: 790 });
    await page.goto('about:blank');
    await page.setContent(html);
    await page.evaluate('Promise.all([...document.images].map((image) => image.decode()))');
    const area = await browser.areaOf('#it');
    stage.write('it.png', encodePicture(cropped(await drawn(), grown(area, 4))));
    return area;
  }

  return {
    page,
    pointAt,
    drawn,
    show,
    clicks: (): Promise<boolean[]> => page.evaluate('clicks'),
    untilWaiting: () =>
      until('the run to wait', async () =>
        /not on the screen|not appeared anew/.test((await stage.ask('status')).why ?? ''),
      ),
    /** A game with its bonus hidden, on grass or on a plain ground. */
    async showGame(isOnGrass: boolean): Promise<void> {
      const { sprites, grounds } = CASTS.first();
      await show(
        readFileSync(join(ROOT, 'test/rig/programs/bonus.html'), 'utf8')
          .replaceAll('alt=""', `src="${sprites[2]?.url}"`)
          .replace('var(--ground)', (isOnGrass && grounds[1]) || '#123'),
      );
      await page.evaluate('bonus.hidden = true');
      await drawn();
    },
    /** Resolves when the bonus has gone again. */
    appear: (how: Appearance): Promise<void> => page.evaluate(`show(${JSON.stringify(how)})`),
  };
}
