import fc from 'fast-check';
import { expect, test } from 'vitest';
import { importBytes } from '../../src/importers/import';
import { nested } from '../../src/profile/blocks';
import { toPatch } from '../../src/profile/fields';
import { formatProfile, parseProfile } from '../../src/profile/format';
import { english } from '../../src/text/translator';
import { ENCODINGS, resultOrNamedError } from '../rig/scratch';
import { TEXTS, TINYTASK, tinyTaskRecords } from './samples';

const read = (content) => english.wordAll(importBytes(Buffer.from(content), { width: 1000, height: 800 }));

function expectImport(content, format, fields, notes) {
  const imported = read(content);
  expect(imported.format).toBe(format);
  expect(toPatch(imported.profile)).toEqual(fields);
  expect(imported.notes).toEqual(notes.map((note) => expect.stringMatching(note)));
}
const wait = (ms) => ({ type: 'wait', ms });

test('TinyTask', () => {
  const right = (type) => ({ type, button: 'right', x: 10, y: 20 });
  const steps = [
    { type: 'move', x: -5, y: 20 },
    wait(20),
    right('press'),
    right('release'),
    wait(20),
    { type: 'press', key: 'Alt' },
    { type: 'press', key: 'A' },
  ];
  expectImport(TINYTASK, 'TinyTask', { count: 1, steps }, [/Scrolling was left out.*record 4/]);
});

test('KeymouseGo', () => {
  const steps = [
    wait(100),
    { type: 'press', button: 'left', x: 500, y: 1000 },
    wait(10),
    { type: 'release', button: 'left' },
    { type: 'press', key: 'CtrlRight' },
    wait(5),
    { type: 'text', text: '中文' },
  ];
  expectImport(TEXTS.keymouseGo, 'KeymouseGo', { count: 1, steps }, [
    /1000x800/,
    /plug-in.*event 2/,
    /"subroutine".*event 4/,
  ]);
});

test("KeymouseGo's legacy format", () => {
  const steps = [
    { type: 'press', button: 'back', x: 3, y: 4 },
    wait(20),
    { type: 'scroll', dx: 0, dy: -1 },
    { type: 'release', key: 'Backspace' },
  ];
  expectImport(TEXTS.keymouseGoLegacy, 'KeymouseGo', { count: 1, steps }, [/F8, which began or ended/]);
});

test('PyMacroRecord', () => {
  const steps = [
    { type: 'move', x: 1, y: 2 },
    wait(250),
    { type: 'press', button: 'middle', x: 1, y: 2 },
    { type: 'scroll', dx: 0, dy: -1 },
    { type: 'press', key: 'ShiftRight' },
    { type: 'release', key: 'Numpad1' },
    wait(2200),
  ];
  expectImport(TEXTS.pyMacroRecord, 'PyMacroRecord', { count: 3, speed: 2, steps, startAt: '00:01' }, [
    /"Key.esc; exit\(\)"/,
    /unknownButton/,
    /Standby/,
  ]);
});

test('XClicker', () => {
  const fields = {
    interval: '2s',
    jitter: '25%',
    button: 'right',
    clicks: 2,
    press: '100ms',
    at: ['30,40'],
    hotkey: 'Shift+F9',
    mode: 'hold',
    count: 7,
  };
  expectImport(TEXTS.xClicker, 'XClicker', fields, [/random hold time/]);
  expectImport('[Options]\n', 'XClicker', { interval: '100ms' }, []);
});

test("Blur's presets and settings", () => {
  const fields = {
    interval: '2s',
    button: 'middle',
    press: '200ms',
    at: ['1,2', '1,2', '-4,5'],
    scatter: 3,
    hotkey: 'Ctrl+Y',
    mode: 'hold',
    count: 3,
    duration: '2h',
  };
  expectImport(TEXTS.blur, 'Blur AutoClicker', fields, [/list of programs/, /"novelty"/]);
  expectImport(
    TEXTS.blurSettings,
    'Blur AutoClicker',
    { interval: '1.005s', key: 'Shift+E', jitter: '25%' },
    [/randomisation/, /saved presets/],
  );
});

test("PyMacroRecord's interval counts from the end of the last repeat", () => {
  const move = { type: 'move', x: 3, y: 2 };
  const file = (Repeat) =>
    JSON.stringify({
      settings: { Playback: { Repeat } },
      events: [{ type: 'cursorMove', x: 3, y: 2, timestamp: 1.5 }],
    });
  const [once, twice] = [
    [wait(1500), move, wait(2000)],
    [wait(1500), move, wait(1000), wait(1500), move, wait(2000)],
  ];
  expectImport(file({ Times: 1, Interval: 2 }), 'PyMacroRecord', { steps: once }, []);
  expectImport(file({ Times: 2, Interval: 2, Delay: 1 }), 'PyMacroRecord', { steps: twice }, []);
});

