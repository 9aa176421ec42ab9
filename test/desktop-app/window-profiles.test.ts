import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { test } from '../rig/desktop-fixture';
import { expectClicks } from '../rig/fixtures';

const filesIn = ({ stage }, folder = 'profiles') => readdirSync(join(stage.home, folder)).sort();

test('profiles are created, renamed, duplicated, exported, deleted and opened', async ({ open }) => {
  const desk = await open();
  const exported = join(desk.stage.folder, 'exported.json');
  // The system's file dialogs are not the app's to test.
  await desk.app.evaluate(({ dialog }, filePath) => {
    dialog.showSaveDialog = async () => ({ filePath });
    dialog.showOpenDialog = async () => ({ filePaths: [filePath] });
  }, exported);
  await desk.tab('Profiles');
  await desk.button('New').click();
  await desk.button('Blank profile').click();
  await desk.is({ profile: 'Blank profile' });
  await desk.tab('Profiles');
  await desk.fill('Name', '../escape');
  await desk.shows("cannot be a profile's name");
  await desk.fill('Name', 'default');
  await desk.shows('There is already a profile named "default"');
  await desk.fill('Name', 'Mine');
  await desk.is({ profile: 'Mine' });
  desk.save('Mine', { rate: 77 });
  await desk.button('Duplicate').click();
  await desk.is({ profile: 'Mine copy', rate: 77 });
  await desk.button('Export').click();
  await desk.shows('Exported to');
  await desk.button('Delete').click();
  await desk.is({ profile: 'Default' });
  await desk.button('Open or import').click();
  await desk.is({ profile: 'exported', rate: 77, state: 'idle' });
  expect(filesIn(desk)).toEqual(['Default.json', 'Mine.json', 'exported.json']);
  expect(filesIn(desk, 'deleted')).toEqual([expect.stringMatching(/^Mine copy/)]);
});

test('a name is text in the page', async ({ open }) => {
  const name = '<img src=x onerror=alert(1)>';
  const desk = await open({ profiles: { [name]: {} } });
  await desk.tab('Profiles');
  expect(await desk.page.getByRole('heading').textContent()).toBe(name);
  expect(await desk.page.locator('img').count()).toBe(0);
});

test('each profile can have its own hotkey, and one runs at a time', async ({ open }) => {
  const desk = await open({
    profiles: { A: { press: 'hold' }, B: { press: 'hold', button: 'right', hotkey: 'F9' } },
  });
  desk.witness.tap('F8');
  await desk.witness.receives(1);
  desk.witness.tap('F9');
  await desk.witness.receives(2);
  await expect.poll(() => desk.page.getByLabel('Profile').inputValue()).toBe('B');
  await desk.page.getByLabel('Profile').selectOption('A');
  await desk.shows('Stopped: another profile was chosen.');
  expect((await desk.witness.story()).filter((line) => !line.startsWith('key'))).toEqual([
    'down 1',
    'up 1',
    'down 3',
    'up 3',
  ]);
});

test("a run's own keys do not start the profile that has them as its hotkey", async ({ open }) => {
  const desk = await open({ profiles: { A: { key: 'F9', count: 20, rate: 200 }, B: { hotkey: 'F9' } } });
  await desk.focusWitness();
  desk.witness.tap('F8');
  await desk.is({ state: 'idle', profile: 'A', last: { reason: 'count' } });
  await expectClicks(desk.witness, 0);
});

test("an editor's changes show, its comments are kept, and a broken or newer file is left alone", async ({
  open,
}) => {
  const desk = await open();
  const text = () => readFileSync(desk.pathOf('Default'), 'utf8');
  desk.save('Default', '{\n  // for the idle game\n  "Rate": "40",\n}\n');
  await expect.poll(() => desk.page.getByLabel('Rate', { exact: true }).inputValue()).toBe('40');
  await desk.button('25 a second').click();
  await expect.poll(text).toBe('{\n  // for the idle game\n  "Rate": 25,\n}\n');

  for (const [content, message] of [
    ['{"buton": "left"}', /Default\.json: "buton": unknown key; did you mean "button"/],
    ['{"version": 4}', /from a newer Staccato/],
  ]) {
    desk.save('Default', content);
    await desk.shows(message);
    await desk.button('100 a second').click();
    await desk.shows('The change is not saved');
    expect(text()).toBe(content);
  }
  await desk.is({ rate: 100 });
});

test('a save that fails is reported, and the file stays whole', async ({ open }) => {
  const desk = await open({ profiles: { Default: { steps: Array(40_000).fill({ type: 'wait', ms: 1 }) } } });
  desk.stage.exec('prlimit', '--pid', String(desk.app.process().pid), '--fsize=1100000');
  await desk.fill('Playback speed', '2');
  await desk.shows(/Default\.json could not be saved/);
  expect(desk.saved().steps).toHaveLength(40_000);
  expect(filesIn(desk)).toEqual(['Default.json']);
});

test('a dropped file is imported, with its losses listed, and starts nothing', async ({ open }) => {
  const desk = await open();
  const drop = (name, content) =>
    desk.page.evaluate(
      ([name, content]) => {
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File([content], name));
        document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true }));
      },
      [name, content],
    );
  await drop('cut.json', '{"events": [');
  await desk.shows(/cut\.json: line 1, column 13: the file is cut short/);
  await drop(
    'xclicker.conf',
    '[Options]\nSAFEMODE=true\n[Preset.Options]\nMillisecs=Right\nUse Repeat=true\nRepeat Times=2\n',
  );
  await desk.shows('Imported "xclicker" from XClicker');
  await desk.shows('Safe mode');
  await desk.is({ profile: 'xclicker', state: 'idle', last: null });
  desk.witness.tap('F8');
  await expectClicks(desk.witness, 2, 3);
});
