import { expect, test } from 'vitest';
import { simulatedWorker } from '../rig/simulated-worker';

const STEPS = { steps: [{ type: 'wait', ms: 1 }] };

/** In a tick that was due at 0. */
function inTick(patch = STEPS, options = {}) {
  const worker = simulatedWorker(patch, options);
  const { clock } = worker.player;
  clock.begin(worker.plan(), 0);
  worker.pointing.beginTick(worker.plan());
  const pause = (from, to) => {
    for (const [ms, isPaused] of [
      [from, true],
      [to, false],
    ])
      worker.at(ms, () => {
        worker.state.isPausedByUser = isPaused;
      });
  };
  return { ...worker, clock, pause, mutex: worker.sharedInput.pointer, otherLane: worker.otherLane.pointer };
}

test('waits count from when the tick was due, so a little lateness does not add up', () => {
  const { clock, stall, elapsed } = inTick();
  stall(30);
  expect([clock.wait(20, 0), elapsed(), clock.wait(20, 0), elapsed()]).toEqual([true, 30, true, 40]);
  expect(clock.nextNotBefore()).toBe(40);
});

test('after a long stall the rest keeps its pace, and does not rush', () => {
  const { clock, stall, elapsed } = inTick();
  stall(500);
  clock.wait(20, 0);
  clock.wait(20, 0);
  expect(elapsed()).toBe(520);
});

test('a gap takes its full time, however late the tick is', () => {
  const { clock, stall, elapsed } = inTick();
  stall(30);
  clock.gap(10);
  expect(elapsed()).toBe(40);
});

test('a pause releases what steps hold, stops their clock, and then restores the pointer and the press', () => {
  const { clock, output, pointing, system, pause, at, elapsed } = inTick();
  clock.lockPointer();
  pointing.moveTo({ x: 7, y: 8 });
  output.press('MouseLeft', true);
  pause(10, 110);
  at(50, () => {
    system.place = { x: 1, y: 1 };
  });
  expect([clock.wait(40, 0), elapsed(), Math.round(clock.unpausedTime())]).toEqual([true, 140, 40]);
  expect(system.sent).toEqual([
    '0 move 7,8',
    '0 down MouseLeft',
    '10 up MouseLeft',
    '110 move 7,8',
    '110 down MouseLeft',
  ]);
});

test('a pause cuts a plain click short', () => {
  const { clock, pause, elapsed } = inTick({ press: '40ms' });
  pause(10, 110);
  expect([clock.wait(40), elapsed()]).toEqual([false, 10]);
});

test('an edit of the steps cuts the tick short, also during a pause, and an edit of the rate does not', () => {
  const { clock, at, edit, pause, elapsed, plan } = inTick();
  at(5, () => edit({ rate: 3 }));
  at(20, () => edit({ steps: [{ type: 'wait', ms: 2 }] }));
  expect([clock.wait(100), elapsed()]).toEqual([false, 20]);
  clock.begin(plan(), 20);
  pause(30, 60);
  at(40, () => edit(STEPS));
  expect([clock.wait(100), elapsed()]).toEqual([false, 60]);
});

test('waiting for something to appear puts off the next tick, and the time that an answer takes does not', () => {
  const { clock, stall, plan } = inTick({ ...STEPS, rate: 10 });
  clock.begin(plan(), 10);
  stall(30);
  clock.retimeFromNow(false);
  expect([Math.round(clock.time), clock.nextNotBefore()]).toEqual([30, 10]);
  clock.begin(plan(), 30);
  stall(500);
  clock.retimeFromNow(true);
  expect(Math.round(clock.nextNotBefore())).toBe(630);
});

test("the pointer's lock is waited for, and the pointer is put back where another run has moved it", () => {
  const { clock, pointing, output, otherLane, system, at, mutex } = inTick(STEPS);
  clock.lockPointer();
  pointing.moveTo({ x: 7, y: 8 });
  clock.wait(5, 0);
  expect([otherLane.tryLock(), otherLane.wasUsedByAnother()]).toEqual([true, true]);
  at(50, () => otherLane.unlock());
  expect([clock.lockPointer(), mutex.isHeld]).toEqual([true, true]);
  output.flush();
  expect(system.sent).toEqual(['0 move 7,8', '50 move 7,8']);
});

test('a stop reaches a run that waits for the lock', () => {
  const { clock, otherLane, state, at, elapsed } = inTick(STEPS);
  otherLane.tryLock();
  at(50, () => state.stop('hotkey'));
  expect(() => clock.lockPointer()).toThrow(expect.objectContaining({ reason: 'hotkey' }));
  expect(elapsed()).toBeLessThanOrEqual(54);
});

test('the lock is kept through a drag, and given up for a pause and once the button is up', () => {
  const { clock, output, mutex, pause, at } = inTick(STEPS);
  const held = [];
  for (const ms of [5, 15, 35, 55]) at(ms, () => held.push(mutex.isHeld));
  pause(10, 20);
  clock.lockPointer();
  output.press('MouseLeft', true);
  clock.wait(40);
  output.release('MouseLeft');
  clock.wait(40);
  expect(held).toEqual([true, false, true, false]);
});

test("a run's first tick is not made up for if it is held up", () => {
  const { clock, stall } = inTick({ rate: 10 });
  stall(30);
  clock.retimeFromNow(false);
  expect(Math.round(clock.nextNotBefore())).toBe(130);
});
