import { setTimeout as delay } from 'node:timers/promises';
import { afterEach, beforeAll, expect, test } from 'vitest';
import type { Program } from '../rig/program';
import { Stage } from '../rig/stage';
import { until } from '../rig/until';
import { type Gnome48, startGnome48 } from '../rig/wayland/gnome48';
import { tap, type User, waylandWitness } from '../rig/wayland/session';
import type { Witness } from '../rig/witness';

/* The ways in which GNOME hides the stop key. Each `delay` here is how long a finger stays on or off a key, never a wait for a result. */

const STOPS = Number(process.env.STOPS ?? 5);
const PATIENT = { timeout: 120_000 + 10_000 * STOPS };
const CLOCK = [640, 15];

const stage = new Stage();
let gnome: Gnome48;
let user: User;
let witness: Witness;
let program: Program;
beforeAll(async () => {
  gnome = await startGnome48(stage);
  ({ user } = gnome);
  // Not full-screen, so that the top bar shows.
  witness = await waylandWitness(stage, user, { isTiled: true });
  return () => stage.close();
});
afterEach(async () => {
  program.end();
  await program.exited;
});

async function launch(flags) {
  program = await stage.run(flags);
  await user.moveTo(300, 300);
  await witness.forget();
}

/** Plays each trial, which must start one run, and returns how each run ended. */
async function endingsOf(flags, trial) {
  await launch(flags);
  for (let count = 1; count <= STOPS; count++) {
    await trial(() => program.event('stopped', count));
    await program.event('stopped', count);
    await until('the release', async () => (await witness.held()) === 0);
    await delay(100);
  }
  expect(await stage.ask('status')).toMatchObject({ state: 'idle' });
  expect(program.events('started')).toHaveLength(STOPS);
  return program.events('stopped');
}

const expectAll = (endings, ending) => expect(endings).toMatchObject(Array(STOPS).fill(ending));
const more = (kind = 'down') => witness.receives(witness.all(kind).length + 2, kind);

async function pressF8(ms = 90) {
  await user.key('F8', true);
  await delay(ms * (0.5 + Math.random()));
  await user.key('F8', false);
}

test.for(['Shift_L', 'Control_L'])(
  'a hold ends though %s goes down before F8 comes up',
  PATIENT,
  async (key) => {
    const endings = await endingsOf('--mode hold --rate 100', async (stopped) => {
      await user.key('F8', true);
      await more();
      await user.key(key, true);
      await user.key('F8', false);
      if (Math.random() < 0.5) await stopped();
      await user.key(key, false);
    });
    expectAll(endings, { reason: 'released' });
  },
);

test.for(['--key Shift --press hold', '--key Ctrl+J --rate 100'])(
  'a hold of %s ends',
  PATIENT,
  async (flags) => {
    const endings = await endingsOf(`--mode hold ${flags}`, async () => {
      const before = witness.all('keydown').length;
      await user.key('F8', true);
      await witness.receives(before + 1, 'keydown');
      await user.key('F8', false);
    });
    expectAll(endings, { reason: 'released' });
  },
);

test("a chord's hold ends when its modifier goes up first", PATIENT, async () => {
  const endings = await endingsOf('--mode hold --hotkey Ctrl+F9 --rate 100', async () => {
    for (const key of ['Control_L', 'F9']) await user.key(key, true);
    await more();
    for (const key of ['Control_L', 'F9']) await user.key(key, false);
  });
  expectAll(endings, { reason: 'released' });
  expect(witness.all('keydown').filter(({ what }) => what === 'F9')).toEqual([]);
});

test('a hold goes on while the player walks and sprints', async () => {
  await launch('--mode hold --rate 100');
  await user.key('F8', true);
  for (const [key, down] of [
    ['w', true],
    ['Shift_L', true],
    ['w', false],
    ['Shift_L', false],
  ]) {
    await user.key(key, down);
    await witness.receives(witness.all('down').length + 60);
  }
  expect(program.events('stopped')).toEqual([]);
  await user.key('F8', false);
  expect(await program.event('stopped')).toMatchObject({ reason: 'released' });
  expect(witness.all('keydown').map(({ what }) => what)).toEqual(['w', 'Shift_L']);
});

test.for([
  ['goes down', ['+F8', '+Shift_L', '-F8', '-Shift_L']],
  ['comes up', ['+Shift_L', '+F8', '-Shift_L', '-F8']],
])('F8 stops a run though Shift %s during the press that started it', PATIENT, async ([, edges]) => {
  const endings = await endingsOf('--rate 100', async () => {
    for (const edge of edges) await user.key(edge.slice(1), edge[0] === '+');
    await more();
    await delay(800 * Math.random());
    await pressF8();
  });
  expectAll(endings, { reason: 'hotkey' });
});

