import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, beforeAll, expect, test } from 'vitest';
import { ROOT } from '../../build/paths';
import { RATE_PRESETS } from '../../src/profile/presets';
import { appCommand, launchApp, pageOf, visibleWindows } from './app';
import { expectClicks, places } from './fixtures';
import { handOn, middleOf } from './hand';
import { badge, urlOf } from './pictures';
import { Stage } from './stage';
import { trayMenuOn } from './tray-menu';
import { until } from './until';
import { startDesktopSession, windowsOfType } from './x11-desktops';

const TRIPS = 20;

/** What a person must be able to do on any X11 desktop, with the mouse, during a run. */
export function realDesktopSuite(name, { workArea, separatorPx, launcher, logOut }) {
  const stage = new Stage();
  const ending = [];
  const is = (status) => expect.poll(() => stage.ask('status')).toMatchObject(status);
  const windowOf = () => visibleWindows(stage).find((each) => each.name === 'Staccato');
  beforeAll(async () => {
    await startDesktopSession(await stage.openDisplay(), name);
    return () => stage.close();
  });
  afterEach(async () => {
    // A test that fails may leave a menu up, which would take the next one's input.
    stage.exec('xdotool', 'key', 'Escape', 'Escape');
    for (const end of ending.splice(0)) await end();
  });

  async function launch(profile, flags, area) {
    stage.write('config/profiles/Default.json', profile);
    const witness = await stage.witness(area);
    const app = await launchApp(stage, flags);
    ending.push(
      () => witness.program.end(),
      () => app.close(),
    );
    return { app, witness, hand: handOn(witness) };
  }

  /** The witness fills all but the panels, so a click that is counted and not received went astray. */
  async function launchToTray(profile) {
    const desk = await launch(profile, ['--at-login'], workArea);
    await desk.hand.moveTo({ x: 500, y: 400 });
    return { ...desk, tray: await trayMenuOn(stage, desk.hand, { separatorPx }) };
  }

  test.for([1, 10, 100, 1000])(
    `at %i a second, the rate is changed from the tray ${TRIPS} times of ${TRIPS}, and no click goes astray`,
    { timeout: 300_000 },
    async (rate) => {
      const { witness, hand, tray } = await launchToTray({ rate });
      const others = RATE_PRESETS.filter((each) => each !== rate && each !== 'max');
      witness.tap('F8');
      for (let trip = 0; trip < TRIPS; trip++) {
        await witness.receives(witness.all('down').length + 1);
        const wanted = others[trip % others.length];
        await tray.open();
        await tray.choose('Rate', RATE_PRESETS.indexOf(wanted), RATE_PRESETS.length);
        await is({ state: 'running', rate: wanted });
        await hand.moveTo({ x: 500, y: 400 });
        await witness.receives(witness.all('down').length + 1);
        await stage.ask('set', { rate });
      }
      const { last } = await stage.ask('stop');
      await expectClicks(witness, last.clicks);
    },
  );

  /** A run at 100 a second, in a window that the window manager has framed and maximised. */
  async function clickInMaximisedGame() {
    const { witness, hand } = await launch({ rate: 100 }, ['--at-login'], [0, 0, 1, 1]);
    const tray = await trayMenuOn(stage, hand, { separatorPx });
    const game = await stage
      .spawn(['/usr/bin/python3', join(ROOT, 'test/rig/programs/maximised.py')])
      .says(/^maximise$/m);
    ending.push(() => game.end());
    const said = () => game.stdout.trim().split('\n');
    const clicks = () => said().filter((word) => word === 'click').length;
    const content = await until('the game to fill the screen', () =>
      visibleWindows(stage).find(({ name, width }) => name === 'Game' && width > 1200),
    );
    await hand.moveTo({ x: 500, y: 400 });
    witness.tap('F8');
    return {
      witness,
      hand,
      tray,
      content,
      frameActions: () => said().filter((word) => word !== 'click'),
      async clicksOn() {
        const before = clicks();
        await until('more clicks', () => clicks() > before + 2);
      },
    };
  }

  test("a run waits over a maximised game's title bar, and goes on below it", async () => {
    const { hand, content, clicksOn } = await clickInMaximisedGame();
    await clicksOn();
    await hand.moveTo({ x: 400, y: content.y - 10 });
    await is({ pausedBy: 'frame' });
    await hand.moveTo({ x: 400, y: content.y + 10 });
    await clicksOn();
  });

  test("a run waits while a panel's menu is up, wherever the pointer is", async () => {
    const { witness, hand, tray } = await launchToTray({ rate: 100 });
    witness.tap('F8');
    for (const open of [tray.open, () => hand.moveTo(launcher).then(() => hand.click())]) {
      await witness.receives(witness.all('down').length + 2);
      await open();
      await is({ pausedBy: 'menu' });
      await hand.moveTo({ x: 600, y: 300 });
      const { seconds, clicks } = await stage.ask('status');
      await until('a while', async () => (await stage.ask('status')).seconds > seconds + 0.5);
      await is({ pausedBy: 'menu', clicks });
      witness.tap('Escape');
    }
    await witness.receives(witness.all('down').length + 2);
  });

  test('the menu keeps its height after a run, every submenu is on the screen, and Quit can be reached', async () => {
    const { app, witness, hand, tray } = await launchToTray({ count: 2 });
    const { height } = await tray.open();
    await tray.choose('Workers', 1, 5);
    await hand.moveTo({ x: 500, y: 400 });
    witness.tap('F8');
    await is({ state: 'idle', last: { reason: 'count' } });
    expect((await tray.open()).height).toBe(height);
    await tray.choose('Button', 1, 5);
    await expect
      .poll(() => JSON.parse(readFileSync(`${stage.home}/profiles/Default.json`, 'utf8')))
      .toMatchObject({ workers: 2, button: 'right' });
    const child = app.process();
    await tray.open();
    await tray.choose('Quit');
    await expect.poll(() => child.exitCode).toBe(0);
  });

  test("a click on the icon just as the menu changes opens Staccato's menu, not the panel's", async () => {
    const { witness, tray } = await launchToTray({ rate: 10 });
    const close = () => until('the menu to close', () => tray.menus().length === 0 || witness.tap('Escape'));
    const { height } = await tray.open();
    await close();
    for (let change = 0; change < 8; change++) {
      await stage.ask('set', { rate: change % 2 ? 25 : 50 });
      await tray.open();
      // Plasma may still be exchanging the rows. The panel's menu would never get this height.
      await expect.poll(() => tray.menus().map((menu) => menu.height)).toEqual([height]);
      await close();
    }
  });

  test('a picture is clicked once each time it appears, with the window open beside it', async () => {
    const { app, witness } = await launch(
      { image: urlOf(badge(0x22_cc55)), once: true },
      [],
      [900, 100, 380, 600],
    );
    await (await pageOf(app)).getByText('each time it appears').waitFor();
    witness.tell('move 1000 600');
    witness.tap('F8');
    for (const count of [1, 2, 3]) {
      await is({ why: 'the picture has not appeared anew' });
      witness.tell(`badge 22cc55 1000 ${100 + 100 * count}`);
      await expectClicks(witness, count);
    }
    expect(places(witness.all('down'))).toEqual(['1012,212', '1012,312', '1012,412']);
  });

  test("at the top rate, a run works neither the window's frame nor its drop-down list", async () => {
    const { app, witness, hand } = await launch({ rate: 'max' }, [], [900, 100, 380, 600]);
    const page = await pageOf(app);
    await page.getByText('Ready').waitFor();
    const frame = await until('the window', windowOf);
    await page.evaluate(() => {
      window.presses = 0;
      addEventListener('mousedown', () => window.presses++, true);
    });
    const visit = async (place) => {
      witness.tell('move 1000 300');
      await witness.receives(witness.all('down').length + 50);
      witness.tell(`move ${place.x} ${place.y}`);
      await is({ pausedBy: 'window' });
      await witness.forget();
    };
    witness.tell('move 1000 300');
    witness.tap('F8');
    const titleBar = { x: middleOf(frame).x, y: frame.y - 12 };
    const closeButton = { x: frame.x + frame.width - 12, y: frame.y - 12 };
    const border = { x: frame.x - 2, y: middleOf(frame).y };
    for (const place of [titleBar, closeButton, border, middleOf(frame)]) await visit(place);
    expect([windowOf(), await page.evaluate(() => window.presses)]).toEqual([frame, 0]);

    await stage.ask('set', { rate: 1000 });
    const box = await page.getByLabel('Unit').boundingBox();
    await visit(middleOf({ ...box, x: frame.x + box.x, y: frame.y + box.y }));
    hand.click();
    const list = await until('the list', () => windowsOfType(stage, /TYPE_MENU/)[0]);
    await hand.moveTo({ x: middleOf(list).x, y: list.y + list.height - 10 });
    await is({ pausedBy: 'menu' });
    await until('the list to close', () => windowsOfType(stage, /TYPE_MENU/).length === 0 || hand.click());
    await page.getByLabel('Every').waitFor();
    await is({ state: 'running', pausedBy: 'window', rate: 1000 / (1000 * 3_600_000) });
  });

  /** Call it last: it ends the session. */
  const testLogout = () =>
    test('logging out during a run lets go, and ends the app in order', async () => {
      const shell = stage
        .exec('pgrep', '-n', '-f', '-g', String(stage.session.pid), 'panel|plasmashell')
        .trim();
      const manager = /SESSION_MANAGER=([^\0]*)/.exec(readFileSync(`/proc/${shell}/environ`, 'utf8'))[1];
      stage.write('config/profiles/Default.json', { press: 'hold' });
      const witness = await stage.witness(workArea);
      witness.tell('move 500 400');
      const app = stage.spawn([...appCommand(), '--at-login'], { env: { SESSION_MANAGER: manager } });
      await app.says(/is ready/);
      witness.tap('F8');
      await witness.receives(1);
      // As dbus-run-session and a display manager do.
      stage.session.child.on('exit', () => stage.bus.end());
      stage.spawn(logOut);
      expect(await app.exited).toBe(0);
      expect(app.stderr).not.toMatch(/FATAL|abruptly/);
      await expectClicks(witness, 1);
    });

  return { stage, launch, windowOf, clickInMaximisedGame, testLogout };
}
