// Random profiles and random use, against a real window. For a long run: SCENARIOS=1500 SEED=7 npm run test:desktops -- promises
import fc from 'fast-check';
import { expect } from 'vitest';
import { BUTTON_NAMES } from '../../src/platform/x11/devices';
import { effectsOf, holdsOnlyModifiers, keepsDown, pressesKeys } from '../../src/profile/effects';
import { actionOf } from '../../src/profile/profile';
import { test } from '../rig/fixtures';
import { namedWindow } from '../rig/named-window';
import { FIELD_SAMPLES, randomEdit, randomEdits, STEP_SAMPLES } from '../rig/random-profiles';
import { Scenario } from '../rig/scenario';
import '../rig/seed';

const SCENARIOS = Number(process.env.SCENARIOS ?? 40);
/** What a random profile can rightly run into. */
const FAIR_ERRORS = /nothing has been found yet|is on no monitor|is on no screen/;

const action = (kind, details = {}) => fc.record({ kind: fc.constant(kind), which: fc.nat(2), ...details });
const watching = action('watch', { ms: fc.constantFrom(5, 30, 150) });
const randomAction = fc.oneof(
  { weight: 6, arbitrary: watching },
  { weight: 3, arbitrary: action('edit', { patch: randomEdit }) },
  { weight: 2, arbitrary: action('hotkey') },
  ...'start startAll stop stopAll stopKey pause pauseAll resume kill'.split(' ').map((kind) => action(kind)),
  action('move', { x: fc.constantFrom(0, 110, 600), y: fc.constantFrom(0, 110, 700) }),
  action('click', { button: fc.constantFrom(1, 3) }),
  action('type', { key: fc.constantFrom('a', 'Shift', 'F5', 'F6') }),
  action('focus', { isOn: fc.boolean() }),
  action('picture', { isOn: fc.boolean() }),
);

/** Each press of a button with what arrived until its release, unless the user had a hand in it. */
function strokesOf({ game, disturbances }) {
  const edges = game.all('down', 'up');
  return edges.flatMap((down, index) => {
    if (down.kind !== 'down' || !BUTTON_NAMES.has(Number(down.what))) return [];
    let end = index + 1;
    while (edges[end] && !(edges[end].kind === 'up' && edges[end].what === down.what)) end++;
    const up = edges[end];
    const isDisturbed = disturbances.some(({ from, to }) => down.time <= to && (up?.time ?? to) >= from);
    return isDisturbed
      ? []
      : { down, up, inside: edges.slice(index + 1, end).filter(({ kind }) => kind === 'down') };
  });
}

function expectWholeStrokes(scenario) {
  const { versions } = scenario;
  const pressing = ({ what }) =>
    versions.filter(({ profile }) => effectsOf(profile).pressed.includes(BUTTON_NAMES.get(Number(what))));
  const lendsModifiers = versions.some(({ profile }) => holdsOnlyModifiers(profile));
  for (const { down, up, inside } of strokesOf(scenario)) {
    const owners = pressing(down).map(({ profile }) => profile);
    const context = JSON.stringify({ down, up, inside: inside.slice(0, 3) });
    expect(up, `a press without a release: ${context}`).toBeDefined();
    // These take no turn at the pointer.
    if (owners.some((profile) => keepsDown(profile) || profile.background)) continue;
    const isAnothers = (press) =>
      pressing(press).length > 0 &&
      !pressing(press).some(({ profile }) => owners.includes(profile) || profile.background);
    expect(inside.filter(isAnothers), `a split drag: ${context}`).toEqual([]);
    if (owners.every((profile) => actionOf(profile) === 'click'))
      expect([up.x, up.y], `a click that became a drag: ${context}`).toEqual([down.x, down.y]);
    if (!lendsModifiers && !owners.some(pressesKeys))
      expect(down.typed, `a coloured click: ${context}`).toBe('0');
  }
}

function expectTrueReports({ programs, versions, game, chat, hasUserClicked }) {
  const stops = programs.flatMap((program) => program.events('stopped'));
  expect(stops.filter(({ reason, message }) => reason === 'error' && !FAIR_ERRORS.test(message))).toEqual([]);
  for (const { stderr } of programs) expect(stderr).not.toMatch(/unexpected|died|may still be down/);
  if (programs.length > 1 || hasUserClicked || versions.some(({ profile }) => pressesKeys(profile))) return;
  // A notch of the wheel counts as a plain click, and not as a step. Where both arrive, they cannot be told apart.
  const scrolling = versions
    .filter(({ profile }) => effectsOf(profile).scrolls)
    .map(({ profile }) => actionOf(profile));
  if (new Set(scrolling).size > 1) return;
  const arrived = [...game.all('down'), ...chat.all('down')].filter(
    ({ what }) => BUTTON_NAMES.has(Number(what)) || scrolling.includes('click'),
  );
  expect(
    stops.reduce((sum, { clicks }) => sum + clicks, 0),
    'the clicks that were counted',
  ).toBe(arrived.length);
}

test('every field, and every key of every step, has values to be drawn from', () => {
  expect([FIELD_SAMPLES.delay, STEP_SAMPLES.click.x, FIELD_SAMPLES.mode]).toEqual([
    expect.arrayContaining(['25ms']),
    expect.arrayContaining([400]),
    expect.arrayContaining(['dwell']),
  ]);
  const tables = [FIELD_SAMPLES, ...Object.values(STEP_SAMPLES)];
  expect(tables.flatMap((table) => Object.keys(table).filter((name) => table[name].length === 0))).toEqual(
    [],
  );
});

test('whatever runs and whatever the user does, a stop stops, nothing stays down, no drag is split, and the status is true', {
  timeout: 120_000 + 10_000 * SCENARIOS,
}, async ({ x11 }) => {
  x11.exec('xset', 'r', 'off');
  const game = await namedWindow(x11, 'Game', [0, 0, 1280, 800]);
  const chat = await namedWindow(x11, 'Chat', [800, 380, 470, 410]);
  const profiles = fc.array(randomEdits, { minLength: 1, maxLength: 3 });
  const actions = fc.array(randomAction, { minLength: 4, maxLength: 16, size: 'max' });
  const property = fc.asyncProperty(profiles, actions, async (drawn, toDo) => {
    game.tell('focus', 'move 500 200');
    for (const window of [game, chat]) await window.forget();
    const scenario = new Scenario(x11, game, chat, drawn);
    try {
      await scenario.launch();
      for (const each of [{ kind: 'startAll' }, { kind: 'watch', ms: 60 }, ...toDo, { kind: 'stopAll' }])
        await scenario.perform({ which: 0, ...each });
    } finally {
      await scenario.end();
    }
    expectWholeStrokes(scenario);
    expectTrueReports(scenario);
  });
  // Real threads do not repeat a race, so shrinking would mostly lose the failure.
  await fc.assert(property, { numRuns: SCENARIOS, endOnFailure: true });
});
