import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { Presses } from '../../src/platform/wayland/shortcuts/presses';

vi.mock('../../src/platform/clock', () => ({ now: () => Date.now() }));
beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

/** A number is a wait, "+" is the desktop's Activated, "-" its Deactivated, and "key" another key's press. The first press stops a run. */
function heard(flaw, ...script) {
  const events = [];
  const presses = new Presses({
    down: (isDoubtful) => events.push(isDoubtful ? 'stop only' : 'down'),
    up: () => events.push('up'),
  });
  for (const step of script) {
    if (step === '+') presses.activated(flaw, events.length > 0);
    else if (step === 'key') presses.repeatsEnded();
    else if (step === '-') presses.deactivated();
    else vi.advanceTimersByTime(step);
  }
  return events;
}

const HELD = ['+', 500, '+', 30, '+', 30, '+'];

test.for([
  ['repeats are not presses', undefined, [...HELD, 5000, '-'], ['down', 'up']],
  ['nor are they where a release may be lost', 'losesRelease', [...HELD, 30, '-'], ['down', 'up']],
  ['repeats that cease are a release', 'losesRelease', [...HELD, 200], ['down', 'up']],
  ['a press after a lost release counts', 'losesRelease', ['+', 1200, '+', 200], ['down', 'up', 'down']],
  [
    'one that might be the first repeat can still stop a run',
    'losesRelease',
    ['+', 500, '+', 200],
    ['down', 'stop only'],
  ],
  [
    'once another key has ended the repeats, silence is no release',
    'losesRelease',
    ['+', 'key', 5000],
    ['down'],
  ],
  ['and what comes next is a press', 'losesRelease', ['+', 'key', 100, '+', 200], ['down', 'up', 'down']],
  [
    'unless it repeats at once: the other key came first',
    'losesRelease',
    ['+', 'key', 500, '+', 30, '+', 500],
    ['down', 'up', 'up'],
  ],
  [
    'repeats that a busy machine holds up are no new press',
    'losesRelease',
    [...HELD, 400, '+', 30, '+', 30, '-'],
    ['down', 'up', 'up'],
  ],
  [
    'a press after a release that was reported counts at once',
    'losesRelease',
    [...HELD, 400, '-', 100, '+'],
    ['down', 'up', 'down'],
  ],
  [
    'repeats after an invented release are no press',
    'inventsRelease',
    ['+', 200, '-', 400, '+', 40, '+', 40, '+', 500],
    ['down', 'up'],
  ],
  [
    'a quick second press there counts at its release',
    'inventsRelease',
    ['+', '-', 300, '+', '-'],
    ['down', 'up', 'down', 'up'],
  ],
])('%s', ([, flaw, script, events]) => {
  expect(heard(flaw, ...script)).toEqual(events);
});
