/* For a recording that follows: makes its places count from what it found, so that they move with that. */

import type { Words } from '../text/words';
import { isButton } from './inputs';
import { distance, type Point } from './points';
import { durationOf, inputsOfStep, isRelativeMove, placeOfStep, type Step } from './steps';
import { toThousandths } from './units';

/** What the user has done, for whoever watches the screen meanwhile. `time` is on the shared clock. */
export type Action = { time: number } & (
  | { kind: 'click'; id: number; place: Point }
  | { kind: 'character'; id: number }
  | { kind: 'otherKey' | 'end' }
);

/** What the action with this id is found again by. */
export interface Mark {
  id: number;
  near: Point;
  /** As `data:` URLs. */
  looks: string[];
  /** Of one look. */
  pixels: number;
  /** It may be there only while the pointer is on it. */
  needsPointer: boolean;
}

export interface Marker {
  note(action: Action): void;
  /** `failure` says why the marks may be incomplete. */
  finish(): Promise<{ marks: Mark[]; failure?: Words }>;
}

/** A rest this long may have opened a submenu. The rest of the way is left out, since it would cross other things now. */
const REST = { ms: 200, px: 12 } as const;

interface Stay {
  place: Point | undefined;
  ms: number;
}

/** Groups moves and waits into the places where the pointer stayed. The first is where it already was. */
function staysOf(travel: readonly Step[], from: Point | undefined): Stay[] {
  const stays: Stay[] = [{ place: from, ms: 0 }];
  let arrivedAt = from;
  for (const step of travel) {
    const [place, stay] = [placeOfStep(step), stays.at(-1) as Stay];
    stay.ms += durationOf(step);
    if (place && arrivedAt && distance(place, arrivedAt) <= REST.px) stay.place = place;
    else if (place) {
      stays.push({ place, ms: 0 });
      arrivedAt = place;
    }
  }
  return stays;
}

/** `steps` are tidy, with places on the screen and a `find` before each action that has a mark. */
export function followFinds(steps: readonly Step[], needsPointer: (find: Step) => boolean): Step[] {
  const followed: Step[] = [];
  let [found, place]: [Point | undefined, Point | undefined] = [undefined, undefined];
  const travel: Step[] = [];
  let buttonsDown = 0;
  const add = (step: Step, at?: Point): void => {
    const last = followed.at(-1);
    if (step.type === 'wait' && last?.type === 'wait')
      followed[followed.length - 1] = { type: 'wait', ms: toThousandths(last.ms + step.ms) };
    else if (at && found)
      followed.push({ ...step, on: 'found', x: at.x - found.x, y: at.y - found.y } as Step);
    else followed.push({ ...step, ...at } as Step);
  };
  const addTravel = (next: Step | undefined): void => {
    const stays = staysOf(travel.splice(0), place);
    for (const [index, stay] of stays.entries()) {
      const isLast = index === stays.length - 1;
      const isRest = index > 0 && found !== undefined && stay.ms >= REST.ms;
      const isOnTarget = isLast && (!next || next.type === 'find' || 'button' in next);
      const isNeeded =
        isLast &&
        (next?.type === 'scroll' ||
          (index > 0 && found !== undefined && next !== undefined && needsPointer(next)));
      if (stay.place && (isNeeded || (isRest && !isOnTarget)))
        add({ type: 'move', ...stay.place }, stay.place);
      if (stay.ms > 0) add({ type: 'wait', ms: toThousandths(stay.ms) });
      place = stay.place;
    }
  };
  for (const step of steps) {
    if (buttonsDown === 0 && (step.type === 'wait' || (step.type === 'move' && !isRelativeMove(step)))) {
      travel.push(step);
      continue;
    }
    if (travel.length > 0) addTravel(step);
    place = isRelativeMove(step) ? undefined : (placeOfStep(step) ?? place);
    const isOfButton = inputsOfStep(step).some(isButton);
    add(step, (isOfButton && step.type !== 'release') || placeOfStep(step) ? place : undefined);
    if (step.type === 'find') found = step.near;
    if (isOfButton && step.type !== 'click') buttonsDown += step.type === 'press' ? 1 : -1;
  }
  addTravel(undefined);
  return followed;
}
