import { expect, test } from 'vitest';
import { Planner } from '../../src/engine/main/planner';
import { applyPatch } from '../../src/profile/fields';
import { DEFAULT_PROFILE } from '../../src/profile/profile';

test('steps are compiled anew for an edit that changes how they play, and for no other', () => {
  const planner = new Planner({ batchEvents: 64, maxRate: null });
  const tickOf = (profile) => planner.plan(profile, {}).compiled;
  const profile = applyPatch(DEFAULT_PROFILE, {
    steps: [
      { type: 'find', colour: '#22cc55' },
      { type: 'click', x: 1, y: 1 },
    ],
  });
  const first = tickOf(profile);
  expect(first.queries[0].lightsUp).toBe('underPointer');
  expect(tickOf({ ...profile, rate: 50 })).toBe(first);
  expect(tickOf({ ...profile, background: true }).queries[0].lightsUp).toBe('whereClicked');
});
