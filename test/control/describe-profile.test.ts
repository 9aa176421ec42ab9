import { expect, test } from 'vitest';
import { describeProfile } from '../../src/control/describe-profile';
import { applyPatch } from '../../src/profile/fields';
import { DEFAULT_PROFILE } from '../../src/profile/profile';
import { english } from '../../src/text/translator';

const steps = Array(14).fill({ type: 'click' });

test.for([
  ['Left click at the pointer, 10 a second', {}],
  ['Left click at 2 points, 10 a second', { at: ['1,2', '3,4'] }],
  ['Right double click at 1,2, once', { at: '1,2', button: 'right', clicks: 2, count: 1 }],
  ['Left click at the pointer, as fast as possible, 1,500 times', { rate: 'max', count: 1500 }],
  ['Presses Ctrl+C, every 5 minutes, for 1 hour', { key: 'ctrl+c', interval: '5m', duration: '1h' }],
  ['Holds the left button down at the pointer', { press: 'hold' }],
  ['Plays 14 actions, once', { steps, count: 1 }],
  ['Plays 14 actions, over and over', { steps }],
  ['Plays 14 actions, every 1 minute, 3 times', { steps, interval: '1m', count: 3 }],
  ['Clicks where the pointer rests for 1 second', { mode: 'dwell', steps }],
  ['Left click at the pointer, 10 a second, while you hold it', { mode: 'hold', hotkey: 'MouseLeft' }],
])('%s', ([line, fields]) =>
  expect(english.wordAll(describeProfile(applyPatch(DEFAULT_PROFILE, fields)))).toBe(line),
);
