import { setTimeout as delay } from 'node:timers/promises';
import { expect } from 'vitest';
import { test } from '../rig/fixtures';
import { runToEnd } from '../rig/program-trials';
import { RealProgram } from '../rig/real-programs';
import { until } from '../rig/until';

const times = (count, ...texts) => Array(count).fill(texts).flat();

test.for(['Chromium', 'Qt', 'GTK'])('nothing overtakes a click in %s', async (name, { x11 }) => {
  const form = await RealProgram.open(x11, name);
  const [field, one, two, send] = [50, 150, 250, 350].map((y) => form.at(100, y));
  const click = (place) => ({ type: 'click', ...place });
  const effectOf = async (profile) => {
    form.hand.tell('move 1200 700');
    await form.hand.held();
    x11.write('form.json', { count: 10, ...profile });
    const said = await form.during(['one', 'two', 'send'], () => runToEnd(x11, '--profile form.json'));
    return said.map(({ text }) => text);
  };
  expect(await effectOf({ at: [one], returnPointer: true })).toEqual(times(10, 'one'));
  expect(await effectOf({ steps: [click(one), click(two)] })).toEqual(times(10, 'one', 'two'));
  expect(await effectOf({ steps: [click(field), { type: 'text', text: 'abc' }, click(send)] })).toEqual(
    times(10, 'send abc'),
  );
});

/** Rests at a place until it has been clicked, and then moves down from it, as a hand does. */
async function wanderFrom(form, place, restMs) {
  form.hand.tell(`move ${place.x} ${place.y}`);
  await delay(restMs);
  for (let report = 0; report < 15; report++) {
    form.hand.tell('nudge 0 4');
    await delay(4);
  }
  await delay(100);
}

/** Each wander begins at another moment of the click's cycle. */
async function wanderDuringRun(x11, form, flags, placeNow) {
  const program = await x11.run(`--now ${flags}`);
  for (let round = 0; round < 12; round++) await wanderFrom(form, placeNow(), 200 + 17 * round);
  await x11.ask('stop');
  program.signal('SIGTERM');
  await program.exited;
}

test('moving the pointer during a run drops no file, as a fixed press would', async ({ x11 }) => {
  const form = await RealProgram.open(x11, 'GTK');
  const file = form.at(100, 185);
  const dropsWith = async (flags) =>
    (await form.during(['dropped'], () => wanderDuringRun(x11, form, flags, () => file))).length;
  expect(await dropsWith('')).toBe(0);
  expect(await dropsWith('--press 70ms')).toBeGreaterThan(0);
});

test('moving the pointer during a run drags no window, as a fixed press would', async ({ x11 }) => {
  const form = await RealProgram.open(x11, 'Qt');
  // Slower than a double click, which would maximise the window.
  const movedBy = async (flags) => {
    const before = form.at(0, 0);
    for (let round = 0; round < 6; round++) {
      const title = form.at(100 + 20 * round, -10);
      const clicks = await x11.run(`--count 1 ${flags}`);
      form.hand.tell(`move ${title.x} ${title.y}`);
      await form.hand.held();
      form.hand.tap('F8');
      await wanderFrom(form, title, 5 * round + 5);
      await clicks.event('stopped');
      clicks.signal('SIGTERM');
      await clicks.exited;
    }
    return form.at(0, 0).y - before.y;
  };
  expect(await movedBy('')).toBe(0);
  expect(await movedBy('--press 50ms')).toBeGreaterThan(0);
});

test.for(['GTK', 'Qt', 'Chromium'])(
  'background clicks reach %s on another workspace',
  async (name, { x11 }) => {
    const form = await RealProgram.open(x11, name);
    x11.exec('xdotool', 'set_desktop', '1');
    await until('the window to be out of sight', () => !form.findWindow());
    await runToEnd(x11, '--window Form --background --at 200,150 --count 3 --rate 2');
    await form.says(3, 'one');
    expect(form.findWindow()).toBeUndefined();
  },
);
