import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { launchApp, pageOf, visibleWindows } from './app';
import { until } from './until';

/** Real applications that say what was typed into them. Each has the keyboard, and can be frozen. */
export const RECEIVERS = {
  async xterm(stage) {
    const file = stage.write('typed.txt', '');
    const script = 'stty -icanon -echo -isig; echo >ready; exec cat >>typed.txt';
    const xterm = stage.spawn(['xterm', '-u8', '-geometry', '200x60+0+0', '-e', 'sh', '-c', script]);
    await until('xterm', () => visibleWindows(stage).length > 0 && stage.exec('ls').includes('ready'));
    return {
      pid: xterm.pid,
      read: async () => readFileSync(join(file), 'utf8'),
      clear: async () => void stage.write('typed.txt', ''),
    };
  },

  /** A field of the tests' own, in the test pad's Chromium. */
  async Chromium(stage) {
    const app = await launchApp(stage, ['--test-pad'], { isInstance: false });
    const page = await pageOf(app, 'pad');
    await page.getByText('Point here').waitFor();
    await page.evaluate(() => document.body.replaceChildren(document.createElement('textarea')));
    const { id } = await until('its window', () =>
      visibleWindows(stage).find(({ name }) => name === 'Staccato test pad'),
    );
    stage.exec('xdotool', 'windowfocus', '--sync', id);
    const field = page.locator('textarea');
    await field.focus();
    return { pid: app.process().pid, read: () => field.inputValue(), clear: () => field.fill('') };
  },
};
