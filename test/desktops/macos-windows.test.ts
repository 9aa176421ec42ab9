import { rmSync } from 'node:fs';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { places } from '../rig/fixtures';
import { MacStage } from '../rig/macos/stage';
import { until } from '../rig/until';
import type { Witness } from '../rig/witness';

/* What the macOS back end makes of the window server's list, as the stand-in library gives it. */

const SCREEN = [0, 0, 1440, 900];
const GAME = { id: 11, owner: 501, program: 'MyGame', title: 'Level 1', bounds: [20, 50, 200, 200] };
const CHAT = { id: 12, owner: 502, program: 'Chaté', title: 'Friends', bounds: [300, 50, 200, 200] };
const SYSTEM = [
  { id: 1, owner: 60, program: 'Window Server', layer: 24, bounds: [0, 0, 1440, 24] },
  // It covers the display, though its icons are at the bottom.
  { id: 2, owner: 70, program: 'Dock', layer: 20, bounds: SCREEN },
  { id: 3, owner: 80, program: 'Dimmer', layer: 1000, bounds: SCREEN },
  { id: 4, owner: 81, program: 'Ghost', layer: 101, alpha: 0, bounds: SCREEN },
];

let stage: MacStage;
let witness: Witness;
const show = (...windows) => stage.showWindows(...SYSTEM, ...windows);
beforeEach(async () => {
  stage = new MacStage();
  witness = await stage.witness();
  stage.placePointer(100, 100);
  show(GAME, CHAT);
});
afterEach(() => stage.close());

const pausedBy = (program, reason) =>
  until(`a pause by ${reason}`, () => program.events('paused').at(-1)?.reason === reason);
const moreClicks = () => witness.receives(witness.all('down').length + 3);

test.for(['--only-in myGAME', '--only-in level', '--not-in chaté'])(
  'with %s a run lets go and pauses while another program is in front',
  async (flags) => {
    const program = await stage.run(`${flags} --now --press hold`);
    await witness.receives(1);
    show(CHAT, GAME);
    await pausedBy(program, 'app');
    await witness.receives(1, 'up');
    show(GAME, CHAT);
    await witness.receives(2);
    witness.tap('F8');
    expect(await program.event('stopped')).toMatchObject({ reason: 'hotkey' });
    expect(await witness.held()).toBe(0);
  },
);

test('without the Screen Recording permission there are no titles, and a program is still known by its name', async () => {
  stage.switchOn('mayNotSee');
  const program = await stage.run('--now --only-in MyGame --count 3');
  expect(await program.event('stopped')).toMatchObject({ reason: 'count' });
  expect(await stage.staccato('run', '--now', '--window', 'level').result()).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('No window has "level"'),
  });
});

/** Without flags it is the app's run, which has the guard. */
async function start(flags = '') {
  if (flags) return void (await stage.run(`--now ${flags}`));
  await stage.guardedRun();
  await stage.ask('start');
}
const isPausedBy = (reason) => expect.poll(async () => (await stage.ask('status')).pausedBy).toBe(reason);

test.for([
  ['another window', '--only-in MyGame --rate 500', '400 100', 'otherWindow'],
  ['the Dock', '', '700 860', 'panel'],
  ['the menu bar', '', '700 10', 'panel'],
])('no click reaches %s', async ([, flags, place, reason]) => {
  await start(flags);
  for (let trip = 0; trip < 10; trip++) {
    // A posted move lags, so the run's undoing of a drag may still take the pointer away again.
    const clicks = witness.all('down').length;
    await until(
      'more clicks',
      () => witness.tell('move 100 100') ?? witness.all('down').length >= clicks + 3,
    );
    await until(
      'a pause',
      async () => witness.tell(`move ${place}`) ?? (await stage.ask('status')).pausedBy === reason,
    );
  }
  expect(new Set(places(witness.all('down')))).toEqual(new Set(['100,100']));
});

test("beside the Dock's icons a run goes on, and only a menu of the menu bar pauses it", async () => {
  stage.placePointer(100, 860);
  await start();
  await moreClicks();
  show({ id: 20, owner: 90, program: 'Clock', layer: 101, bounds: [1200, 25, 200, 300] }, GAME);
  await isPausedBy('menu');
  show({ id: 21, owner: GAME.owner, program: 'MyGame', layer: 101, bounds: [90, 500, 200, 390] }, GAME);
  await isPausedBy(null);
  await moreClicks();
});

test('points follow their window, wait while it is covered or hidden, and the run ends with it', async () => {
  const program = await stage.run('--now --window mygame --at 10,20 --rate 20');
  expect(places(await witness.receives(1))[0]).toBe('30,70');
  const moved = { ...GAME, bounds: [100, 400, 200, 200] };
  show(moved, CHAT);
  await until('a click at the new place', () => places(witness.all('down')).includes('110,420'));
  show({ ...CHAT, bounds: [50, 350, 200, 200] }, moved);
  await pausedBy(program, 'otherWindow');
  show(CHAT, { ...moved, isHidden: true });
  await pausedBy(program, 'hidden');
  show(CHAT);
  expect(await program.event('stopped')).toMatchObject({ reason: 'window' });
});

test('background clicks are refused, with the reason', async () => {
  const flags = '--now --window MyGame --background --at 1,1'.split(' ');
  expect(await stage.staccato('run', ...flags).result()).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('no public way'),
  });
});

test('a schedule waits for an unlocked screen, and --keep-awake lasts as long as its run', async () => {
  stage.env.TZ = 'UTC';
  const soon = () => ({ schedule: `daily ${new Date(Date.now() + 1500).toISOString().slice(11, 23)}` });
  const lock = stage.write('mac-locked', '');
  const program = await stage.run('--count 2 --keep-awake');
  await stage.ask('set', soon());
  expect((await program.event('missed')).message).toContain('locked');
  rmSync(lock);
  await stage.ask('set', soon());
  expect((await witness.receives(2, 'sleep')).map(({ what }) => what)).toEqual(['off', 'on']);
  expect(witness.all('down')).toHaveLength(2);
});
