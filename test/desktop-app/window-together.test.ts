import { expect } from 'vitest';
import { TRAY_ICON } from '../rig/app';
import { accessibilityViolations, test, trayOf } from '../rig/desktop-fixture';
import { expectClicks, places } from '../rig/fixtures';
import { clickSheet, drag } from '../rig/sheet';

test('a profile is made to run alongside; the window and the tray show both, and stop everything', async ({
  open,
}) => {
  const desk = await open({ profiles: { Default: { rate: 12 }, Eat: { key: 'e', rate: 20 } } });
  const { witness, page, button, stage } = desk;
  const tray = await trayOf(desk);
  await desk.tab('Profiles');
  await page.getByRole('radio', { name: 'Eat' }).click();
  await page.getByLabel('Can run while others do').click();
  await desk.shows(/F8 also starts "Default"/);
  await stage.ask('set', { hotkey: 'F9' });
  await page.getByLabel('Can run while others do').click();
  await expect.poll(() => desk.saved('Eat')).toMatchObject({ version: 2, alongside: true });
  await desk.tab('Trigger');
  await desk.focusWindow();
  await button('Key to stop everything').click();
  await desk.shows('Press it now');
  witness.tap('F12');
  await button('Key to stop everything: F12').waitFor();
  await button('Back').click();

  const startBoth = async () => {
    await desk.focusWitness();
    await witness.forget();
    for (const key of ['F8', 'F9']) witness.tap(key);
    await witness.receives(3);
    await witness.receives(5, 'keydown');
  };
  const bothEnd = (reason) =>
    desk.is({ state: 'idle', last: { reason }, others: [{ state: 'idle', last: { reason } }] });
  await startBoth();
  await desk.is({ profile: 'Eat', others: [{ profile: 'Default', state: 'running' }] });
  await page.getByLabel('Profile', { exact: true }).selectOption('Default');
  await desk.is({ profile: 'Default', state: 'running', others: [{ profile: 'Eat', state: 'running' }] });
  await page
    .getByRole('listitem')
    .filter({ hasText: /Eat.*so far/ })
    .waitFor();
  expect(await accessibilityViolations(page)).toEqual([]);
  await desk.pointAt(button('Stop everything'));
  await desk.is({ pausedBy: 'window' });
  witness.tell('down 1', 'up 1');
  await bothEnd('user');
  await startBoth();
  witness.tap('F12');
  await bothEnd('hotkey');
  await startBoth();
  witness.tell(`move ${TRAY_ICON.x} ${TRAY_ICON.y}`);
  await desk.is({ pausedBy: 'panel', others: [{ pausedBy: 'panel' }] });
  await tray.choose('Stop everything (F12)');
  await bothEnd('user');
  expect(await witness.held()).toBe(0);
});

test('choosing or starting another main profile ends the last one, and leaves one that runs alongside', async ({
  open,
}) => {
  const desk = await open({
    profiles: {
      A: {},
      B: { hotkey: 'F7', button: 'right' },
      Eat: { key: 'e', hotkey: 'F9', alongside: true },
    },
  });
  await desk.focusWitness();
  for (const key of ['F9', 'F8']) desk.witness.tap(key);
  await desk.is({ profile: 'A', state: 'running', others: [{ state: 'running' }] });
  desk.witness.tap('F7');
  await desk.is({
    profile: 'B',
    state: 'running',
    last: { reason: 'switched' },
    others: [{ profile: 'Eat', state: 'running', last: null }],
  });
  desk.save('Eat', { key: 'e', hotkey: 'F9' });
  await desk.is({ state: 'running', others: [] });
});

