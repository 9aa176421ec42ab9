import { expect, test } from 'vitest';
import { SharedState } from '../../src/engine/shared/shared-state';

test('the turn goes round the living workers, and waits for worker 0 only when none is left', () => {
  const state = new SharedState();
  const pass = () => {
    state.workers.passTurn(state.workers.turn);
    return state.workers.turn;
  };
  for (const worker of [1, 15]) state.workers.setAlive(worker, true);
  expect([pass(), pass(), pass()]).toEqual([1, 15, 1]);
  state.workers.setAlive(15, false);
  expect(pass()).toBe(1);
  state.workers.setAlive(1, false);
  expect([pass(), pass()]).toEqual([0, 0]);
});

test('of two stops, the first gives the reason', () => {
  const state = new SharedState();
  state.start(0);
  expect([state.stop('hotkey'), state.stop('count'), state.stopReason]).toEqual([true, false, 'hotkey']);
});
