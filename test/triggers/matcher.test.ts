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

/** Feeds presses whose releases are never heard, as behind a lock screen, and says which of them were hotkeys. */
function hearPresses(hotkey, presses) {
  const matcher = new HotkeyMatcher((input) => X_KEYCODES[input]);
  matcher.arm({ muted: null, bindings: [{ profile: 'a', hotkey, hold: false }] });
  return presses.map(
    (press) => matcher.feed({ code: X_KEYCODES[press.name], down: true, time: 0, ...press }) !== undefined,
  );
}

test('a missed release swallows no later press', () =>
  expect(
    hearPresses(
      'F8',
      [0, 500, 530, 5000].map((time) => ({ name: 'F8', time })),
    ),
  ).toEqual([true, false, false, true]));
test("the system's word on a repeat outweighs the time", () =>
  expect(
    hearPresses('F8', [
      { name: 'F8', isRepeat: true },
      { name: 'F8', isRepeat: true, time: 2000 },
      { name: 'F8', isRepeat: false, time: 2001 },
    ]),
  ).toEqual([false, false, true]));
test('modifiers whose releases were missed complete no chord', () =>
  expect(
    hearPresses('Ctrl+Alt+K', [{ name: 'Ctrl' }, { name: 'Alt' }, { name: 'K', modifiersDown: [] }]),
  ).not.toContain(true));
