import { expect, test } from 'vitest';
import { importBytes } from '../../src/importers/import';
import { english } from '../../src/text/translator';

const imported = (content) =>
  english.wordAll(
    importBytes(
      Buffer.from(
        typeof content === 'string' || Buffer.isBuffer(content) ? content : JSON.stringify(content),
      ),
      { width: 800, height: 600 },
    ),
  );

test.for([
  ['; my clicker\r\nF1::\r\nLoop\r\n{\r\nClick\r\n}\r\nreturn', 'AutoHotkey'],
  ['/* mine */\n#Requires AutoHotkey v2.0\n', 'AutoHotkey'],
  [Buffer.from('\uFEFF#NoEnv\r\n', 'utf16le'), 'AutoHotkey'],
  ['\uFEFF[PMC Globals]|None||\r\n[PMC Code v5.4.1]|F3||1|Window|1|Macro1', "Pulover's"],
  ['[PMC Code v5.0.5]|F3||1|Window|1|Macro1\n1|Left Click|', "Pulover's"],
  ['#include <Misc.au3>\nWhile 1\nWEnd', 'AutoIt'],
  ['import pyautogui\n', 'Python'],
  ['#!/bin/sh\nxdotool click 1', 'shell'],
  [Buffer.from('PK\u0003\u0004\0\0'), 'ZIP'],
])('%j is refused by name', ([content, name]) => {
  expect(() => imported(content)).toThrow(new RegExp(`^it is .*${name}`));
});

const key = (name, pressed, timestamp = 0) => ({ type: 'keyboardEvent', key: name, pressed, timestamp });
const tap = (name) => [key(name, true), key(name, false)];
const storyOf = (events) =>
  imported({ events })
    .profile.steps.map(({ type, key, ms }) => ms ?? `${type === 'press' ? '+' : '-'}${key}`)
    .join(' ');

test('a negative time is no wait', () => {
  expect(storyOf([key('a', true, -0.0004), key('a', false, 0.08)])).toBe('+A 80 -A');
  expect(imported([[-1, 'EM', 'mouse move', [5, 5]]]).profile.steps).toEqual([{ type: 'move', x: 5, y: 5 }]);
});

test('a capital gets its Shift, unless the recording has what made it', () => {
  expect(storyOf([...tap('H'), ...tap('i')])).toBe('+Shift +H -Shift -H +I -I');
  expect(storyOf([key('Key.shift', true), ...tap('H'), key('Key.shift', false)])).toBe('+Shift +H -H -Shift');
  expect(storyOf([...tap('Key.caps_lock'), ...tap('H')])).toBe('+CapsLock -CapsLock +H -H');
});

test("places that count from a window are never played as the screen's", () => {
  const event = (more) => ({
    type: 'event',
    event_type: 'EM',
    delay: 0,
    action_type: 'mouse move',
    action: [5, 5],
    ...more,
  });
  expect(
    imported({ scripts: [event({ relative_to_window: true, window_title: 'Game' })] }).profile.window,
  ).toBe('Game');
  expect(imported({ scripts: [event({ relative_to_window: true, dpi: 2 })] })).toMatchObject({
    profile: { window: 'choose the window' },
    notes: [expect.stringContaining('--window'), expect.stringContaining('"dpi"')],
  });
  const mixed = [true, false].map((isRelative) => event({ relative_to_window: isRelative }));
  expect(() => imported({ scripts: mixed })).toThrow(/some from the screen/);
});

test("someone else's profile starts nothing by itself, and says which file it types", () => {
  const { profile, notes } = imported({ schedule: 'daily 9:00', list: '../secrets.txt' });
  expect([profile.schedule, ...notes]).toEqual([
    null,
    expect.stringContaining('secrets.txt'),
    expect.stringContaining('daily 09:00'),
  ]);
});
