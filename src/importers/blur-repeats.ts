import { applyPatch } from '../profile/fields';
import type { Point } from '../profile/points';
import { DEFAULT_PROFILE, intervalOf } from '../profile/profile';
import { say } from '../text/words';
import type { Draft } from './importer';

export interface ClickPoint {
  point: Point;
  clicks: number;
}

/** The least that one pass of a `repeat` takes. */
const SHORTEST_PASS_MS = 1;

/** Writes more clicks than a list of points holds as a `repeat` for each point. False if steps would lose something else. */
export function addAsRepeats(
  points: readonly ClickPoint[],
  count: number | undefined,
  draft: Draft,
): boolean {
  const profile = applyPatch(DEFAULT_PROFILE, draft.fields);
  const { button, key, clicks, jitter } = profile;
  const press = profile.press === 'auto' ? 0 : profile.press;
  const periodMs = intervalOf(profile);
  if (key || clicks > 1 || press === 'hold' || jitter > 0 || periodMs < Math.max(press, SHORTEST_PASS_MS))
    return false;

  const addRound = (most: number): void => {
    let left = most;
    for (const { point, clicks: wanted } of points) {
      if (left === 0) return;
      const times = Math.min(left, wanted);
      left -= times;
      draft.add({ type: 'repeat', times });
      draft.add(press > 0 ? { type: 'press', button, ...point } : { type: 'click', button, ...point });
      draft.wait(press);
      if (press > 0) draft.add({ type: 'release', button });
      draft.wait(periodMs - press);
      draft.add({ type: 'end' });
    }
  };
  const total = points.reduce((sum, each) => sum + each.clicks, 0);
  const rounds = count === undefined ? 'forever' : Math.floor(count / total);
  if (rounds !== 0) {
    draft.add({ type: 'repeat', times: rounds });
    addRound(total);
    draft.add({ type: 'end' });
  }
  addRound((count ?? 0) % total);
  draft.fields.count = 1;
  draft.note(say('import.pointsTooMany'));
  return true;
}
