import { expect, test } from 'vitest';
import { chordOfKey } from '../../src/ui/chord-of-event';

test.for([
  [{ key: 'a', code: 'KeyQ' }, 'A'],
  [{ key: '!', code: 'Digit1', shiftKey: true }, 'Shift+1'],
  [{ key: 'End', code: 'Numpad1' }, 'Numpad1'],
  [{ key: 'Control', code: 'ControlRight', ctrlKey: true }, 'CtrlRight'],
  [{ key: ' ', code: 'Space', altKey: true }, 'Alt+Space'],
  [{ key: 'Dead', code: 'BracketLeft' }, undefined],
])('%j is %s', ([event, chord]) => expect(chordOfKey(event)).toBe(chord));
