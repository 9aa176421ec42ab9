import { expect, test } from 'vitest';
import { followFinds } from '../../src/profile/following';
import { Outline } from '../../src/profile/gestures/outline';
import { english } from '../../src/text/translator';
import { move, travel, wait } from '../rig/recordings';

const find = (x, y) => ({ type: 'find', image: 'a.png', near: { x, y } });
const click = (x, y) => ({ type: 'click', button: 'left', x, y });
const onFound = (step) => ({ ...step, on: 'found' });

test('the way to a click is left out, a rest on the way stays, and a click without a picture goes by the last one', () => {
  const [menu, item] = [find(100, 100), find(400, 200)];
  const steps = [
    ...travel(105, 100),
    menu,
    click(105, 100),
    ...travel(200, 200),
    wait(400),
    ...travel(400, 200),
    wait(300),
    item,
    click(400, 200),
    click(450, 260),
  ];
  const followed = followFinds(steps, () => false);
  expect(followed.filter(({ type }) => type !== 'wait')).toEqual([
    menu,
    onFound(click(5, 0)),
    onFound(move(100, 100)),
    item,
    onFound(click(0, 0)),
    onFound(click(50, 60)),
  ]);
  expect(followed.reduce((total, { ms = 0 }) => total + ms, 0)).toBe(1000);
  expect(followFinds(steps, (step) => step === item)).toContainEqual(onFound(move(300, 100)));
});

test('a drag keeps its path, and each followed gesture is one row with its picture', () => {
  const drag = [
    { type: 'press', button: 'left', x: 10, y: 10 },
    wait(20),
    move(50, 10),
    { type: 'release', button: 'left' },
  ];
  const followed = followFinds(
    [find(10, 10), ...drag, find(90, 90), click(90, 90), wait(80), click(90, 90)],
    () => false,
  );
  expect(followed).toContainEqual(onFound(move(40, 0)));
  const view = new Outline(followed, new Map()).view([]);
  expect(english.wordAll([view.length, view.rowAt(0), view.rowAt(1)])).toMatchObject([
    2,
    { name: 'Drag', image: 'a.png' },
    { name: 'Double click', image: 'a.png' },
  ]);
});
