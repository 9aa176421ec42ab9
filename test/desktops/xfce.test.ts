import { expect, test } from 'vitest';
import { launchApp, pageOf, visibleWindows } from '../rig/app';
import { compiled } from '../rig/compile';
import { test as staged } from '../rig/fixtures';
import { realDesktopSuite } from '../rig/real-desktop-suite';
import { RealProgram } from '../rig/real-programs';
import { until } from '../rig/until';
import { startDesktopSession } from '../rig/x11-desktops';

const { stage, launch, clickInMaximisedGame, testLogout } = realDesktopSuite('XFCE', {
  workArea: [0, 27, 1280, 720],
  separatorPx: 1,
  launcher: { x: 50, y: 12 },
  logOut: ['xfce4-session-logout', '--logout', '--fast'],
});

test('the window follows a dark GTK theme, also where a portal has no preference', async () => {
  const ask = (...words) => stage.spawn(['dbus-send', '--session', '--print-reply', ...words]).result();
  stage.spawn(['/usr/libexec/xdg-desktop-portal-gtk']);
  await until(
    'the back end',
    async () =>
      (await ask('--dest=org.freedesktop.impl.portal.desktop.gtk', '/', 'org.freedesktop.DBus.Peer.Ping'))
        .code === 0,
  );
  stage.spawn(['/usr/libexec/xdg-desktop-portal']);
  const read = 'org.freedesktop.portal.Settings.Read string:org.freedesktop.appearance string:color-scheme';
  await until('the portal', async () =>
    /uint32 0/.test(
      (
        await ask(
          '--dest=org.freedesktop.portal.Desktop',
          '/org/freedesktop/portal/desktop',
          ...read.split(' '),
        )
      ).stdout,
    ),
  );
  for (const [theme, isDark] of [
    ['Adwaita-dark', true],
    ['Adwaita', false],
  ]) {
    stage.exec('xfconf-query', '-c', 'xsettings', '-p', '/Net/ThemeName', '-s', theme);
    const { app } = await launch({}, [], [0, 100, 100, 100]);
    const page = await pageOf(app);
    await expect
      .poll(() => page.evaluate(() => matchMedia('(prefers-color-scheme: dark)').matches))
      .toBe(isDark);
    await app.close();
  }
});

test("the programs to choose from are the user's, without the desktop's own windows", async () => {
  const notes = stage.spawn(['xterm', '-T', 'Notes']);
  const page = await pageOf((await launch({ onlyIn: 'XTerm' }, [], [0, 100, 100, 100])).app);
  await page.getByText('Press F8 there.').waitFor();
  const programs = async () =>
    (await page.evaluate(() => staccato.send({ type: 'windows' }))).result.map(({ program }) => program);
  await until('xterm', async () => (await programs()).includes('XTerm'));
  expect((await programs()).filter((name) => name !== 'Witness')).toEqual(['XTerm']);
  notes.end();
});

/** Returns how to end the watch, which gives the buttons that were pressed on anything but this window. */
async function watchPressesBeside(content) {
  const watcher = await stage.spawn([compiled('test/rig/programs/press-receivers.c')]).says(/ready/);
  return () => {
    watcher.end();
    // XFCE's window manager is handed every press first: on its frames, and on the panels and programs in them.
    const presses = watcher.stdout.split('\n').map((line) => line.split(' '));
    const [manager] = presses.find(([, window]) => window === content.id);
    return presses
      .filter(([client, window]) => client === manager && window !== content.id)
      .map(([, , button]) => button);
  };
}