test('KeymouseGo with the delay last, and with bare fractions', () => {
  const press = { type: 'press', button: 'left', x: 1, y: 1 };
  const move = (x, y) => ({ type: 'move', x, y });
  expectImport(
    '[["EM","mouse left down",[1,1],50]]',
    'KeymouseGo',
    { count: 1, steps: [wait(50), press] },
    [],
  );
  expectImport(
    '[[0,"EM","mouse move",[0.5,0.25]],[0,"EM","mouse move",[1,0]]]',
    'KeymouseGo',
    { count: 1, steps: [move(500, 200), move(1000, 0)] },
    [/1000x800/],
  );
});

test('a repeat without a count is one click', () => {
  expect(read('[Preset.Options]\nUse Repeat=true\n').profile.count).toBe(1);
  expect(read('{"settings": {"clickSpeed": 5, "clickLimitEnabled": true}}').profile.count).toBe(1);
});

test("Blur's points may have thousands of clicks", () => {
  const points = (...counts) => {
    const clickPoints = counts.map((clicks, x) => ({ x, y: 0, clicks }));
    const settings = { clickSpeed: 25, clickPointsEnabled: true, stopWhenComplete: true, clickPoints };
    return read(JSON.stringify({ settings }));
  };
  expect(points(5000)).toMatchObject({ profile: { at: [{ x: 0, y: 0 }], count: 5000 }, notes: [] });
  expect(nested(points(3000, 1000).profile.steps)).toEqual([
    {
      type: 'repeat',
      times: 1,
      steps: [3000, 1000].map((times, x) => ({
        type: 'repeat',
        times,
        steps: [
          { type: 'click', button: 'left', x, y: 0 },
          { type: 'wait', ms: expect.any(Number) },
        ],
      })),
    },
  ]);
  // Steps cannot scatter.
  const clickPoints = [3000, 1000].map((clicks, x) => ({ x, y: 0, clicks, radius: 2 }));
  const { profile, notes } = read(
    JSON.stringify({ settings: { clickSpeed: 10, clickPointsEnabled: true, clickPoints } }),
  );
  expect([0, 1].map((x) => profile.at.filter((point) => point.x === x).length)).toEqual([748, 249]);
  expect(notes).toEqual([expect.stringMatching(/997 clicks in place of 4000/)]);
});

test("Blur's lists of programs and its zones carry over", () => {
  const zone = (action, x) => ({ id: action, x, y: 2, width: 30, height: 40, action });
  const settings = {
    clickSpeed: 25,
    stopZonesEnabled: true,
    stopZones: [zone('stop', 1), zone('pause', -5), zone('start', 9)],
    processListEnabled: true,
    processListEntries: [
      { name: 'javaw.exe', enabled: true },
      { name: 'off.exe', enabled: false },
      { name: 'cs2.exe', enabled: true },
    ],
  };
  const importOf = (processListMode) => read(JSON.stringify({ settings: { ...settings, processListMode } }));
  expect(importOf('whitelist')).toMatchObject({
    profile: {
      onlyIn: ['javaw', 'cs2.exe'],
      notIn: [],
      stopZone: [{ x: 1, width: 30 }],
      pauseZone: [{ x: -5, height: 40 }],
    },
    notes: [expect.stringMatching(/zone that starts/)],
  });
  expect(importOf('blacklist').profile).toMatchObject({ onlyIn: [], notIn: ['javaw', 'cs2.exe'] });
});

test("KeymouseGo's jumps are followed: forwards they skip, and backwards they repeat", () => {
  const input = (action, label) => ({
    type: 'event',
    event_type: 'EX',
    action_type: 'input',
    delay: 5,
    action,
    label,
  });
  const jump = (tolabel) => ({ type: 'goto', tolabel });
  const scripts = [
    input('a'),
    jump('on'),
    input('skipped'),
    input('b', 'on'),
    input('c'),
    jump('on'),
    input('never'),
  ];
  const typed = (text) => [
    { type: 'wait', ms: 5 },
    { type: 'text', text },
  ];
  const { profile, notes } = read(JSON.stringify({ scripts }));
  expect(nested(profile.steps)).toEqual([
    ...typed('a'),
    { type: 'repeat', times: 'forever', steps: ['b', 'c'].flatMap(typed) },
  ]);
  expect(notes).toEqual([]);
});

