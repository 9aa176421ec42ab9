import fc from 'fast-check';
import { expect, test } from 'vitest';
import { actionAt, stepsFor } from '../../src/profile/gestures/editing';
import { Outline } from '../../src/profile/gestures/outline';
import { US_SYMBOLS } from '../../src/profile/gestures/symbols';
import { tidySteps } from '../../src/profile/gestures/tidy';
import { excerptOf, replacing, swapping } from '../../src/profile/step-edits';
import { durationOf, parseStep } from '../../src/profile/steps';
import { english } from '../../src/text/translator';
import { GREETING, keys, move, stroke, travel, wait } from '../rig/recordings';

function rowsOf(steps, open = []) {
  const view = new Outline(steps, US_SYMBOLS).view(open);
  return Array.from({ length: view.length }, (_, index) => english.wordAll(view.rowAt(index)));
}
const linesOf = (steps) => rowsOf(steps).map(({ name, text }) => `${name} ${text}`.trim());
const tidied = (steps, options = {}) =>
  tidySteps(steps, US_SYMBOLS, { dropsTravel: false, longestWaitMs: null, ...options });
const click = (button, x, y) => ({ type: 'click', button, x, y, pressMs: 40 });
const scroll = (dy) => ({ type: 'scroll', dx: 0, dy });

test('a recording reads as what happened', () => {
  expect(linesOf(GREETING)).toEqual([
    'Move 0.1 s',
    'Click at 1000,300',
    'Move 0.1 s',
    'Right click at 1100,400',
    'Wait 200 ms',
    'Type “Hello, World”',
  ]);
});

test('its actions are numbered, and the travel and the waits between them are not', () => {
  expect(rowsOf(GREETING).map(({ number }) => number)).toEqual([null, 1, null, 2, null, 3]);
});

test.for([
  [
    'a double click',
    [move(5, 5), ...stroke('left'), wait(80), ...stroke('left')],
    { x: 70, button: 'right' },
    'Right double click at 70,5',
  ],
  ['a drag', [move(5, 5), ...stroke('left', ...travel(90, 5))], { toY: 40 }, 'Drag to 90,40, from 5,5'],
  ['a held key', [move(5, 5), ...keys('W').with(1, wait(3000))], { key: 'S' }, 'Key S, 3 s'],
  ['typing', [move(5, 5), ...keys('A B C')], { text: 'xyz' }, 'Text “xyz”'],
  ['notches', [move(5, 5), scroll(1), wait(20), scroll(1)], { dy: 5 }, 'Scroll 5 down'],
])('%s is edited as one action', ([, steps, change, line]) => {
  const gesture = new Outline(steps, US_SYMBOLS).gestureAt(1);
  const edited = stepsFor({ ...actionAt(steps, 1, gesture), ...change }, steps.slice(1, gesture.to), gesture);
  expect(linesOf(edited).join(' | ')).toContain(line);
});

test.for([
  [['Double click'], [...stroke('left'), wait(80), ...stroke('left')]],
  [
    ['Click', 'Wait 900 ms', 'Click'],
    [...stroke('left'), wait(900), ...stroke('left')],
  ],
  [
    ['Move to 5,5', 'Drag to 90,5, from 5,5'],
    [move(5, 5), ...stroke('left', ...travel(90, 5))],
  ],
  [['Hold right button, 1.5 s'], stroke('right', wait(1500))],
  [['Key Ctrl+Shift+T'], keys('+Shift +Ctrl T -Shift -Ctrl')],
  [['Hold W, 3 s'], keys('W').with(1, wait(3000))],
  [['Type “a!↵b”'], keys('A +Shift 1 -Shift Enter B')],
  [['Key CapsLock', 'Wait 30 ms', 'Type “Ab”'], keys('CapsLock A +Shift B -Shift')],
  [['Type “aê”'], [...keys('A'), wait(30), { type: 'text', text: 'ê' }]],
  [['Scroll 3 down'], [scroll(1), wait(20), scroll(1), scroll(1)]],
])('%j is recognised', ([lines, steps]) => expect(linesOf(steps)).toEqual(lines));

test('keys under a held Ctrl are not taken for a text', () => {
  expect(tidied(keys('+Ctrl A C -Ctrl')).filter(({ type }) => type === 'text')).toEqual([]);
});

test('an open row is followed by its steps', () => {
  expect(rowsOf(GREETING, [20]).slice(1, 6)).toMatchObject([
    { kind: 'open', from: 20, to: 23 },
    { kind: 'inner', name: 'Press' },
    { kind: 'inner', name: 'Wait' },
    { kind: 'inner', name: 'Release' },
    { kind: 'closed', from: 23 },
  ]);
});

test('Tidy drops travel and caps waits if asked', () => {
  const [first, second] = [click('left', 1000, 300), click('right', 1100, 400)];
  const typing = [
    { type: 'text', text: 'Hello, W', everyMs: 68, pressMs: 33 },
    wait(61),
    ...keys('+O +R -O -R'),
    wait(30),
    { type: 'text', text: 'ld', everyMs: 60, pressMs: 30 },
  ];
  expect(tidied(GREETING)).toEqual([
    ...travel(1000, 300),
    first,
    ...travel(1100, 400),
    second,
    wait(230),
    ...typing,
  ]);
  expect(tidied(GREETING, { dropsTravel: true, longestWaitMs: 150 })).toEqual([
    wait(100),
    first,
    wait(100),
    second,
    wait(150),
    ...typing,
  ]);
});

