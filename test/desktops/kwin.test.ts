import { describe, expect, test } from 'vitest';
import { inEnglish } from '../../src/text/translator';
import { say } from '../../src/text/words';
import { launchApp } from '../rig/app';
import { expectClicks, test as staged } from '../rig/fixtures';
import { until } from '../rig/until';
import { startKwin } from '../rig/wayland/kwin';
import { startSessionManager, tap, waylandWitness } from '../rig/wayland/session';
import { typedText, waylandContract, waylandPoints } from '../rig/wayland/suite';

const KDE_LAYOUTS = {
  destination: 'org.kde.keyboard',
  path: '/Layouts',
  interface: 'org.kde.KeyboardLayouts',
};

describe("KWin on Wayland, with KDE's portal", () => {
  const desk = waylandContract((stage) => startKwin(stage, { layouts: 'us,ru,de' }));
  const refusal = (flags) => desk.stage.staccato('run', ...flags.split(' ')).result();

  test.for(['Shift', 'Ctrl+Shift+b', 'Meta'])('F8 stops a run that holds %s', async (key) => {
    const program = await desk.run(`--key ${key} --press hold`);
    await desk.toggle();
    await until('the press', async () => (await desk.witness.held()) >= key.split('+').length);
    await desk.toggle();
    expect(await program.event('stopped')).toMatchObject({ reason: 'hotkey' });
    await until('the release', async () => (await desk.witness.held()) === 0);
  });

  test('F8 stops a run while the user holds Shift and Ctrl', async () => {
    const program = await desk.run('--rate 100');
    await desk.toggle();
    await desk.witness.receives(3);
    await tap(desk.user, 'Shift_L', 'Control_L', 'F8');
    await expectClicks(desk.witness, (await program.event('stopped')).clicks);
  });

  test('it clicks while F8 is held', async () => {
    const program = await desk.run('--mode hold --rate 100');
    await desk.user.key('F8', true);
    await desk.witness.receives(100);
    await desk.user.key('F8', false);
    const stopped = await program.event('stopped');
    expect(stopped.reason).toBe('released');
    await expectClicks(desk.witness, stopped.clicks);
  });

  test.for([
    // Alt+F4 closes a window, and Ctrl+Alt+F8 switches the console.
    ['--now --hotkey F4 --key Alt --press hold', /sees F4 as Alt\+F4/],
    ['--now --key Ctrl+Alt+b', /sees F8 as Ctrl\+Alt\+F8/],
    ['--now --mode hold --key b', /KDE takes any key's release/],
  ])('%s is refused, since its stop key would fail', async ([flags, reason]) => {
    expect(await refusal(flags)).toMatchObject({ code: 2, stderr: expect.stringMatching(reason) });
    expect(await desk.witness.story()).toEqual([]);
  });

  test('text follows the active layout, and what that lacks is refused by name', async () => {
    const write = (text) => desk.stage.write('text.json', { steps: [{ type: 'text', text }], count: 1 });
    write('Жук');
    expect(await refusal('--now --profile text.json')).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('has no "Ж"'),
    });
    for (const [group, text] of [
      [1, 'Жук'],
      [2, 'Zß€'],
      [0, 'Zy'],
    ]) {
      await desk.bus.call(KDE_LAYOUTS, 'setLayout', 'u', [group]);
      write(text);
      await desk.play('--profile text.json');
    }
    expect(await typedText(desk.witness)).toBe('ЖукZß€Zy');
  });

  test('the next launch releases what a killed run left down', async () => {
    const killed = await desk.run('--now --press hold --key b');
    await desk.witness.receives(1, 'keydown');
    killed.end();
    await killed.exited;
    await desk.run();
    await desk.witness.receives(1, 'keyup');
    expect(await desk.witness.held()).toBe(0);
  });

  test('a portal that goes ends the run; when it is back, so is F8', async () => {
    const program = await desk.run('--press hold');
    await desk.toggle();
    await desk.witness.receives(1);
    desk.portal.end();
    await desk.portal.exited;
    desk.portal = await desk.startPortal();
    expect(await program.event('stopped')).toMatchObject({ reason: 'error' });
    await until('the release', async () => (await desk.witness.held()) === 0);
    await until('the hotkey', async () => (await desk.stage.ask('status')).hotkey === 'F8');
    await desk.toggle();
    await desk.witness.receives(2);
    await desk.toggle();
    await expectClicks(desk.witness, 2);
  });
});

describe('KWin on Wayland', () => waylandPoints(startKwin, [1, 1.5], { hasHotkey: true }));

staged('the doctor asks KDE who has F8', async ({ stage }) => {
  const { bus } = await startKwin(stage);
  const hotkeyLine = async () => /Hotkey +(.*)/.exec((await stage.staccato('doctor').result()).stdout)[1];
  expect(await hotkeyLine()).toMatch(/F8 is free/);

  const registry = {
    destination: 'org.kde.kglobalaccel',
    path: '/kglobalaccel',
    interface: 'org.kde.KGlobalAccel',
  };
  const action = ['recorder', 'record', 'A recorder', 'Record'];
  await bus.call(registry, 'doRegister', 'as', [action]);
  await bus.call(registry, 'setShortcut', 'asaiu', [action, [0x100_0037], 6]);
  expect(await hotkeyLine()).toMatch(/A recorder has F8/);
  expect(await stage.staccato('run', '--now').result()).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('has not given Staccato the hotkey F8'),
  });

  await bus.call(registry, 'setShortcut', 'asaiu', [action, [], 6]);
  const inGerman = ['staccato', 'F8', 'Staccato', 'Staccato starten oder stoppen (F8)'];
  await bus.call(registry, 'doRegister', 'as', [inGerman]);
  await bus.call(registry, 'setShortcut', 'asaiu', [inGerman, [0x100_0037], 6]);
  expect(await hotkeyLine()).toContain(inEnglish(say('wayland.kdeAssigned', { hotkey: 'F8' })));
});

staged('a portal that comes late at login still gives the hotkey', async ({ stage }) => {
  const { user, portal, startPortal } = await startKwin(stage);
  const witness = await waylandWitness(stage, user);
  portal.end();
  await portal.exited;
  await launchApp(stage, ['--ozone-platform=wayland', '--at-login']);
  expect(await stage.ask('status')).toMatchObject({ hotkey: null });
  await startPortal();
  await until('the hotkey', async () => (await stage.ask('status')).hotkey === 'F8');
  await tap(user, 'F8');
  await witness.receives(2);
});

staged(
  'where KWin sends no picture of the screen, as without a graphics card, the run says so',
  async ({ stage }) => {
    const { user } = await startKwin(stage);
    await startSessionManager(stage);
    const witness = await waylandWitness(stage, user);
    expect(await stage.staccato('run', '--now', '--colour', '#000000').result()).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('sends no picture'),
    });
    expect(await witness.story()).toEqual([]);
  },
);
