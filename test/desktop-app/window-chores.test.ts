import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { accessibilityViolations, ON_WITNESS, test, trayOf } from '../rig/desktop-fixture';
import { expectClicks } from '../rig/fixtures';
import { until } from '../rig/until';

const exactly = ({ page }, name) => page.getByRole('button', { name, exact: true });
const answerDialogs = ({ app }, path) =>
  app.evaluate(({ dialog }, path) => {
    dialog.showOpenDialog = async () => ({ filePaths: [path] });
    dialog.showSaveDialog = async () => ({ filePath: path });
  }, path);

/** The tests' locale has a clock of 12 hours. */
const NEXT_START = /Next start: Sun 03:33\sAM, “Chore”/;

test('the record key makes a recording that follows, shown as one row, and a picture that does not come is shown', async ({
  open,
}) => {
  const desk = await open({ settings: { recordKey: 'F9' } });
  const { page, witness } = desk;
  witness.tell('badge 22cc55 1000 400', 'badge cc2222 1026 400');
  await desk.tab('Steps');
  await page.getByLabel('Find buttons again').check();
  await desk.shows('Small pictures of the screen are saved');
  await desk.focusWitness();
  witness.tap('F9');
  await desk.is({ state: 'recording' });
  witness.tell('move 1020 410', 'down 1', 'up 1');
  await witness.held();
  witness.tap('F9');
  await desk.shows('with small pictures of the screen');
  const row = page.getByRole('option', { name: /Click.*wherever it is/ });
  expect(await row.getByRole('img').count()).toBe(1);
  expect(await accessibilityViolations(page)).toEqual([]);

  witness.tell(
    'wipe 1000 400',
    'wipe 1026 400',
    'badge 22cc55 1100 600',
    'badge cc2222 1126 600',
    ON_WITNESS,
  );
  await witness.forget();
  witness.tap('F8');
  expect(await witness.receives(1)).toMatchObject([{ x: 1120, y: 610 }]);
  await desk.is({ last: { reason: 'count' } });

  const find = () => desk.saved('Recording').steps.find(({ type }) => type === 'find');
  const { near } = find();
  await row.locator('.twisty').click();
  await page.getByRole('option', { name: /Find/ }).dblclick();
  await page.getByLabel('Time-out (ms)').fill('100');
  await exactly(desk, 'Save').click();
  await expect.poll(find).toMatchObject({ near, timeoutMs: 100 });
  witness.tell('wipe 1100 600');
  await desk.focusWitness();
  witness.tap('F8');
  await page.getByRole('region', { name: 'Messages' }).getByRole('img').waitFor();
  await desk.shows(/That is step \d/);
});

test('a list is chosen in a dialog, a text is set to fill it in, and a stopped run goes on from its row', async ({
  open,
}) => {
  const steps = [
    { type: 'text', text: 'x' },
    { type: 'pixel', x: 1002, y: 402, colour: '#22cc55', timeoutMs: 60_000 },
  ];
  const desk = await open({ profiles: { Default: { count: 1, steps } } });
  const { page, witness, stage } = desk;
  await answerDialogs(desk, stage.write('people.csv', 'Name\na\nb\n'));
  await desk.tab('Steps');
  await desk.button('List…').click();
  await page.getByLabel('List', { exact: true }).click();
  await desk.shows('no text step types from it');
  await desk.button('Done').click();
  await page.getByRole('option').first().dblclick();
  await page.getByLabel('Text', { exact: true }).fill('{Name}');
  await page.getByLabel('Fill in').selectOption('true');
  await exactly(desk, 'Save').click();
  await desk.button('List…').click();
  await desk.shows('2 rows.');
  expect(
    await page.evaluate(() => staccato.send({ type: 'edit', patch: { List: '/etc/passwd' } })),
  ).toMatchObject({ ok: false });

  await desk.button('Back').click();
  await stage.ask('set', { fromRow: 3 });
  await desk.focusWitness();
  witness.tap('F8');
  await witness.receives(2, 'keyup');
  await desk.is({ row: 3, why: expect.any(String) });
  witness.tap('F8');
  await desk.shows('Row 3 was begun and not finished.');
  await stage.ask('set', { fromRow: null });
  expect(await accessibilityViolations(page)).toEqual([]);
  witness.tell('badge 22cc55 1000 400');
  await desk.pointAt(desk.button('Go on from row 3'));
  witness.tell('down 1', 'up 1');
  await desk.is({ state: 'waiting' });
  await desk.focusWitness();
  await desk.is({ last: { reason: 'list', ticks: 1 } });
  expect((await witness.story()).filter((line) => line.startsWith('keydown'))).toEqual([
    'keydown b',
    'keydown b',
  ]);
  expect(desk.saved()).toEqual({
    version: 3,
    list: join(stage.folder, 'people.csv'),
    steps: expect.anything(),
  });
});

