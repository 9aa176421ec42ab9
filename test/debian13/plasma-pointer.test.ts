import { setTimeout as delay } from 'node:timers/promises';
import { afterEach, beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { distance } from '../../src/profile/points';
import { RATE_PRESETS } from '../../src/profile/presets';
import { launchApp, pageOf } from '../rig/app';
import { expectClicks, places } from '../rig/fixtures';
import { handOn, middleOf } from '../rig/hand';
import { Stage } from '../rig/stage';
import { trayMenuOn } from '../rig/tray-menu';
import { until } from '../rig/until';
import { type Plasma6, startPlasma6 } from '../rig/wayland/plasma6';
import { tap, waylandWitness } from '../rig/wayland/session';
import type { Witness } from '../rig/witness';

const TRIPS = 20;
const HOME = { x: 200, y: 200 };

/** A GTK button that says each time it is clicked. */
const COUNTER = `
import gi
gi.require_version('Gtk', '3.0')
from gi.repository import Gtk
window, button = Gtk.Window(title='MyGame', default_width=300, default_height=200), Gtk.Button()
button.connect('clicked', lambda _: print('clicked', flush=True))
window.add(button)
window.show_all()
Gtk.main()`;

const stage = new Stage();
const ending = [];
let plasma: Plasma6;
let witness: Witness;
let hand: ReturnType<typeof handOn>;
const is = (status) => expect.poll(() => stage.ask('status')).toMatchObject(status);
const more = () => witness.receives(witness.all('down').length + 2);
const windowNamed = (pattern) =>
  until(`${pattern}`, () => plasma.windows().find(({ title }) => pattern.test(title)));

beforeAll(async () => {
  plasma = await startPlasma6(stage, { hasPanel: true });
  witness = await waylandWitness(stage, plasma.user, { isTiled: true });
  hand = handOn(plasma.hands);
  // The consent is remembered from here on.
  await (await stage.run('--now --count 1')).exited;
  return () => stage.close();
});
beforeEach(async () => {
  await hand.moveTo(HOME);
  await witness.forget();
});
afterEach(async () => {
  for (const _ of [1, 2]) await tap(plasma.user, 'Escape');
  for (const end of ending.splice(0)) await end();
});

function endAfter(program) {
  ending.push(() => program.end() ?? program.exited);
  return program;
}
/** Undoing a drag can cost a flick its last few milliseconds, and then a person moves on to where they meant to be. */
async function reach(place, hasArrived) {
  await hand.moveTo(place);
  await until('the pointer to arrive', async () => {
    if (await hasArrived()) return true;
    for (const y of [place.y + 2, place.y]) await hand.moveTo({ ...place, y });
  });
}
const isPausedBy = (reason) => async () => (await stage.ask('status')).pausedBy === reason;
const run = async (flags) => endAfter(await stage.run(`--now ${flags}`));

describe.for(['libei', 'portal'])('with --backend %s', (backend) => {
  test.for([
    ['--stop-on-move', { x: 260, y: 200 }, 'moved'],
    ['--stop-at-corner', { x: 1279, y: 0 }, 'corner'],
    ['--stop-zone 400,100,200x200', { x: 500, y: 200 }, 'zone'],
  ])('%s stops a run', async ([flags, place, reason]) => {
    const program = await run(`--backend ${backend} --rate 50 ${flags}`);
    await more();
    await reach(place, () => program.events('stopped').length > 0);
    expect(await program.event('stopped')).toMatchObject({ reason });
    expect(await witness.held()).toBe(0);
  });
});

test("a run's own moves are not taken for the user's, and it puts the pointer back", async () => {
  const program = await run(
    '--stop-on-move --return-pointer --at 50,300 --at 900,500 --rate 200 --count 200',
  );
  expect(await program.event('stopped')).toMatchObject({ reason: 'count' });
  expect(new Set(places(await witness.receives(200)))).toEqual(new Set(['50,300', '900,500']));
  await witness.held();
  expect(witness.all('held').at(-1)).toMatchObject(HOME);
});

test('a press that lasts ends where it began, though the user moves the pointer', async () => {
  await run('--rate 10');
  for (const x of [600, 200, 700, 300, 800, 400]) {
    await witness.receives(witness.all('down').length + 2);
    // The hand sets off in the middle of the press.
    await delay(15);
    await hand.moveTo({ x, y: 300 });
  }
  await expectClicks(witness, (await stage.ask('stop')).last.clicks);
  const ups = witness.all('up');
  const strays = witness.all('down').map((down, index) => distance(down, ups[index]));
  expect(Math.max(...strays)).toBeLessThan(4);
});

test('a run pauses in a pause zone, and while the pointer moves', async () => {
  const program = await run('--rate 50 --pause-on-move --pause-zone 400,100,200x200');
  await more();
  await reach({ x: 500, y: 200 }, isPausedBy('zone'));
  await hand.moveTo(HOME);
  await more();
  expect(program.events('paused').map(({ reason }) => reason)).toContain('moving');
});

test('with --only-in, a real program gets the clicks, and the window that the pointer crosses to gets none', async () => {
  const game = endAfter(stage.spawn(['python3', '-c', COUNTER]));
  const middle = middleOf(await windowNamed(/MyGame/));
  const clicked = () => game.stdout.split('\n').length - 1;
  await hand.moveTo(middle);
  await run('--only-in mygame --rate 100');
  for (let trip = 0; trip < TRIPS; trip++) {
    const wanted = clicked() + 2;
    await hand.moveTo(middle);
    await until('its clicks', () => clicked() >= wanted);
    await reach(HOME, isPausedBy('otherWindow'));
  }
  expect(await witness.story()).toEqual([]);
  hand.click();
  await is({ pausedBy: 'app' });
});

test('points follow the window that they are tied to', async () => {
  const game = endAfter(stage.spawn(['python3', '-c', COUNTER]));
  await windowNamed(/MyGame/);
  expect(await (await run('--window mygame --at 150,150 --count 3')).exited).toBe(0);
  await game.says(/(clicked\n){3}/);
});

async function launch(profile, ...flags) {
  stage.write('config/profiles/Default.json', profile);
  const app = await launchApp(stage, ['--ozone-platform=wayland', ...flags]);
  ending.push(() => app.close());
  await is({ hotkey: 'F8' });
  return app;
}

test(`at 100 a second, the rate is changed from the tray ${TRIPS} times of ${TRIPS}, and no click goes astray`, {
  timeout: 300_000,
}, async () => {
  await launch({ rate: 100 }, '--at-login');
  const shell = {
    display: plasma.outerDisplay,
    panels: () => plasma.windows().filter(({ isPanel }) => isPanel),
    menus: () => plasma.windows().filter(({ isMenu }) => isMenu),
  };
  const tray = await trayMenuOn(stage, hand, { separatorPx: 7, shell });
  const others = RATE_PRESETS.filter((each) => each !== 100 && each !== 'max');
  await tap(plasma.user, 'F8');
  for (let trip = 0; trip < TRIPS; trip++) {
    await more();
    const wanted = others[trip % others.length];
    await tray.open();
    await tray.choose('Rate', RATE_PRESETS.indexOf(wanted), RATE_PRESETS.length);
    await is({ state: 'running', rate: wanted });
    await stage.ask('set', { rate: 100 });
    await hand.moveTo(HOME);
  }
  // The witness lies under all but the panel, so a click that is counted and not received went astray.
  await expectClicks(witness, (await stage.ask('stop')).last.clicks);
});

test("a run keeps off Staccato's window and its frame", async () => {
  const page = await pageOf(await launch({ rate: 100 }));
  const frame = await windowNamed(/^Staccato$/);
  await page.evaluate(() => {
    window.presses = 0;
    addEventListener('mousedown', () => window.presses++, true);
  });
  await hand.moveTo(middleOf(frame));
  await tap(plasma.user, 'F8');
  await is({ pausedBy: 'window' });
  await hand.moveTo({ x: middleOf(frame).x, y: frame.y + 12 });
  await is({ pausedBy: 'window', clicks: 0 });
  await hand.moveTo(HOME);
  await more();
  expect(await page.evaluate(() => window.presses)).toBe(0);
});

test('resting clicks, and the dwell bar stays on top at its side and chooses the next click', async () => {
  const bar = await pageOf(await launch({ mode: 'dwell', dwellTime: '0.5s' }, '--at-login'), 'palette');
  await stage.ask('start');
  await is({ state: 'running' });
  await hand.moveTo({ x: 300, y: 400 });
  expect(places(await witness.receives(1, 'up'))).toEqual(['300,400']);
  const box = await bar.getByRole('button', { name: 'Right' }).boundingBox();
  const place = await windowNamed(/Staccato overlay/);
  const [x, y] = /(\d+),(\d+)/.exec(place.title).slice(1).map(Number);
  expect(place).toMatchObject({ x, y, isOnTop: true });
  await hand.moveTo(middleOf({ ...box, x: x + box.x, y: y + box.y }));
  await is({ dwell: { next: 'right' } });
  await hand.moveTo(HOME);
  await witness.receives(2, 'up');
  expect(await witness.story()).toEqual(['down 1', 'up 1', 'down 3', 'up 3']);
});
