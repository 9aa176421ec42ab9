import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { checkBlocks, nested, parseSteps, wholeBlocks } from '../../src/profile/blocks';
import { applyPatch } from '../../src/profile/fields';
import { formatProfile, parseProfile, reformatProfile } from '../../src/profile/format';
import { US_SYMBOLS } from '../../src/profile/gestures/symbols';
import { tidySteps } from '../../src/profile/gestures/tidy';
import { DEFAULT_PROFILE } from '../../src/profile/profile';

const profileOf = (steps) => parseProfile(JSON.stringify({ steps }));
const FIND = { type: 'find', colour: '#123456', area: '1,2,3x4' };

const { list: lists } = fc.letrec((tie) => ({
  list: fc.array(tie('step'), { maxLength: 3 }),
  step: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom({ type: 'stop' }, { type: 'click', on: 'found' }, { type: 'wait', ms: 1 }, FIND),
    fc.record({
      type: fc.constant('if'),
      colour: fc.constant('#000000'),
      then: tie('list'),
      else: tie('list'),
    }),
    fc.record({ type: fc.constant('repeat'), times: fc.nat(3), steps: tie('list') }),
  ),
}));

test('the steps of format version 2 open whole, and are written as they were', () => {
  const text = readFileSync(new URL('../fixtures/profiles/version-2-steps.json', import.meta.url), 'utf8');
  const profile = parseProfile(text);
  expect(profile.steps.map(({ type }) => type).join(' ')).toBe(
    'find repeat if click else stop end end repeat move end',
  );
  expect(formatProfile(profile)).toBe(text);
});

test('any nesting is saved and opened as the same steps, also around comments', () => {
  fc.assert(
    fc.property(lists, (steps) => {
      const profile = profileOf([FIND, ...steps]);
      for (const text of [formatProfile(profile), reformatProfile('// mine\n{}', profile)]) {
        expect(parseProfile(text)).toEqual(profile);
        expect(text).toContain('"version": 2');
      }
    }),
  );
});

test('whatever is selected, its whole blocks can be cut out, and stand by themselves', () => {
  fc.assert(
    fc.property(lists, fc.nat(30), fc.nat(30), (written, start, length) => {
      const steps = parseSteps(written);
      const { from, to } = wholeBlocks(steps, { from: start, to: start + length });
      for (const part of [steps.slice(from, to), steps.toSpliced(from, to - from)])
        expect(() => checkBlocks([...parseSteps([FIND]), ...part])).not.toThrow();
    }),
  );
});

test('tidying leaves blocks and clicks on a match as they are, and assumes no place after them', () => {
  const stroke = (more) => [
    { type: 'press', button: 'left', ...more },
    { type: 'release', button: 'left' },
  ];
  const onFound = stroke({ on: 'found', x: 0, y: 0 });
  const tidied = (steps) =>
    nested(tidySteps(parseSteps(steps), US_SYMBOLS, { dropsTravel: true, longestWaitMs: null }));
  const start = [{ type: 'click', button: 'left', x: 5, y: 5 }, FIND, ...onFound];
  expect(tidied([...start, { type: 'repeat', times: 2, steps: stroke() }])).toEqual([
    ...start,
    { type: 'repeat', times: 2, steps: [{ type: 'click', button: 'left' }] },
  ]);
});

const deep = (depth) => (depth === 0 ? [] : [{ type: 'repeat', times: 1, steps: deep(depth - 1) }]);

test.for([
  [
    /step 1: "then": step 2: "x": it is missing/,
    [{ type: 'if', colour: '#000', then: [FIND, { type: 'move' }] }],
  ],
  [/nested deeper than the limit of 10/, deep(11)],
  [/either a number of times or "until"/, [{ type: 'repeat', steps: [] }]],
  [/give an image or a colour/, [{ type: 'find' }]],
  [/step 1 acts on what was found, and no step before it looks/, [{ type: 'click', on: 'found' }, FIND]],
  [/"type": "end" is not allowed/, [{ type: 'end' }]],
])('steps are refused: %s', ([cause, steps]) => expect(() => profileOf(steps)).toThrow(cause));

test('blocks that cross are refused', () => {
  const [repeat, condition, ...rest] = parseSteps([
    { type: 'repeat', times: 1, steps: [{ type: 'if', colour: '#000' }] },
  ]);
  expect(() => checkBlocks([condition, repeat, ...rest])).toThrow(/tear/);
});

test('a new way of saying where replaces the old one', () => {
  const seeing = applyPatch(applyPatch(DEFAULT_PROFILE, { at: '1,1' }), {
    colour: '#fff',
    once: true,
    area: '0,0,5x5',
  });
  expect(seeing).toMatchObject({ at: [], colour: '#ffffff', once: true });
  expect(applyPatch(seeing, { at: '2,2' })).toEqual({ ...DEFAULT_PROFILE, at: [{ x: 2, y: 2 }] });
});