test("of Blur's settings, only those that are on and bear on clicking get a note", () => {
  const settings = {
    clickSpeed: 25,
    theme: 'dark',
    alwaysOnTop: true,
    humanEnabled: false,
    novelEnabled: true,
  };
  expect(read(JSON.stringify({ settings })).notes).toEqual([expect.stringContaining('"novelEnabled"')]);
});

test("oriash93's AutoClicker", () => {
  const fields = { interval: '1h2m3.004s', button: 'right', clicks: 2, count: 5, at: ['-6,7'], hotkey: 'F9' };
  expectImport(TEXTS.autoClicker, "oriash93's AutoClicker", fields, [/start and stop hotkeys/]);
});

test.for(Object.keys(ENCODINGS))('every text format reads the same with %s', (name) => {
  for (const text of Object.values(TEXTS)) expect(read(ENCODINGS[name](text))).toEqual(read(text));
});

test('GBK reads the same', () => {
  expect(read(Buffer.from(TEXTS.keymouseGo.replaceAll('中文', '\xd6\xd0\xce\xc4'), 'latin1'))).toEqual(
    read(TEXTS.keymouseGo),
  );
});

test.for([
  [/record 3, at byte 40: the file is cut short/, TINYTASK.subarray(0, 47)],
  [/record 2: 0x5050 is not an input message/, tinyTaskRecords([0x200, 1, 1, 1], [0x5050, 1, 1, 1])],
  [/line 5, column \d+: the file is cut short/, TEXTS.keymouseGo.slice(0, 170)],
  [/PyMacroRecord: event 2: "pressed": it is missing/, TEXTS.pyMacroRecord.replace('"pressed"', '"other"')],
  [/line 2: expected \[Group\] or Key=value/, '[Options]\n[Preset.Cli'],
  [/nothing that can be played.*"goto"/, '{scripts: [{type: "goto"}]}'],
  [/begins with "<html>", and is not a file of Staccato, TinyTask/, '<html>'],
  [/not a file of/, '{"name": "a package", "version": "1.0.0"}'],
  [/it is a picture/, Buffer.from('89504e470d0a1a0a0000000dff', 'hex')],
  [/not a file of/, Buffer.from('7f454c460201010000ff', 'hex')],
  [/empty/, ''],
])('a bad file says %s', ([cause, content]) => expect(() => read(content)).toThrow(cause));

function expectResultOrNamedError(content) {
  const profile = resultOrNamedError(() => read(content))?.profile;
  if (profile) expect(parseProfile(formatProfile(profile))).toEqual(profile);
}

test('any bytes, and any damage to a real file, give a named error or a profile that opens', () => {
  const samples = fc.constantFrom(TINYTASK, ...Object.values(TEXTS).map((text) => Buffer.from(text)));
  const damaged = fc
    .tuple(samples, fc.nat(), fc.nat(9), fc.uint8Array({ maxLength: 4 }))
    .map(([bytes, at, length, insert]) => {
      const cut = at % bytes.length;
      return Buffer.concat([
        bytes.subarray(0, cut),
        insert,
        length === 9 ? Buffer.alloc(0) : bytes.subarray(cut + length),
      ]);
    });
  fc.assert(fc.property(fc.oneof(fc.uint8Array(), damaged, damaged), expectResultOrNamedError), {
    numRuns: 4000,
  });
});

test('any value in any place of a JSON format gives a named error or a profile that opens', () => {
  const documents = Object.values(TEXTS).filter((text) => /^[[{]\n +["[]/.test(text));
  const values = fc.oneof(
    fc.jsonValue(),
    fc.constantFrom({ toString: 1 }, [{ toString: 1, valueOf: 1 }], 1e300, -1, 0),
  );
  fc.assert(
    fc.property(fc.constantFrom(...documents), fc.nat(50), values, (text, place, value) => {
      let visited = 0;
      expectResultOrNamedError(
        JSON.stringify(JSON.parse(text, (_key, own) => (visited++ === place ? value : own))),
      );
    }),
    { numRuns: 4000 },
  );
});

test('a profile of our own is recognised whichever fields it has', () => {
  const text = '{"version": 2, "pauseKey": "F9", "stop-at-corner": true}';
  expect(english.wordAll(importBytes(Buffer.from(text), { width: 8, height: 8 }))).toMatchObject({
    format: 'Staccato',
    profile: { pauseKey: 'F9' },
  });
});
