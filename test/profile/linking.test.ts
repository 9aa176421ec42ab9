import { expect, test } from 'vitest';
import { InputError } from '../../src/profile/errors';
import { formatProfile, parseProfile } from '../../src/profile/format';
import { link, writtenIndexOf } from '../../src/profile/linking';

const play = (profile) => ({ type: 'play', profile });
const key = (name) => ({ type: 'key', key: name });

function linked(profiles) {
  const profile = (name) => {
    if (!profiles[name]) throw new InputError('there is none');
    return parseProfile(JSON.stringify(profiles[name]));
  };
  return link('Main', profile('Main'), { profile, list: () => expect.unreachable() });
}

test('a played profile brings its speed, and lets go of what it holds', () => {
  const main = linked({
    Main: { steps: [key('A'), play('Walk'), key('B')] },
    Walk: {
      speed: 2,
      count: 9,
      steps: [
        { type: 'press', key: 'W' },
        { type: 'wait', ms: 100, upToMs: 300 },
      ],
    },
  });
  expect(main.steps.slice(1, -1)).toEqual([
    { type: 'press', key: 'W' },
    { type: 'wait', ms: 50, upToMs: 150 },
    { type: 'release', key: 'W' },
  ]);
  expect(main.steps.map((_, index) => writtenIndexOf(main, index))).toEqual([0, 1, 1, 1, 2]);
  expect(parseProfile(formatProfile(main)).steps).toEqual(main.steps);
});

test('a plain click is played at each of its points', () => {
  const { steps } = linked({ Main: { steps: [play('Two')] }, Two: { at: ['1,2', '3,4'], button: 'right' } });
  expect(steps.map(({ type }) => type)).toEqual(['move', 'click', 'wait', 'move', 'click']);
});

test.for([
  [{ Other: { steps: [play('main')] } }, /circle: "Main" → "Other" → "main"/],
  [{}, /step 1 plays "Other": there is none/],
  [{ Other: { mode: 'dwell' } }, /dwell/],
  [{ Other: { press: 'hold' } }, /never ends/],
  [{ Other: { window: 'Game', at: '1,1' } }, /same window/],
  [{ Other: { hotkey: 'F9', key: 'F8' } }, /itself presses F8/],
  [{ Other: { steps: [{ type: 'text', text: '{Name}', fill: true }] } }, /no list/],
])('playing %j is refused', ([others, message]) => {
  expect(linked({ Main: { steps: [play('Other')] }, ...others }).links.problem.message).toMatch(message);
});

test('profiles that multiply each other are refused at the limit', () => {
  const level = (next) => ({ steps: Array(200).fill(next) });
  const { links } = linked({ Main: level(play('A')), A: level(play('B')), B: level(key('X')) });
  expect(links.problem.message).toMatch(/more than 2500000 steps/);
});

test.for([
  { scroll: 'down' },
  { keepAwake: true },
  { schedule: 'daily 09:00', count: 1 },
  { list: 'a.csv', fromRow: 3 },
  { steps: [play('Other')] },
  { steps: [{ type: 'wait', ms: 1, upToMs: 2 }] },
  { steps: [{ type: 'text', text: '{n}', fill: true }] },
  { steps: [{ type: 'find', image: 'a.png', near: '1,2', otherLooks: ['b.png'] }] },
])('%j is saved as it is, in version 3', (fields) => {
  expect(JSON.parse(formatProfile(parseProfile(JSON.stringify(fields))))).toEqual({ version: 3, ...fields });
});
