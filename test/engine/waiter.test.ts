import { expect, test } from 'vitest';
import { simulatedWorker } from '../rig/simulated-worker';

const ALWAYS = () => true;
const endingOf = (action) => {
  try {
    return `no ending, but ${action()}`;
  } catch (error) {
    return error.reason ?? error.message;
  }
};

test('a wait returns a little early, and what is sent next goes out on time', () => {
  const { waiter, output, system } = simulatedWorker();
  expect(waiter.until(100, 100, ALWAYS)).toBe('due');
  expect(waiter.elapsed()).toBeLessThan(100);
  expect(waiter.elapsed()).toBeGreaterThan(95);
  output.press('A', true);
  output.flush();
  expect(waiter.elapsed()).toBeCloseTo(100, 1);
  expect(system.sent).toEqual(['100 down A']);
});

test('a stop ends a wait at once, with its reason', () => {
  const { waiter, state, at, elapsed } = simulatedWorker();
  at(40, () => state.stop('hotkey'));
  expect([endingOf(() => waiter.until(Number.POSITIVE_INFINITY, 0, ALWAYS)), elapsed()]).toEqual([
    'hotkey',
    40,
  ]);
});

test('an edit ends a wait that no longer wants the plan, and no other', () => {
  const { waiter, at, edit, elapsed } = simulatedWorker();
  at(10, () => edit({ workers: 2 }));
  at(30, () => edit({ rate: 5 }));
  expect([waiter.until(1000, 0, ({ intervalMs }) => intervalMs === 100), elapsed()]).toEqual([
    'unwanted',
    30,
  ]);
});

test('the duration ends a longer wait, and a pause too', () => {
  const { waiter, state, elapsed, edit } = simulatedWorker({ duration: '50ms' });
  expect(waiter.until(49, 0, ALWAYS)).toBe('due');
  expect([endingOf(() => waiter.until(1000, 0, ALWAYS)), elapsed()]).toEqual(['duration', 50]);
  edit({ duration: '80ms' });
  state.isPausedByUser = true;
  expect([endingOf(() => waiter.waitOutPause(true)), elapsed()]).toEqual(['duration', 80]);
  expect(state.pausedBy).toBeUndefined();
});

test('a pause is published while it lasts, and announced at both ends', () => {
  const { waiter, state, at, elapsed, announce } = simulatedWorker();
  const seen = [];
  at(10, () => {
    state.isPausedByUser = true;
  });
  at(60, () => {
    seen.push(state.pausedBy);
    state.pauseRequestedByMain = 'covered';
    state.isPausedByUser = false;
  });
  at(90, () => {
    seen.push(state.pausedBy);
    state.pauseRequestedByMain = undefined;
  });
  expect([waiter.until(1000, 0, ALWAYS), elapsed(), state.pausedBy]).toEqual(['paused', 10, undefined]);
  waiter.waitOutPause(true);
  expect([seen, state.pausedBy, elapsed()]).toEqual([['user', 'covered'], undefined, 90]);
  expect(announce).toHaveBeenCalledTimes(3);
});

test("only the user's own pause interrupts a countdown", () => {
  const { waiter, state, at, elapsed } = simulatedWorker({}, { delayMs: 3000 });
  state.pauseRequestedByMain = 'window';
  at(-1000, () => {
    state.isPausedByUser = true;
  });
  expect([waiter.until(0, 0, ALWAYS), elapsed()]).toEqual(['paused', -1000]);
  state.isPausedByUser = false;
  expect([waiter.until(0, 0, ALWAYS), elapsed()]).toEqual(['paused', 0]);
});

test.for([
  [{ stopOnMove: true }, { x: 510, y: 500 }, 'moved'],
  [{ stopAtCorner: true }, { x: 0, y: 0 }, 'corner'],
  [{ stopZone: '0,0,50x50' }, { x: 10, y: 10 }, 'zone'],
  [{ pauseZone: '0,0,50x50' }, { x: 10, y: 10 }, 'no ending, but paused'],
  [{ pauseOnMove: true }, { x: 510, y: 500 }, 'no ending, but paused'],
])('with %j, a move is noticed in the middle of a long wait', ([patch, place, result]) => {
  const { waiter, system, at, elapsed } = simulatedWorker(patch);
  at(200, () => {
    system.place = place;
  });
  expect(endingOf(() => waiter.until(60_000, 0, ALWAYS))).toBe(result);
  expect(elapsed()).toBeGreaterThanOrEqual(200);
  expect(elapsed()).toBeLessThan(250);
});