test.for(['--key Ctrl+J --rate 100', '--key Shift+A --rate 10 --press 50ms', '--key Shift --press hold'])(
  'F8 stops a run of %s, and starts the next',
  PATIENT,
  async (flags) => {
    const endings = await endingsOf(flags, async (stopped) => {
      const before = witness.all('keydown').length;
      await pressF8();
      await witness.receives(before + 1, 'keydown');
      await delay(100 + 500 * Math.random());
      await pressF8();
      await stopped();
      // With its release lost, a press this soon after another could be a repeat, and so starts nothing.
      await delay(1200);
    });
    expectAll(endings, { reason: 'hotkey' });
  },
);

test('F8 that is held for long starts one run, and held again stops it', async () => {
  await launch('--rate 100');
  for (const count of [1, 2]) {
    await pressF8(2000);
    expect(await stage.ask('status')).toMatchObject({ state: count === 1 ? 'running' : 'idle' });
  }
  expect(program.events('started')).toHaveLength(1);
});

test('F8 that has stopped a run does not start it again when its repeats are held up', async () => {
  await launch('--rate 100');
  await pressF8();
  await more();
  await user.key('F8', true);
  await program.event('stopped');
  await delay(900);
  await gnome.askShell('(() => { for (const end = Date.now() + 400; Date.now() < end; ); return 0; })()');
  await delay(500);
  await user.key('F8', false);
  expect(await stage.ask('status')).toMatchObject({ state: 'idle' });
  expect(program.events('started')).toHaveLength(1);
});

const UNHEARD = { reason: 'error', message: expect.stringContaining('GNOME passes on no hotkey') };

async function closeMenu() {
  // The pointer leaves the clock first, or a click that the Shell has yet to read would open the menu again.
  // Not with `moveTo`, which goes by the hot corner.
  await user.moveBy(300 - CLOCK[0], 300 - CLOCK[1]);
  await until(
    'the menu to close',
    async () => (await gnome.askShell('Main.modalCount')) === 0 || tap(user, 'Escape'),
  );
}

test.for([2, 10, 100])(
  "at %i a second, a run whose click opens the clock's menu ends, and says why",
  PATIENT,
  async (rate) => {
    const endings = await endingsOf(`--rate ${rate}`, async (stopped) => {
      await pressF8();
      await witness.receives(witness.all('down').length + 1);
      await user.moveBy(CLOCK[0] - 300, CLOCK[1] - 300);
      await stopped();
      await closeMenu();
    });
    expectAll(endings, UNHEARD);
  },
);

test('a slow run ends when the user opens a menu between its clicks', PATIENT, async () => {
  const endings = await endingsOf('--interval 1h', async (stopped) => {
    const before = witness.all('up').length;
    await pressF8();
    await witness.receives(before + 1, 'up');
    await user.moveBy(CLOCK[0] - 300, CLOCK[1] - 300);
    for (const down of [true, false]) await user.button(1, down);
    await stopped();
    await closeMenu();
  });
  expectAll(endings, UNHEARD);
});

test("F8 with Alt, which is the Shell's own, ends a run", PATIENT, async () => {
  const endings = await endingsOf('--rate 100', async (stopped) => {
    await pressF8();
    await more();
    await user.key('Alt_L', true);
    await delay(60);
    await pressF8();
    await user.key('Alt_L', false);
    await stopped();
    await tap(user, 'Escape');
    await user.moveTo(300, 300);
  });
  expectAll(endings, UNHEARD);
});

test('a paused run outlasts a menu, and a slow one lets the desktop go idle', async () => {
  await launch('--interval 1h');
  await pressF8();
  await witness.receives(1, 'up');
  await until(
    'idleness',
    async () => (await gnome.askShell('global.backend.get_core_idle_monitor().get_idletime()')) > 1500,
  );
  await stage.ask('pause');
  await user.moveBy(CLOCK[0] - 300, CLOCK[1] - 300);
  for (const down of [true, false]) await user.button(1, down);
  const { seconds } = await stage.ask('status');
  await until('a while', async () => (await stage.ask('status')).seconds > seconds + 1.5);
  await closeMenu();
  expect(await stage.ask('resume')).toMatchObject({ state: 'running' });
});

test('the Overview ends a run', async () => {
  await launch('--interval 1h');
  await pressF8();
  await witness.receives(1, 'up');
  await until(
    'the stop',
    async () => program.events('stopped')[0] || tap(user, 'Super_L').then(() => delay(300)),
  );
  expect(program.events('stopped')).toMatchObject([UNHEARD]);
});
