import { readFileSync, renameSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { expect } from 'vitest';
import { launchApp, pageOf, startTray, startWindowManager, TRAY_ICON, visibleWindows } from './app';
import { test as base } from './fixtures';
import { until } from './until';

/** Beside the app's window, which the window manager centres. */
const WITNESS_AREA = [900, 100, 380, 600];
export const ON_WITNESS = 'move 1000 300';

/** A desktop with a window manager, a tray, a witness under the pointer, and the app's window open. */
export async function openDesktop(stage, { profiles = {}, hasTray = true, flags = [], settings } = {}) {
  if (settings) stage.write('config/settings.json', { version: 1, ...settings });
  const pathOf = (name) => join(stage.home, 'profiles', `${name}.json`);
  const save = (name, profile) => renameSync(stage.write('unsaved', profile), pathOf(name));
  for (const [name, profile] of Object.entries(profiles))
    stage.write(`config/profiles/${name}.json`, profile);
  await startWindowManager(stage);
  if (hasTray) await startTray(stage);
  const witness = await stage.witness(WITNESS_AREA);
  witness.tell(ON_WITNESS);
  const app = await launchApp(stage, flags);
  const page = await pageOf(app);
  const button = (name) => page.getByRole('button', { name });
  await page.locator('.home').waitFor();
  const windowOf = () => visibleWindows(stage).find(({ name }) => name === 'Staccato');
  await until('the window to be shown', windowOf);

  return {
    stage,
    witness,
    app,
    page,
    button,
    save,
    pathOf,
    windowOf,
    overlay: (page) => visibleWindows(stage).find(({ name }) => name === `Staccato ${page}`),
    saved: (name = 'Default') => JSON.parse(readFileSync(pathOf(name), 'utf8')),
    shows: (text) => page.getByText(text).first().waitFor(),
    is: (status) => expect.poll(() => stage.ask('status')).toMatchObject(status),
    async tab(name) {
      if (await button('Options').isVisible()) await button('Options').click();
      await page.getByRole('tab', { name }).click();
    },
    async fill(label, text) {
      await page.getByLabel(label, { exact: true }).fill(text);
      await page.getByLabel(label, { exact: true }).press('Enter');
    },
    /** Puts the real pointer on an element. */
    async pointAt(locator) {
      // The page may still be changing, so each try aims anew.
      let nudge = 0;
      await until('the pointer to arrive', async () => {
        const [box, { x, y }] = [await locator.boundingBox(), windowOf()];
        witness.tell(
          `move ${Math.round(x + box.x + box.width / 2) + (nudge++ % 2)} ${Math.round(y + box.y + box.height / 2)}`,
        );
        return await locator.evaluate((element) => element.matches(':hover'));
      });
    },
    async focusWindow() {
      stage.exec(
        'xdotool',
        'windowactivate',
        '--sync',
        windowOf().id,
        'windowfocus',
        '--sync',
        windowOf().id,
      );
      await until('the focus', () =>
        app.evaluate(({ BrowserWindow }) => BrowserWindow.getFocusedWindow() !== null),
      );
    },
    async focusWitness() {
      witness.tell('focus', ON_WITNESS);
      await until('the blur', () =>
        app.evaluate(({ BrowserWindow }) => BrowserWindow.getFocusedWindow() === null),
      );
    },
  };
}

export const test = base.extend({
  open: async ({ x11 }, use) => use((options) => openDesktop(x11, options)),
});

export async function accessibilityViolations(page) {
  await page.evaluate(readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8'));
  const { violations } = await page.evaluate(() => axe.run({ preload: false }));
  return violations.map(({ id, nodes }) => `${id}: ${nodes.map(({ html }) => html).join(' ')}`);
}

const LONGER_THAN_A_REDRAW_MS = 60;

/** Watches what the app hands to the real tray from now on, and works that tray with the real pointer. */
export async function trayOf({ app, stage, witness }) {
  await app.evaluate(({ Tray }) => {
    globalThis.tray = {};
    for (const method of ['setContextMenu', 'setImage']) {
      const original = Tray.prototype[method];
      Tray.prototype[method] = function (value) {
        globalThis.tray[method] = value;
        return original.call(this, value);
      };
    }
  });
  const read = () =>
    app.evaluate(() => {
      const colourOf = (image) => {
        const [, green, red] = image?.crop({ x: 3, y: 11, width: 1, height: 1 }).toBitmap() ?? [];
        return green > red + 50 ? 'green' : red > green + 50 ? (green > 120 ? 'amber' : 'red') : 'grey';
      };
      const plain = (menu) =>
        menu?.items.map(({ label, type, checked, submenu }) => ({
          label,
          type,
          checked,
          submenu: plain(submenu),
        }));
      return { icon: colourOf(globalThis.tray.setImage), items: plain(globalThis.tray.setContextMenu) };
    });
  const menus = () =>
    visibleWindows(stage).filter(
      ({ name, y, height }) => name !== 'Staccato' && name !== '' && y > 20 && height > 28,
    );

  async function choose(...labels) {
    let items = await until(
      labels[0],
      async () => (await read()).items?.some(({ label }) => label === labels[0]) && (await read()).items,
    );
    // A hand takes a moment to arrive, in which a run ends its press.
    witness.tell(`move ${TRAY_ICON.x} ${TRAY_ICON.y}`);
    await until(
      'the pointer to be free, on the icon',
      async () => (await witness.held()) === 0 && witness.all('held').at(-1).x === TRAY_ICON.x,
    );
    // Arriving pauses a run, which changes the menu, and this tray closes a menu that is replaced as it opens.
    await until('the run to notice', async () => {
      const { state, paused } = await stage.ask('status');
      return state === 'idle' || state === 'recording' || paused;
    });
    // Timers fire in order, so a redraw that was pending is done by then.
    await app.evaluate((_, ms) => new Promise((resolve) => setTimeout(resolve, ms)), LONGER_THAN_A_REDRAW_MS);
    witness.tell('down 3', 'up 3');
    for (const [depth, label] of labels.entries()) {
      const menu = await until(`the menu with ${label}`, () => menus().sort((a, b) => a.x - b.x)[depth]);
      const rows = items.filter(({ type }) => type !== 'separator');
      const row = rows.findIndex((item) => item.label === label);
      expect(row).not.toBe(-1);
      const y = Math.round(menu.y + 4 + ((menu.height - 8) * (row + 0.5)) / rows.length);
      witness.tell(`move ${menu.x + 50} ${y}`, `move ${menu.x + 60} ${y}`);
      items = rows[row].submenu;
    }
    // Chromium ignores a click that comes with the one that opened the menu, so it is repeated until it takes.
    await until('the menu to close', () => menus().length === 0 || witness.tell('down 1', 'up 1'));
  }
  const ticked = async (label) =>
    (await read()).items?.find((item) => item.label === label).submenu.find(({ checked }) => checked).label;
  return { read, choose, ticked };
}