test.for([
  ['W D S Space', ['W', 'D', 'S', 'Space']],
  ['F F F', ['F', 'F', 'F']],
  ['N O Enter', ['no', 'Enter']],
])('Tidy reads %s as %j', ([story, read]) => {
  expect(tidied(keys(story)).flatMap(({ key, text }) => key ?? text ?? [])).toEqual(read);
});

test('Tidy keeps the path of a drag, the length of a hold, and the place of a scroll', () => {
  const path = travel(90, 5);
  const steps = [
    move(5, 5),
    ...stroke('left', ...path),
    ...travel(200, 7),
    scroll(1),
    ...keys('W').with(1, wait(3000)),
  ];
  expect(tidied(steps, { dropsTravel: true, longestWaitMs: 1 })).toEqual([
    { type: 'press', button: 'left', x: 5, y: 5 },
    ...path,
    { type: 'release', button: 'left' },
    move(200, 7),
    wait(1),
    scroll(1),
    ...keys('W').with(1, wait(3000)),
  ]);
});

test('capped waits do not make a double click of two clicks', () => {
  const [, gap] = tidied([...stroke('left'), wait(2000), ...stroke('left')], { longestWaitMs: 10 });
  expect(gap.ms).toBeGreaterThanOrEqual(500);
});

const anySteps = fc
  .array(
    fc.oneof(
      fc.constantFrom(
        ...'A B 1 Plus Enter CapsLock Shift +A -A +Shift -Shift +ShiftRight -ShiftRight +Ctrl -Ctrl +AltRight -AltRight'
          .split(' ')
          .map(keys),
      ),
      fc.constantFrom(stroke('left'), stroke('right'), [stroke('left')[0]], [stroke('left')[2]], [scroll(1)]),
      fc.integer({ min: 1, max: 3000 }).map((ms) => [wait(ms)]),
      fc.nat(50).map((x) => [move(x, 0)]),
      fc.nat(50).map((x) => travel(30 + x, 9)),
    ),
    { maxLength: 25 },
  )
  .map((parts) => [move(0, 0), ...parts.flat()]);

/** Each button press with its place. */
function pressesOf(steps) {
  let place = '';
  return steps.flatMap(({ type, button, x, y }) => {
    if (x !== undefined) place = `${x},${y}`;
    return button && type !== 'release' ? [`${button} ${place}`] : [];
  });
}
const spliced = (steps, { index, remove, insert }) => steps.toSpliced(index, remove, ...insert);

test('rows cover every step once, and each step is found in its row', () => {
  fc.assert(
    fc.property(anySteps, fc.array(fc.nat(60)), (steps, open) => {
      const [rows, view] = [rowsOf(steps, open), new Outline(steps, US_SYMBOLS).view(open)];
      const leaves = rows.filter(({ kind }) => kind !== 'open');
      expect(leaves.map(({ from }) => from)).toEqual([0, ...leaves.slice(0, -1).map(({ to }) => to)]);
      expect(leaves.at(-1).to).toBe(steps.length);
      for (const step of steps.keys())
        expect(rows[view.indexOf(step, true)]).toBe(leaves.find(({ to }) => to > step));
    }),
  );
});

test('whatever is tidied gives valid steps that press the same buttons at the same places', () => {
  fc.assert(
    fc.property(anySteps, fc.boolean(), fc.constantFrom(null, 5), (steps, dropsTravel, longestWaitMs) => {
      const result = tidied(steps, { dropsTravel, longestWaitMs });
      expect(result.map(parseStep)).toEqual(result);
      expect(pressesOf(result)).toEqual(pressesOf(steps));
    }),
    { numRuns: 2000 },
  );
});

test('whatever is tidied takes as long as it did', () => {
  const lengthOf = (steps) => steps.reduce((ms, step) => ms + durationOf(step), 0);
  fc.assert(
    fc.property(anySteps, fc.boolean(), (steps, dropsTravel) => {
      expect(lengthOf(tidied(steps, { dropsTravel }))).toBeCloseTo(lengthOf(steps), 2);
    }),
    { numRuns: 2000 },
  );
});

test('a click stays at its place when steps are copied, deleted or moved', () => {
  fc.assert(
    fc.property(anySteps, fc.tuple(fc.nat(), fc.nat(), fc.nat()), (steps, cuts) => {
      const [from, middle, to] = cuts.map((cut) => cut % (steps.length + 1)).sort((a, b) => a - b);
      const between = (start, end) =>
        pressesOf(steps.slice(0, end)).slice(pressesOf(steps.slice(0, start)).length);
      const [before, after] = [between(0, from), between(to, steps.length)];
      expect(pressesOf(excerptOf(steps, { from, to }))).toEqual(between(from, to));
      expect(pressesOf(spliced(steps, replacing(steps, { from, to }, [])))).toEqual([...before, ...after]);
      expect(pressesOf(spliced(steps, swapping(steps, { from, to }, middle)))).toEqual([
        ...before,
        ...between(middle, to),
        ...between(from, middle),
        ...after,
      ]);
    }),
    { numRuns: 1000 },
  );
});
