import { expect, test } from 'vitest';
import { applyPatch } from '../../src/profile/fields';
import { adviceOnPace } from '../../src/profile/press-length';
import { DEFAULT_PROFILE } from '../../src/profile/profile';
import { english } from '../../src/text/translator';
import { wait } from '../rig/recordings';
import { simulatedWorker } from '../rig/simulated-worker';

const timesOf = (sent) => sent.map((line) => Number.parseInt(line, 10));
const CLICK = { type: 'click' };

test.for([
  [{ rate: 1 }, [0, 50, 1000, 1050]],
  [{}, [0, 50, 100, 150]],
  [{ rate: 25 }, [0, 20, 40, 60]],
  [{ rate: 25, key: 'E' }, [0, 20, 40, 60]],
  [{ rate: 200 }, [0, 0, 5, 5]],
  [{ press: 0 }, [0, 0, 100, 100]],
  [{ press: '80ms', rate: 5 }, [0, 80, 200, 280]],
])('with %j, two presses go down and up at %j', ([patch, times]) => {
  expect(timesOf(simulatedWorker({ count: 2, ...patch }).play())).toEqual(times);
});

test.for([
  [1, [0, 50, 200, 230, 260, 310]],
  [2, [0, 50, 100, 115, 130, 180]],
  // The keys wait for the click, which this program does not confirm.
  [100, [0, 0, 20, 20, 20, 70]],
])('at speed %d, steps press within their waits', ([speed, times]) => {
  const steps = [CLICK, wait(200), { type: 'key', key: 'E' }, wait(60), { type: 'key', key: 'R' }];
  expect(timesOf(simulatedWorker({ count: 1, speed, steps }).play())).toEqual(times);
});

test("a step's own press length adds to the pass, and a text is typed at once", () => {
  const steps = [{ type: 'key', key: 'E', pressMs: 300 }, wait(100), { type: 'text', text: 'abc' }];
  expect(timesOf(simulatedWorker({ count: 1, steps }).play())).toEqual([0, 300, 400, 400, 400]);
});

test('a stop in the middle of a press releases at once', () => {
  const { at, state, play } = simulatedWorker({ key: 'E' });
  at(10, () => state.stop('hotkey'));
  expect(play()).toEqual(['0 down E', '10 up E']);
});

test('a move in the middle of a press ends it where it began, and presses are instant while the pointer moves', () => {
  const { at, system, play } = simulatedWorker({ count: 3 });
  for (let ms = 20; ms < 110; ms += 20)
    at(ms, () => {
      system.place = { x: 500 + ms, y: 500 };
    });
  expect(play().map((line) => line.replace(/Mouse/, ''))).toEqual([
    '0 down Left',
    '24 move 500,500',
    '30 move 500,500',
    '30 up Left',
    '36 move 520,500',
    '100 down Left',
    '100 up Left',
    '200 down Left',
    '250 up Left',
  ]);
});

test.for([
  [{ rate: 30 }, /^$/],
  [{ rate: 31 }, /at most 30 presses/],
  [{ rate: 20, clicks: 2 }, /at most 30 presses/],
  [{ press: '100ms' }, /100ms leaves no time/],
  [{ rate: 1000, count: 1 }, /^$/],
])('the advice on %j is %s', ([patch, advice]) => {
  expect(english.wordAll(adviceOnPace(applyPatch(DEFAULT_PROFILE, patch))) ?? '').toMatch(advice);
});
