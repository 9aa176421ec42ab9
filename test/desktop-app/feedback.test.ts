import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { appCommand, launchApp, pageOf, startTray, startWindowManager, visibleWindows } from '../rig/app';
import { accessibilityViolations, test, trayOf } from '../rig/desktop-fixture';
import { until } from '../rig/until';

test('the first screen and the tray say what F8 will do, and show what matters for it', async ({ open }) => {
  const desk = await open();
  const tray = await trayOf(desk);
  const parts = [
    'Rate',
    'Playback speed',
    'Rest for',
    'The measured rate against the set rate',
    'The first steps',
  ];
  for (const [profile, line, shown] of [
    [{ at: ['1,2', '3,4'] }, 'Left click at 2 points, 10 a second', [parts[0], parts[3]]],
    [{ steps: Array(14).fill({ type: 'click' }), count: 1 }, 'Plays 14 actions, once', [parts[1], parts[4]]],
    [{ key: 'W', press: 'hold' }, 'Holds W down', []],
    [{ mode: 'dwell' }, 'Clicks where the pointer rests for 1 second', [parts[2]]],
  ]) {
    desk.save('Default', profile);
    await desk.shows(line);
    await expect.poll(async () => (await tray.read()).items?.[0].label).toBe(line);
    const counts = await Promise.all(
      parts.map((name) => desk.page.getByLabel(name, { exact: true }).count()),
    );
    expect(parts.filter((_, index) => counts[index] > 0)).toEqual(shown);
    expect(await accessibilityViolations(desk.page)).toEqual([]);
  }
});

test('a pause from the tray shows everywhere, and the window resumes it', async ({ open }) => {
  const desk = await open({ settings: { badge: true } });
  const tray = await trayOf(desk);
  expect(desk.overlay('badge')).toBeUndefined();
  desk.witness.tap('F8');
  const badge = await pageOf(desk.app, 'badge');
  await badge.getByText('Clicking. F8 stops it.').waitFor();
  await tray.choose('Pause');
  await desk.is({ pausedBy: 'user' });
  await desk.shows('You paused it.');
  await badge.getByText('Paused: you paused it').waitFor();
  await expect.poll(async () => (await tray.read()).items[1].label).toBe('Paused: you paused it');
  expect(desk.overlay('badge')).toBeDefined();
  await desk.button('Resume').click();
  desk.witness.tell('move 1000 300');
  await desk.witness.receives(desk.witness.all('down').length + 2);
  desk.witness.tap('F8');
  await expect.poll(() => desk.overlay('badge')).toBeUndefined();
});

test('the other keys are set in the window, and they and `set` change the saved profile', async ({
  open,
}) => {
  const desk = await open();
  await desk.tab('Trigger');
  await desk.button('Faster key: none').click();
  await desk.shows('Press it now…');
  await desk.page.keyboard.press('F10');
  await desk.page.getByLabel('Pause while the pointer moves').check();
  await expect.poll(desk.saved).toEqual({ version: 2, fasterKey: 'F10', pauseOnMove: true });
  desk.witness.tap('F10');
  await expect.poll(desk.saved).toMatchObject({ rate: 25 });
  await desk.button('Remove: Faster key').click();
  await desk.button('Faster key: none').waitFor();
  expect(
    await desk.stage.staccato(...'set --rate 7 --reset pause-on-move --hotkey k'.split(' ')).exited,
  ).toBe(0);
  expect(desk.saved()).toEqual({ version: 1, rate: 7, hotkey: 'K' });
  await desk.shows('K is a hotkey, so typing it anywhere');
});

test('the sounds and keeping on top are off until asked for', async ({ x11, open }) => {
  const desk = await open({ profiles: { Default: { interval: '1h' } } });
  const isOnTop = () => x11.exec('xprop', '-id', desk.windowOf().id, '_NET_WM_STATE').includes('ABOVE');
  await x11.ask('start');
  await desk.witness.receives(1);
  await x11.ask('stop');
  await desk.tab('App');
  expect([isOnTop(), desk.app.windows().length]).toEqual([false, 1]);

  await desk.page.getByLabel('Keep this window on top').check();
  await expect.poll(isOnTop).toBe(true);
  await desk.page.getByLabel('Sound at start and stop').check();
  await (await pageOf(desk.app, 'sounds')).waitForLoadState();
  // There is no sound card here, but Chromium measures what it would send to one.
  const isAudible = () =>
    desk.app.evaluate(({ webContents }) =>
      webContents.getAllWebContents().some((each) => each.isCurrentlyAudible()),
    );
  for (const command of ['start', 'stop']) {
    await expect.poll(isAudible).toBe(false);
    await x11.ask(command);
    await expect.poll(isAudible).toBe(true);
  }
});

test('the first close says that F8 is still armed, and the second says nothing', async ({ open }) => {
  const desk = await open();
  await desk.page.close();
  await (await pageOf(desk.app, 'toast')).getByText('F8 still works').waitFor();
  await until('the toast', () => desk.overlay('toast'));
  await expect.poll(() => desk.app.windows().length).toBe(0);
  await desk.stage.ask('show');
  await (await pageOf(desk.app)).close();
  desk.witness.tap('F8');
  await desk.witness.receives(3);
  expect(desk.app.windows()).toEqual([]);
});

test('a recording that ends out of sight of the window says that F8 now plays it', async ({ open }) => {
  const desk = await open();
  await desk.tab('Steps');
  await desk.button('Record').click();
  await desk.is({ state: 'recording' });
  await desk.focusWitness();
  desk.witness.tell('down 1', 'up 1', 'press F8', 'release F8');
  await (await pageOf(desk.app, 'toast')).getByText('as "Recording". F8 now plays the recording.').waitFor();
});

test("the user's launch opens the window, a launch at login does not, and an old login entry is mended", async ({
  x11,
}) => {
  const entry = x11.write(
    '.config/autostart/app.staccato.Staccato.desktop',
    '[Desktop Entry]\nExec="app"\nHidden=false\n',
  );
  const isOpen = () => visibleWindows(x11).some(({ name }) => name === 'Staccato');
  await startWindowManager(x11);
  await startTray(x11);
  const atLogin = await launchApp(x11, ['--at-login']);
  expect(await x11.spawn([...appCommand(), '--at-login']).exited).toBe(0);
  expect(atLogin.windows()).toEqual([]);
  expect(readFileSync(entry, 'utf8')).toBe('[Desktop Entry]\nExec="app" --at-login\nHidden=false\n');
  await atLogin.close();
  await launchApp(x11);
  await expect.poll(isOpen).toBe(true);
});
