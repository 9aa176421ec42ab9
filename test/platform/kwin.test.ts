import { expect, test } from 'vitest';
import { pathAhead } from '../../src/platform/wayland/kwin/pointer-path';
import { qtKeyOf } from '../../src/platform/wayland/shortcuts/qt-keys';

test.for([
  ['F8', 0x100_0037],
  ['Ctrl+Shift+K', 0x600_004b],
  ['Space', 0x20],
  ['Alt+Plus', 0x800_002b],
  ['Numpad5', 0x2000_0035],
  ['NumpadEnter', 0x2100_0005],
  ['É', 0xc9],
  ['Shift', undefined],
])('Qt numbers %s as %i', ([chord, key]) => {
  expect(qtKeyOf(chord)).toBe(key);
});

const DOWNWARDS = { x: 100, y: 100, speedX: 0, speedY: 1, time: 1000 };

test('the path ahead follows the pointer, as far as its speed takes it', () => {
  expect(pathAhead(DOWNWARDS, 1005)).toEqual([110, 120, 130, 140].map((y) => ({ x: 100, y })));
  expect(pathAhead({ ...DOWNWARDS, speedY: 0.01 }, 1005)).toEqual([{ x: 100, y: 108 }]);
  expect(pathAhead({ ...DOWNWARDS, speedY: 500 }, 1005).at(-1)).toEqual({ x: 100, y: 400 });
});

test('a pointer that rests has none', () => {
  expect(pathAhead(DOWNWARDS, 1100)).toEqual([]);
  expect(pathAhead({ ...DOWNWARDS, speedY: 0 }, 1000)).toEqual([]);
});
