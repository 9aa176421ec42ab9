import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { applyPatch, FIELD_NAMES } from '../../src/profile/fields';
import { formatProfile, parseProfile, reformatProfile } from '../../src/profile/format';
import { LIMITS } from '../../src/profile/limits';
import { DEFAULT_PROFILE } from '../../src/profile/profile';
import { decodeText } from '../../src/profile/text';
import { ENCODINGS, resultOrNamedError } from '../rig/scratch';

const VERSION_1 = readFileSync(new URL('../fixtures/profiles/version-1.json', import.meta.url), 'utf8');

test('a profile of format version 1 opens whole', () => {
  expect(parseProfile(VERSION_1)).toEqual({
    scroll: null,
    schedule: null,
    keepAwake: false,
    list: null,
    fromRow: 1,
    image: null,
    colour: null,
    area: null,
    tolerance: null,
    loose: false,
    once: false,
    window: null,
    background: false,
    returnPointer: false,
    onlyIn: [],
    notIn: [],
    pauseZone: [],
    stopZone: [],
    startAt: null,
    alongside: false,
    together: [],
    switchKey: null,
    pauseKey: null,
    fasterKey: null,
    slowerKey: null,
    pauseOnMove: false,
    flood: false,
    rate: null,
    interval: 5_400_000,
    jitter: 20,
    delay: 3000,
    workers: 4,
    button: 'left',
    key: 'Ctrl+Shift+K',
    clicks: 2,
    press: 20,
    at: [
      { x: 100, y: 200 },
      { x: -1920, y: 0 },
    ],
    scatter: 5,
    hotkey: 'Alt+F9',
    mode: 'toggle',
    hideHotkey: true,
    count: 100,
    duration: 172_800_000,
    stopOnMove: true,
    stopAtCorner: true,
    dwellTime: 1500,
    dwellRadius: 12,
    speed: 2,
    steps: JSON.parse(VERSION_1).steps,
  });
});

test('a profile of format version 2 opens whole', () => {
  const text = readFileSync(new URL('../fixtures/profiles/version-2.json', import.meta.url), 'utf8');
  const profile = parseProfile(text);
  expect(profile).toEqual({
    ...DEFAULT_PROFILE,
    colour: '#22cc55',
    area: { x: 10, y: 20, width: 300, height: 400 },
    tolerance: 5,
    once: true,
    window: 'Game',
    background: true,
    returnPointer: true,
    onlyIn: ['game', 'Editor'],
    notIn: ['bank'],
    pauseZone: [{ x: 0, y: 0, width: 10, height: 10 }],
    stopZone: [{ x: -5, y: 0, width: 1, height: 900 }],
    startAt: '14:30:00.250',
    alongside: true,
    pauseKey: 'F9',
    fasterKey: 'Ctrl+ArrowUp',
    slowerKey: 'MouseBack',
    pauseOnMove: true,
  });
  expect(formatProfile(profile)).toBe(text);
});

test('a profile is written in the oldest version that holds it, also around comments', () => {
  const versionIn = (text) => Number(/"version": (\d)/.exec(text)[1]);
  const old = `// mine\n${VERSION_1}`;
  const raised = reformatProfile(old, applyPatch(parseProfile(old), { pauseKey: 'F7' }));
  const lowered = reformatProfile(raised, parseProfile(old));
  expect([formatProfile(parseProfile(old)), raised, lowered].map(versionIn)).toEqual([1, 2, 1]);
  expect(lowered).toMatch(/^\/\/ mine/);
});

test('what is saved opens as the same profile', () => {
  const profile = parseProfile(VERSION_1);
  expect(parseProfile(formatProfile(profile))).toEqual(profile);
  expect(formatProfile(DEFAULT_PROFILE)).toBe('{\n  "version": 1\n}\n');
});

test.for(Object.keys(ENCODINGS))('a file with %s reads the same', (name) => {
  expect(parseProfile(decodeText(ENCODINGS[name](VERSION_1)))).toEqual(parseProfile(VERSION_1));
});

test('a file in a legacy code page is refused at the line, not guessed at', () => {
  expect(() => decodeText(Buffer.from(VERSION_1, 'latin1'))).toThrow(/line 29: .*save it as UTF-8/);
});

test('fields as people write them give the clean result', () => {
  const written = `// mine\n{ "Rate": "0,5", /* slow */ "button": "Left ", "hotkey": "f8", "count": "25", "press": "100 ms",
    "stop-on-move": "yes", "clicks": "Double", "at": [[1, 2], {"X": "3", "y": 4}, "5; 6",], "key": null, }`;
  const at = [
    { x: 1, y: 2 },
    { x: 3, y: 4 },
    { x: 5, y: 6 },
  ];
  expect(parseProfile(written)).toEqual({
    ...DEFAULT_PROFILE,
    rate: 0.5,
    count: 25,
    press: 100,
    stopOnMove: true,
    clicks: 2,
    at,
  });
});

