import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { INPUT_MUTEX_BYTES, InputMutex, MOST_LANES } from '../../src/engine/shared/input-mutex';
import { bundled } from '../rig/compile';
import { scratchFolder } from '../rig/scratch';

function lanes(...ids) {
  const memory = new SharedArrayBuffer(INPUT_MUTEX_BYTES);
  return ids.map((id) => new InputMutex(id, memory));
}

test('one lane at a time has the lock', () => {
  const [a, b] = lanes(1, 2);
  expect([a.tryLock(), a.isWanted, b.tryLock(), a.isWanted]).toEqual([true, false, false, true]);
  a.unlock();
  expect([b.tryLock(), a.isHeld, b.isHeld, b.isWanted]).toEqual([true, false, true, false]);
});

test('a lane that locks again at once cannot starve those that wait, up to the highest id', () => {
  const all = lanes(1, 7, MOST_LANES);
  const owners = [];
  for (let round = 0; round < 7; round++) {
    for (const lane of all) if (!lane.isHeld) lane.tryLock();
    const owner = all.findIndex(({ isHeld }) => isHeld);
    owners.push(owner);
    all[owner].unlock();
    expect(all[owner].tryLock()).toBe(false);
  }
  expect(owners).toEqual([0, 1, 2, 0, 1, 2, 0]);
});

test('a reservation lapses when its lane gives up', () => {
  const [a, b] = lanes(1, 2);
  a.tryLock();
  b.tryLock();
  a.unlock();
  b.unlock();
  expect(a.tryLock()).toBe(true);
});

test("another thread can unlock for a worker that died, but not another lane's lock", () => {
  const [worker, mainThread, other] = lanes(1, 1, 2);
  worker.tryLock();
  other.unlock();
  expect(other.tryLock()).toBe(false);
  mainThread.unlock();
  expect(other.tryLock()).toBe(true);
});

test('a lane learns whether another has had the pointer since it did', () => {
  const [a, b] = lanes(1, 2);
  const use = (lane) => {
    lane.tryLock();
    const wasUsed = lane.wasUsedByAnother();
    lane.unlock();
    return wasUsed;
  };
  expect([a, a, b, a, a].map(use)).toEqual([true, false, true, true, false]);
});

test('in any order of calls there is at most one owner, and a free lock goes to somebody who waits', () => {
  const call = fc.tuple(fc.nat(3), fc.constantFrom('tryLock', 'unlock'));
  fc.assert(
    fc.property(fc.array(call, { maxLength: 60, size: 'max' }), (calls) => {
      const all = lanes(1, 2, 3, MOST_LANES);
      const owners = () => all.filter(({ isHeld }) => isHeld).length;
      for (const [index, name] of calls) {
        if (name === 'unlock' || !all[index].isHeld) all[index][name]();
        expect(owners()).toBeLessThanOrEqual(1);
      }
      for (const lane of all) if (!lane.isHeld) lane.tryLock();
      expect(owners()).toBe(1);
    }),
  );
});

test('real threads that block on it never overlap, and are woken without a time-out', async () => {
  const script = bundled(
    `import { workerData } from 'node:worker_threads';
    import { InputMutex } from './src/engine/shared/input-mutex';
    const mutex = new InputMutex(workerData.id, workerData.memory);
    for (let round = 0; round < 5000; round++) {
      while (!mutex.tryLock()) mutex.blockWhileTaken(Infinity);
      const before = workerData.total[0];
      for (let spin = 0; spin < 50; spin++) performance.now();
      workerData.total[0] = before + 1;
      mutex.unlock();
    }`,
    'contend.cjs',
    scratchFolder(),
  );
  const memory = new SharedArrayBuffer(INPUT_MUTEX_BYTES);
  const total = new Int32Array(new SharedArrayBuffer(4));
  await Promise.all(
    [1, 2, 3].map((id) => once(new Worker(script, { workerData: { id, memory, total } }), 'exit')),
  );
  expect(total[0]).toBe(15_000);
});
