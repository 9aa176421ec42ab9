import { expect } from 'vitest';
import { test } from '../rig/fixtures';
import { countedIn, openWithLockedPointer, replayTurn, turnByHand } from '../rig/program-trials';
import { RealProgram } from '../rig/real-programs';

/** A game on a busy machine skips frames. The benchmark holds a quiet one to 99%. */
const expectNearlyAll = (counted, sent) => {
  expect(counted).toBeGreaterThanOrEqual(0.95 * sent);
  expect(counted).toBeLessThanOrEqual(sent);
};

test.for([
  ['pygame', 30, 10],
  ['pygame', 60, 25],
  ['LÖVE', 30, 10],
  ['LÖVE', 60, 25],
  ['Minetest', 30, 10],
  ['Minetest', 60, 25],
])('%s at %d frames a second counts %d clicks a second', async ([name, fps, rate], { x11 }) => {
  const game = await RealProgram.open(x11, name, 'poll', fps);
  expectNearlyAll(await countedIn(x11, game, `--rate ${rate} --count ${4 * rate}`), 4 * rate);
});

test('a game counts keys and steps too, and hardly a press that takes no time', async ({ x11 }) => {
  const game = await RealProgram.open(x11, 'pygame', 'poll', 30);
  expectNearlyAll(await countedIn(x11, game, '--key Space --count 20', 'space'), 20);
  const [click, key, wait] = [{ type: 'click' }, { type: 'key', key: 'Space' }, { type: 'wait', ms: 100 }];
  x11.write('clicks.json', { count: 10, steps: [click, click] });
  x11.write('keys.json', { count: 20, steps: [key, wait] });
  expectNearlyAll(await countedIn(x11, game, '--profile clicks.json --rate 5'), 20);
  expectNearlyAll(await countedIn(x11, game, '--profile keys.json', 'space'), 20);
  expect(await countedIn(x11, game, '--press 0 --count 20')).toBeLessThan(10);
});

test('a game counts the repeats of a held button', async ({ x11 }) => {
  const game = await RealProgram.open(x11, 'pygame', 'poll', 30);
  const program = await x11.run('--hotkey MouseLeft --mode hold');
  const counted = await game.during(['click'], async () => {
    game.hand.tell('hand-down 1');
    await game.says(20, 'click');
    game.hand.tell('hand-up 1');
    await program.event('stopped');
  });
  // The user's own press is one more.
  expectNearlyAll(counted.length, program.events('stopped')[0].clicks + 1);
});

test('a game counts a dwell click', async ({ x11 }) => {
  const game = await RealProgram.open(x11, 'pygame', 'poll', 30);
  await x11.run('--now --mode dwell --dwell-time 200ms');
  for (const rests of [1, 2, 3]) {
    const { x, y } = game.at(100 * rests, 300);
    game.hand.tell(`move ${x} ${y}`);
    await game.says(rests, 'released-click');
  }
  expect(game.said('click')).toHaveLength(3);
});

test.for(['pygame', 'Minetest'])('turning the camera in %s loses no clicks', async (name, { x11 }) => {
  const game = await openWithLockedPointer(x11, name);
  const counted = await game.during(['click'], async () => {
    const program = await x11.run('--now --count 40');
    while (program.isRunning) await turnByHand(game, 5, 1);
  });
  expectNearlyAll(counted.length, 40);
});

test.for(['pygame', 'Minetest', 'Chromium'])('a recording turns the camera in %s', async (name, { x11 }) => {
  const { byHand, replayed } = await replayTurn(x11, await openWithLockedPointer(x11, name));
  expect(Math.abs(byHand)).toBeGreaterThan(50);
  expect(Math.abs(replayed / byHand - 1)).toBeLessThanOrEqual(0.02);
});
