import { expect, test } from 'vitest';
import { X_KEYCODES } from '../../src/profile/key-codes';
import { HotkeyMatcher } from '../../src/triggers/matcher';

/** Feeds edges such as "+Ctrl +F8 -F8", and returns the profiles that they trigger. */
function hear(hotkeys, edges, muted = []) {
  const matcher = new HotkeyMatcher((input) => X_KEYCODES[input]);
  matcher.arm({
    muted,
    bindings: hotkeys.map((hotkey, index) => ({ profile: 'abc'[index], hotkey, hold: false })),
  });
  const feed = (edge) =>
    matcher.feed({ code: X_KEYCODES[edge.slice(1)], name: edge.slice(1), down: edge[0] === '+', time: 0 });
  return edges
    .split(' ')
    .map((edge) => feed(edge)?.profile ?? '')
    .join('');
}

test('a repeat is not a press', () => expect(hear(['F8'], '+F8 +F8 +F8 -F8 +F8')).toBe('aa'));
test('the fullest chord wins', () =>
  expect(hear(['F8', 'Ctrl+F8'], '+F8 -F8 +Shift +CtrlRight +F8')).toBe('ab'));
test('the selected profile wins a shared hotkey', () => expect(hear(['F8', 'F8'], '+F8')).toBe('a'));
test("the run's own key triggers nothing", () => expect(hear(['F8', 'F9'], '+F9', ['F9'])).toBe(''));
test("the run's own modifier completes no chord", () =>
  expect(hear(['F8', 'Ctrl+F8'], '+Ctrl +F8', ['Ctrl'])).toBe('a'));
test("the run's own release of a modifier spoils no stop", () =>
  expect(hear(['Ctrl+F8'], '+Ctrl -Ctrl +F8', ['Ctrl'])).toBe('a'));
