import { expect, test } from 'vitest';
import { chooseMovement } from '../../src/triggers/relative-movement';

const place = (time, x) => ({ kind: 'move', time, x, y: 0 });
const delta = (time, dx) => ({ kind: 'delta', time, dx, dy: 0 });
const pointer = (time, state) => ({ kind: 'pointer', time, state });
const movesOf = (events, isAlwaysRelative = false) =>
  chooseMovement(events, isAlwaysRelative).flatMap(({ kind, x, dx }) =>
    kind === 'move' ? `to ${x}` : kind === 'delta' ? `by ${dx}` : [],
  );
const moved = (time, x, dx) => [delta(time, dx), place(time, x)];

test('places are kept before and after a lock, and distances during it', () => {
  const centring = place(190, 320);
  const events = [
    ...moved(0, 100, 3),
    centring,
    pointer(200, 'hidden'),
    ...moved(210, 325, 5),
    pointer(215, 'locked'),
    delta(220, -7),
    pointer(300, 'shown'),
    ...moved(310, 322, 2),
  ];
  expect(movesOf(events)).toEqual(['to 100', 'by 5', 'by -7', 'to 322']);
});

test('a game that only draws its own pointer is recorded by places, unless distances are asked for', () => {
  const events = [pointer(0, 'hidden'), ...moved(10, 105, 5), ...moved(20, 112, 7)];
  expect(movesOf(events)).toEqual(['to 105', 'to 112']);
  expect(movesOf(events, true)).toEqual(['by 5', 'by 7']);
});

test('where a device reports no distances, the differences between places stand in', () => {
  expect(movesOf([place(0, 100), place(10, 104), place(20, 90)], true)).toEqual(['by 0', 'by 4', 'by -14']);
});
