/* Decides where a recording stores how far the mouse moved, and where it stores places. */

import type { Recorded } from '../platform/parts/trigger-source';
import type { Point } from '../profile/points';

type Move = Extract<Recorded, { kind: 'move' }>;

/** A game centres the pointer just before it hides it, which is no move of the user's. */
const LOCKING_MS = 50;

/** Deltas and places can come by different routes. Within a millisecond, the mouse is taken to move before it clicks. */
function inOrder(events: readonly Recorded[]): Recorded[] {
  const rank = ({ kind }: Recorded): number => (kind === 'pointer' ? 0 : kind === 'delta' ? 1 : 2);
  return events.toSorted((a, b) => a.time - b.time || rank(a) - rank(b));
}

/** Cuts the events wherever the pointer is hidden or shown. */
function stretchesOf(events: readonly Recorded[]): Recorded[][] {
  const stretches: Recorded[][] = [[]];
  let isShown = true;
  for (const event of events) {
    if (event.kind === 'pointer' && (event.state === 'shown') !== isShown) {
      isShown = !isShown;
      stretches.push([]);
    }
    stretches.at(-1)?.push(event);
  }
  return stretches;
}

/** When a program places the pointer on X11, that place is reported as a delta too. */
function withoutFalseDeltas(events: Recorded[]): Recorded[] {
  const places = new Set(
    events.flatMap((event) => (event.kind === 'move' ? `${event.time} ${event.x} ${event.y}` : [])),
  );
  return events.filter(
    (event) => event.kind !== 'delta' || !places.has(`${event.time} ${event.dx} ${event.dy}`),
  );
}

const hasDeltas = (events: readonly Recorded[]): boolean => events.some(({ kind }) => kind === 'delta');

/** Without deltas, as from a tablet or a remote desktop, the differences between places stand in for them. */
function asRelative(events: readonly Recorded[]): Recorded[] {
  const usesPlaces = !hasDeltas(events);
  let last: Point | undefined;
  const deltaOf = (move: Move): Recorded[] => {
    const from = last ?? move;
    last = move;
    return usesPlaces ? [{ kind: 'delta', time: move.time, dx: move.x - from.x, dy: move.y - from.y }] : [];
  };
  return events.flatMap((event) => {
    if (event.kind === 'move') return deltaOf(event);
    return event.kind === 'edge' ? { ...event, place: undefined } : event;
  });
}

/**
 * Keeps the deltas while a game had the pointer locked, or everywhere with `isAlwaysRelative`, and elsewhere the places.
 * A pointer that is only hidden is not enough: many games draw their own, and there its place is what counts.
 */
export function chooseMovement(
  recorded: readonly Recorded[],
  isAlwaysRelative: boolean,
): readonly Recorded[] {
  if (!isAlwaysRelative && !hasDeltas(recorded)) return recorded;
  const events = withoutFalseDeltas(inOrder(recorded));
  if (isAlwaysRelative) return asRelative(events);
  const stretches = stretchesOf(events);
  const isLocked = stretches.map(
    (stretch) =>
      stretch.some((event) => event.kind === 'pointer' && event.state === 'locked') && hasDeltas(stretch),
  );
  return stretches.flatMap((stretch, index) => {
    if (isLocked[index]) return asRelative(stretch);
    const lockedAt = isLocked[index + 1] ? (stretches[index + 1]?.[0]?.time ?? 0) : Number.POSITIVE_INFINITY;
    return stretch.filter(
      ({ kind, time }) => kind !== 'delta' && !(kind === 'move' && time > lockedAt - LOCKING_MS),
    );
  });
}
