import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { tinyTaskRecords } from '../importers/samples';
import { accessibilityViolations, test } from '../rig/desktop-fixture';
import { places } from '../rig/fixtures';
import { GREETING, keys, stroke, travel, wait } from '../rig/recordings';
import { until } from '../rig/until';

/** The Steps tab, worked with the real pointer and keyboard. */
async function openSteps(open, steps) {
  const desk = await open({ profiles: { Default: { count: 1, steps } } });
  await desk.tab('Steps');
  await desk.focusWindow();
  const { page, witness } = desk;
  const click = async (locator, ...held) => {
    await desk.pointAt(locator);
    witness.tell(
      ...held.map((key) => `press ${key}`),
      'down 1',
      'up 1',
      ...held.map((key) => `release ${key}`),
    );
  };
  const linesOf = async (locator) =>
    (await locator.allTextContents()).map((row) => row.replace(/^\d* +/, ''));
  return {
    ...desk,
    click,
    press: (name) => click(page.getByRole('button', { name, exact: true })),
    row: (name) => page.getByRole('option', { name }).first(),
    rows: () => expect.poll(() => linesOf(page.getByRole('option'))),
    selected: () => expect.poll(() => linesOf(page.getByRole('option', { selected: true }))),
  };
}

const clickAt = (x) => [...travel(x, 300), ...stroke('left')];
const [MOVE, A, B, C] = ['Move 0.1 s', 'Click at 950,300', 'Click at 1050,300', 'Click at 1150,300'];

test('a recording shows as what happened, opens to its steps, and is tidied and restored', async ({
  open,
}) => {
  const desk = await openSteps(open, GREETING);
  const { witness, page } = desk;
  const rows = [
    MOVE,
    'Click at 1000,300',
    MOVE,
    'Right click at 1100,400',
    'Wait 200 ms',
    'Type “Hello, World”',
  ];
  await desk.rows().toEqual(rows);
  await desk.click(desk.row('Click at 1000').locator('.twisty'));
  await desk.rows().toEqual(rows.toSpliced(2, 0, 'Press left button', 'Wait 40 ms', 'Release left button'));
  expect(await accessibilityViolations(page)).toEqual([]);
  witness.tap('Left');
  await desk.rows().toEqual(rows);

  await desk.press('Simplify…');
  await desk.fill('Longest wait', 'a bit');
  await desk.shows(/"a bit"/);
  expect(await accessibilityViolations(page)).toEqual([]);
  await desk.fill('Longest wait', '50ms');
  await expect
    .poll(() => desk.saved().steps)
    .toEqual([
      wait(50),
      { type: 'click', button: 'left', x: 1000, y: 300, pressMs: 40 },
      wait(50),
      { type: 'click', button: 'right', x: 1100, y: 400, pressMs: 40 },
      wait(50),
      { type: 'text', text: 'Hello, W', everyMs: 68, pressMs: 33 },
      wait(50),
      ...keys('+O +R -O -R'),
      wait(30),
      { type: 'text', text: 'ld', everyMs: 60, pressMs: 30 },
    ]);
  await desk.press('Undo');
  await expect.poll(() => desk.saved().steps).toEqual(GREETING);
});

test('a range is moved, copied, pasted and deleted, and each click keeps its place', async ({ open }) => {
  const desk = await openSteps(open, [950, 1050, 1150].flatMap(clickAt));
  const { witness } = desk;
  await desk.click(desk.row(B));
  await desk.click(desk.row(C), 'Shift_L');
  await desk.selected().toEqual([B, MOVE, C]);
  await desk.press('Up');
  await desk.rows().toEqual([MOVE, A, B, MOVE, C, MOVE]);
  await desk.selected().toEqual([B, MOVE, C]);

  await desk.click(desk.row(A));
  await desk.selected().toEqual([A]);
  witness.tap('Shift_L', 'Down');
  witness.tap('Control_L', 'c');
  witness.tap('End');
  witness.tap('Control_L', 'v');
  await desk.rows().toEqual([MOVE, A, B, MOVE, C, MOVE, A, B]);
  witness.tap('Home');
  witness.tap('Shift_L', 'Down');
  witness.tap('Delete');
  await desk.rows().toEqual([B, MOVE, C, MOVE, A, B]);

  witness.tap('F8');
  await desk.is({ state: 'idle', last: { clicks: 4 } });
  expect(places(await witness.receives(4))).toEqual(['1050,300', '1150,300', '950,300', '1050,300']);
});