test.for([
  ['{"rate": "1,000"}', /"rate": "1,000" is ambiguous/],
  ['{"rate": 0,5}', /line 1, .*near "rate": a number cannot hold a comma/],
  ['{"intervall": "1s"}', /"intervall": unknown key; did you mean "interval"/],
  ['{"rate": 1,\n"rate": 2}', /line 2: "rate" is given twice/],
  ['{"rate": 1, "Rate": 2}', /"rate": it is given twice/],
  ['{"version": 4, "novelty": 1}', /from a newer Staccato/],
  ['{"steps": [{"type": "click"}, {"type": "move", "x": 1}]}', /"steps": step 2: "y": it is missing/],
  ['{"steps": [{"type": "wait", "x": 1}]}', /step 1: "x": unknown key/],
  ['{"steps": [{"type": "text", "text": "stop"}], "hotkey": "s"}', /"hotkey": the run itself presses S/],
  ['{"scatter": 5}', /"scatter": .*add a point/],
  ['{"mode": "dwell", "stopOnMove": true}', /"stopOnMove"/],
  ['{"rate": 5', /a } is missing/],
  ['[]', /expected an object/],
  [' ', /empty/],
])('%j is refused with its cause', ([text, cause]) => expect(() => parseProfile(text)).toThrow(cause));

test('past a limit, the refusal names it', () => {
  expect(() => parseProfile(`{${'"a":0,'.repeat(1001)}}`)).toThrow(
    `limit of ${LIMITS.jsonKeysPerObject} keys`,
  );
  const texts = Array(11).fill({ type: 'text', text: 'x'.repeat(LIMITS.textLength) });
  expect(() => parseProfile(JSON.stringify({ steps: texts }))).toThrow(
    `${LIMITS.totalTextLength} characters`,
  );
  expect(() => parseProfile('['.repeat(1_000_000))).toThrow(`limit of ${LIMITS.nesting}`);
  expect(() => parseProfile(`[${'[],'.repeat(LIMITS.jsonContainers)}]`)).toThrow(`${LIMITS.steps} steps`);
  expect(() => parseProfile(`[${'0,'.repeat(LIMITS.jsonValues + 1)}]`)).toThrow(
    `${LIMITS.jsonValues} values`,
  );
  expect(() => applyPatch(DEFAULT_PROFILE, { steps: Array(LIMITS.steps + 1) })).toThrow(
    `limit is ${LIMITS.steps}`,
  );
});

test('any value in any field gives a named error, or a profile that can be saved', () => {
  fc.assert(
    fc.property(
      fc.dictionary(
        fc.constantFrom(...FIELD_NAMES),
        fc.oneof(fc.jsonValue(), fc.nat(20), fc.constantFrom('1s', 'a')),
        { maxKeys: 2 },
      ),
      (fields) => {
        const profile = resultOrNamedError(() => parseProfile(JSON.stringify(fields)));
        if (profile) expect(parseProfile(formatProfile(profile))).toEqual(profile);
      },
    ),
    { numRuns: 2000 },
  );
});

test('any run of edits keeps the comments, and the file says what was set', () => {
  const patches = [
    { rate: 5 },
    { interval: '2s' },
    { rate: null },
    { key: 'a' },
    { button: 'left' },
    { count: null },
    { count: 3 },
    { at: [] },
    { at: ['1,2'] },
  ];
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...patches)), (edits) => {
      let text =
        '{\n  // first\n  "Rate": 10, "button": "left",\n  "at": [/* second */ "9,9"],\n  "count": 7, // third\n}';
      for (const patch of edits) {
        const profile = applyPatch(parseProfile(text), patch);
        text = reformatProfile(text, profile);
        expect(parseProfile(text)).toEqual(profile);
      }
      expect(text.match(/first|second|third/g).sort()).toEqual(['first', 'second', 'third']);
    }),
  );
});

test('a profile of format version 3 opens whole, and each new part needs that version', () => {
  const text = readFileSync(new URL('../fixtures/profiles/version-3.json', import.meta.url), 'utf8');
  const { version, ...fields } = JSON.parse(text);
  expect(parseProfile(text)).toEqual({ ...DEFAULT_PROFILE, ...fields });
  for (const part of [{ flood: true }, ...fields.steps.map((step) => ({ steps: [step] }))])
    expect(JSON.parse(formatProfile(applyPatch(DEFAULT_PROFILE, part))).version).toBe(version);
});