test("holding the button itself is a mode, and does not start over Staccato's own window", async ({
  open,
}) => {
  const desk = await open();
  const { witness, page } = desk;
  await desk.tab('Trigger');
  await page.getByLabel('Mode').selectOption('repeat');
  await expect
    .poll(desk.saved)
    .toEqual({ version: 3, mode: 'hold', hotkey: 'MouseLeft', switchKey: 'F8', delay: '250ms' });
  await desk.fill('After holding for', '0');
  await expect.poll(() => desk.saved().delay).toBeUndefined();
  await desk.pointAt(page.getByRole('heading', { level: 1 }));
  witness.tell('hand-down 1');
  await witness.held();
  expect(await desk.stage.status()).toMatchObject({ state: 'idle' });
  expect(await witness.held()).toBe(1);
  witness.tell('hand-up 1');
  await desk.focusWitness();
  witness.tell('hand-down 1');
  await witness.receives(4);
  witness.tell('hand-up 1');
  await desk.is({ last: { reason: 'released' } });
  await expectClicks(witness, (await desk.stage.ask('status')).last.clicks + 1);
  await page.getByLabel('Mode').selectOption('toggle');
  await expect.poll(desk.saved).toEqual({ version: 1 });
});

test('programs are chosen from a list or by pointing, and zones are dragged', async ({ open }) => {
  const desk = await open();
  const { witness, page, saved } = desk;
  witness.tell('name Game');
  await desk.tab('Trigger');
  await page.getByText('Programs and zones').click();
  await page.getByLabel('Never in').focus();
  await page.getByLabel('Never in').selectOption('Witness');
  await expect.poll(saved).toMatchObject({ notIn: ['Witness'] });
  await desk.button('Remove: Excluded program 1').click();
  await page.getByLabel('Only in').selectOption({ label: 'Point at its window…' });
  await clickSheet(desk, 1000, 300);
  await desk.button('Add a stop zone').click();
  await drag(desk, { x: 1100, y: 600 }, { x: 1200, y: 650 });
  await expect.poll(saved).toEqual({ version: 2, onlyIn: ['Witness'], stopZone: ['1100,600,100x50'] });
  expect(await accessibilityViolations(page)).toEqual([]);
  await desk.focusWitness();
  witness.tap('F8');
  await witness.receives(2);
  witness.tell('move 1150 620');
  await desk.shows('Ready');
  await desk.is({ last: { reason: 'zone' } });
});

test('tying to a window keeps the points where they are, new ones count from it, and one click can be tried', async ({
  open,
}) => {
  const desk = await open({ profiles: { Default: { at: '1000,300' } } });
  const { witness, page, saved, button } = desk;
  witness.tell('name Game');
  await desk.tab('Click');
  await page.getByText('Window and pointer').click();
  await page.getByLabel('Tie to a window').focus();
  await page.getByLabel('Tie to a window').selectOption('Game');
  await expect.poll(saved).toMatchObject({ window: 'Game', at: ['100,200'] });
  await button('Remove: Point 1').click();
  await expect.poll(() => page.getByLabel('Where').inputValue()).toBe('pointer');
  await page.getByLabel('Where').selectOption('at');
  await clickSheet(desk, 950, 400, { isLast: false });
  await clickSheet(desk, 500, 700, { button: 3 });
  await expect.poll(() => saved().at).toEqual(['50,300']);

  witness.tell('place 880 120');
  await page.getByLabel('Click in the background').click();
  await button('Try one click').scrollIntoViewIfNeeded();
  await desk.pointAt(button('Try one click'));
  witness.tell('down 1', 'up 1');
  await expectClicks(witness, 1);
  expect(places(witness.all('down'))).toEqual(['930,420']);
  await desk.shows('Sent. Did the program react?');
  expect(await accessibilityViolations(page)).toEqual([]);
  await button('Untie it').click();
  await expect.poll(saved).toEqual({ version: 1, at: ['930,420'] });
});

test('a start time shows as a countdown', async ({ open, x11 }) => {
  x11.env.TZ = 'UTC';
  const desk = await open();
  const time = new Date(Date.now() + 2 * 3_600_000).toISOString().slice(11, 16);
  await desk.tab('Timing');
  await desk.fill('Start at', time);
  await desk.button('Back').click();
  await desk.shows(`10 a second, from ${time}`);
  await desk.button('Start').click();
  await desk.shows(/Starting in 1:5\d:\d\d/);
});
