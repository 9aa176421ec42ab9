import { expect, test } from 'vitest';
import { launchApp, pageOf, visibleWindows } from '../rig/app';
import { compiled } from '../rig/compile';
import { test as staged } from '../rig/fixtures';
import { realDesktopSuite } from '../rig/real-desktop-suite';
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

const TRIPS = 100;
const HANDS_RIGHT_CLICK = '3';
test(`with a game maximised, ${TRIPS} trips to the tray at 100 a second click neither its frame nor the panel`, {
  timeout: 300_000,
}, async () => {
  const watcher = await stage.spawn([compiled('test/rig/programs/press-receivers.c')]).says(/ready/);
  const { witness, hand, tray, content, clicksOn, frameActions } = await clickInMaximisedGame();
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
  watcher.end();
  // XFCE's window manager is handed every press first: on its frames, and on the panels and programs in them.
  const presses = watcher.stdout.split('\n').map((line) => line.split(' '));
  const [manager] = presses.find(([, window]) => window === content.id);
  const elsewhere = presses.filter(([client, window]) => client === manager && window !== content.id);
  expect(elsewhere.map(([, , button]) => button)).toEqual(Array(TRIPS).fill(HANDS_RIGHT_CLICK));
  expect(frameActions()).toEqual(['maximise']);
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
