import { expect, test } from 'vitest';
import { endsByItself } from '../../src/profile/ending';
import { applyPatch } from '../../src/profile/fields';
import { DEFAULT_PROFILE } from '../../src/profile/profile';

const [CLICK, STOP, RED] = [{ type: 'click' }, { type: 'stop' }, { colour: '#f00' }];
const repeat = (how, ...steps) => ({ type: 'repeat', ...how, steps });
const either = (then, otherwise = []) => ({ type: 'if', ...RED, then, else: otherwise });
const forever = (...steps) => repeat({ times: 'forever' }, ...steps);

test.for([
  [{}, false],
  [{ count: 1 }, true],
  [{ count: 1, press: 'hold' }, false],
  [{ duration: '1h', press: 'hold' }, true],
  [{ count: 1, press: 'hold', steps: [CLICK] }, true],
  [{ count: 1, steps: [forever(CLICK)] }, false],
  [{ duration: '1s', steps: [forever(CLICK)] }, true],
  [{ count: 1, steps: [repeat({ until: RED }, CLICK)] }, false],
  [{ count: 1, steps: [repeat({ until: { ...RED, timeoutMs: 5 } }, CLICK)] }, true],
  [{ count: 1, steps: [repeat({ until: { ...RED, timeoutMs: 5 } }, forever(CLICK))] }, false],
  [{ count: 1, steps: [either([CLICK], [repeat({ times: 2 }, forever(CLICK))]), CLICK] }, false],
  [{ count: 1, steps: [repeat({ times: 0 }, forever(CLICK))] }, true],
  [{ count: 1, steps: [forever(CLICK, either([STOP]))] }, false],
  [{ steps: [forever(CLICK, either([STOP], [STOP]))] }, true],
  [{ steps: [CLICK, STOP, forever(CLICK)] }, true],
  [{ steps: [repeat({ until: RED }, STOP), CLICK] }, false],
])('whether %j ends by itself is %s', ([patch, expected]) =>
  expect(endsByItself(applyPatch(DEFAULT_PROFILE, patch))).toBe(expected),
);