test('a played profile can be renamed and exported with its player, and is neither deleted nor put in a circle', async ({
  open,
}) => {
  const profiles = {
    Default: { count: 1 },
    Main: { count: 1, steps: [{ type: 'play', profile: 'Part' }] },
    Part: { steps: [{ type: 'key', key: 'K' }] },
  };
  const desk = await open({ profiles, settings: { selected: 'Part' } });
  const { page, stage } = desk;
  await desk.tab('Steps');
  await exactly(desk, 'Add').click();
  await page.getByRole('combobox', { name: 'New step' }).selectOption('play');
  await page.getByRole('combobox', { name: 'Profile' }).selectOption('Main');
  await exactly(desk, 'Save').click();
  await desk.shows('that is a circle');
  await desk.tab('Profiles');
  await desk.fill('Name', 'Log in');
  await expect.poll(() => desk.saved('Main').steps).toEqual([{ type: 'play', profile: 'Log in' }]);
  await exactly(desk, 'Delete').click();
  await desk.shows('is played by "Main"');

  await page.getByRole('radio', { name: 'Main' }).check();
  const exported = join(stage.folder, 'exported.json');
  await answerDialogs(desk, exported);
  await desk.button('Export').click();
  await desk.shows('Exported to');
  expect(JSON.parse(readFileSync(exported, 'utf8'))).toEqual({
    version: 1,
    count: 1,
    steps: profiles.Part.steps,
  });
  rmSync(desk.pathOf('Log in'));
  await desk.shows(/"Main" cannot run yet.*plays "Log in"/);
});

test('a schedule shows on the first screen and in the tray, runs a profile that is not selected, and gives the choice back', async ({
  x11,
  open,
}) => {
  x11.env.TZ = 'UTC';
  const desk = await open({
    profiles: { Default: {}, Chore: { count: 2, hotkey: 'F7' } },
    settings: { selected: 'Chore' },
  });
  const tray = await trayOf(desk);
  await desk.page.getByRole('button', { name: 'Options' }).click();
  await desk.page.getByLabel('Press', { exact: true }).selectOption('wheel down');
  await desk.tab('Timing');
  await desk.page.getByText('While you are away').click();
  await desk.fill('Schedule', 'sunday 3:33');
  await expect.poll(() => desk.saved('Chore')).toMatchObject({ schedule: 'Sun 03:33', scroll: 'down' });
  await desk.button('Back').click();
  await desk.page.getByLabel('Profile').selectOption('Default');
  await desk.shows(NEXT_START);
  await until('the tray', async () => (await tray.read()).items?.some(({ label }) => NEXT_START.test(label)));

  await desk.focusWitness();
  await x11.ask(
    'set',
    { schedule: `daily ${new Date(Date.now() + 2000).toISOString().slice(11, 23)}` },
    'Chore',
  );
  await expectClicks(desk.witness, 2, 5);
  await desk.is({ profile: 'Default', state: 'idle' });
});