test('steps are played from a row or alone, and the one being played is marked', async ({ open }) => {
  const desk = await openSteps(open, [...[950, 1050, 1150].flatMap(clickAt), wait(60_000)]);
  const { witness } = desk;
  await desk.click(desk.row(B));
  await desk.press('Play selection');
  await desk.is({ state: 'idle', last: { clicks: 1 } });
  await desk.press('Play from here');
  await expect
    .poll(() => desk.page.locator('[aria-current=step]').allTextContents())
    .toEqual([' Wait 1 minute']);
  await desk.is({ state: 'running', step: 70 });
  witness.tap('F8');
  await desk.is({ state: 'idle', step: null });
  expect(places(await witness.receives(3))).toEqual(['1050,300', '1050,300', '1150,300']);

  await witness.forget();
  witness.tap('F8');
  expect(places(await witness.receives(3))).toEqual(['950,300', '1050,300', '1150,300']);
});

test('the list grows with the window', async ({ open }) => {
  const desk = await openSteps(open, Array(100).fill(wait(1)));
  const count = () => desk.page.getByRole('option').count();
  const [before, { id, height }] = [await until('the rows', count), desk.windowOf()];
  desk.stage.exec('xdotool', 'windowmove', id, '100', '30', 'windowsize', id, '700', String(height + 140));
  await expect.poll(count).toBe(before + 5);
});

test('a large import shows its progress, leaves the window working, and can be cancelled', async ({
  open,
}) => {
  const desk = await open();
  const records = Array.from({ length: 400 }, (_, at) => [0x200, at, 5, 8 * at]);
  const path = desk.stage.write('long.rec', Buffer.concat(Array(2000).fill(tinyTaskRecords(...records))));
  await desk.app.evaluate(({ dialog }, path) => {
    dialog.showOpenDialog = async () => ({ filePaths: [path] });
  }, path);
  const files = () => readdirSync(join(desk.stage.home, 'profiles'));
  await desk.tab('Profiles');
  // Watched from inside the page, since a poll from here could miss the whole import.
  const watchProgress = (buttonToPress?: string) =>
    desk.page.evaluate(
      (selector) =>
        new Promise((resolve) => {
          const observer = new MutationObserver(() => {
            const bar = document.querySelector('progress[value]');
            if (!bar) return;
            observer.disconnect();
            if (selector) document.querySelector(selector).click();
            resolve(bar.labels[0].textContent);
          });
          observer.observe(document.body, { subtree: true, childList: true, attributes: true });
        }),
      buttonToPress,
    );
  const begin = (buttonToPress?: string) =>
    Promise.all([watchProgress(buttonToPress), desk.button('Open or import').click()]);
  expect(await begin('.importing button')).toContain('Importing long.rec');
  await desk.page.getByRole('progressbar').waitFor({ state: 'detached' });
  await desk.is({ profile: 'Default' });

  // At once, while the cancelled thread may still be ending.
  await begin();
  await desk.shows('Imported "long" from TinyTask');
  await expect.poll(files).toEqual(['Default.json', 'long.json']);
  expect(desk.saved('long').steps.filter(({ type }) => type === 'move')).toHaveLength(800_000);
});

test('an import that F8 does not stop says so in a warning', async ({ open }) => {
  const desk = await open();
  const path = desk.stage.write('blur.json', '{"settings": {"clickSpeed": 25, "hotkey": "left"}}');
  await desk.app.evaluate(({ dialog }, path) => {
    dialog.showOpenDialog = async () => ({ filePaths: [path] });
  }, path);
  await desk.tab('Profiles');
  await desk.button('Open or import').click();
  await desk.page.locator('.notice.warning', { hasText: 'F8 does not stop this profile' }).waitFor();
});