const TRIPS = 100;
const HANDS_RIGHT_CLICK = '3';
test(`with a game maximised, ${TRIPS} trips to the tray at 100 a second click neither its frame nor the panel`, {
  timeout: 300_000,
}, async () => {
  const { witness, hand, tray, content, clicksOn, frameActions } = await clickInMaximisedGame();
  const pressesBeside = await watchPressesBeside(content);
  for (let trip = 0; trip < TRIPS; trip++) {
    await clicksOn();
    // By way of the title bar's buttons or its middle, and every other time with a rest there.
    await hand.moveTo({ x: 1270 - ((trip * 22) % 110) - (trip % 3 ? 0 : 500), y: content.y - 10 });
    if (trip % 2) await expect.poll(() => stage.ask('status')).toMatchObject({ pausedBy: 'frame' });
    await tray.open();
    await until('the menu to close', () => tray.menus().length === 0 || witness.tap('Escape'));
    await hand.moveTo({ x: 300 + 7 * trip, y: 400 });
  }
  await clicksOn();
  await stage.ask('stop');
  expect(pressesBeside()).toEqual(Array(TRIPS).fill(HANDS_RIGHT_CLICK));
  expect(frameActions()).toEqual(['maximise']);
});

// A tablet's pointer jumps, and so does a flick of the mouse that a game puts back in its middle a frame later.
test(`${TRIPS} jumps from the middle of Minetest onto its title bar and another window's click neither`, {
  timeout: 300_000,
}, async ({ onTestFinished }) => {
  const { witness } = await launch({}, ['--at-login'], [0, 0, 1, 1]);
  const game = await RealProgram.openOnDesktop(stage, 'Minetest', 'count', 30);
  const notes = stage.spawn(['xterm', '-T', 'Notes', '-geometry', '30x2+40+680']);
  for (const program of [game.program, game.hand.program, notes]) onTestFinished(() => program.end());
  const other = await until('xterm', () => visibleWindows(stage).find(({ name }) => name === 'Notes'));
  stage.exec('xdotool', 'windowactivate', '--sync', other.id, 'key', 'alt+F12');
  stage.exec('xdotool', 'windowactivate', '--sync', game.findWindow().id, 'key', 'alt+F10');
  const content = await until(
    'Minetest to fill the screen',
    () => game.findWindow().width > 1200 && game.findWindow(),
  );
  const pressesBeside = await watchPressesBeside(content);
  const clicksOn = async () => {
    witness.tell('move 640 400');
    const before = (await stage.ask('status')).clicks;
    await until('more clicks', async () => (await stage.ask('status')).clicks > before + 20);
  };
  const runs = [
    { rate: 100 },
    { rate: 1000 },
    { rate: 'max' },
    { rate: 500, clicks: 2 },
    // On a title bar, the wheel rolls the window up.
    { rate: 1000, clicks: 1, scroll: 'up' },
  ];
  witness.tap('F8');
  for (let jump = 0; jump < TRIPS; jump++) {
    await stage.ask('set', runs[Math.floor((jump * runs.length) / TRIPS)]);
    await clicksOn();
    const [x, y] = jump % 2 ? [other.x + 90, other.y] : [1270 - ((jump * 11) % 110), content.y];
    witness.tell(`move ${x} ${y - 10}`);
    await witness.held();
  }
  await clicksOn();
  await stage.ask('stop');
  expect(pressesBeside()).toEqual([]);
  expect(game.findWindow()).toEqual(content);
});

testLogout();

staged('at 2x on 1600x900, the window fits, and all of it can be reached', async ({ stage: small }) => {
  await startDesktopSession(await small.openDisplay('1600x900'), 'XFCE');
  small.exec('xfconf-query', ...'-c xsettings -p /Gdk/WindowScalingFactor -n -t int -s 2'.split(' '));
  const page = await pageOf(await launchApp(small));
  const { y, width, height } = await until('the window', () =>
    visibleWindows(small).find(({ name }) => name === 'Staccato'),
  );
  expect([width, y + height <= 900]).toEqual([880, true]);
  await page.getByText('Time').scrollIntoViewIfNeeded();
  const box = await page.getByText('Time').boundingBox();
  expect(2 * (box.y + box.height)).toBeLessThan(height);
});
