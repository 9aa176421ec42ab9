import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { Presses } from '../../src/platform/wayland/shortcuts/presses';

vi.mock('../../src/platform/clock', () => ({ now: () => Date.now() }));
beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

/** A number is a wait, "+" is the desktop's Activated and "-" its Deactivated. */
function heard(mayLoseRelease, ...script) {
  const events = [];
  const presses = new Presses({
    down: (isDoubtful) => events.push(isDoubtful ? 'stop only' : 'down'),
    up: () => events.push('up'),
  });
  for (const step of script) {
    if (step === '+') presses.activated(mayLoseRelease);
    else if (step === '-') presses.deactivated();
    else vi.advanceTimersByTime(step);
  }
  return events;
}

const HELD = ['+', 500, '+', 30, '+', 30, '+'];

test.for([
  ['repeats are not presses', false, [...HELD, 5000, '-'], ['down', 'up']],
  ['nor are they where a release may be lost', true, [...HELD, 30, '-'], ['down', 'up']],
  ['repeats that cease are a release', true, [...HELD, 200], ['down', 'up']],
  ['a press after a lost release counts', true, ['+', 1200, '+'], ['down', 'up', 'down']],
  [
    'one that might be the first repeat can still stop a run',
    true,
    ['+', 500, '+', 200],
    ['down', 'stop only'],
  ],
])('%s', ([, mayLoseRelease, script, events]) => {
  expect(heard(mayLoseRelease, ...script)).toEqual(events);
});
