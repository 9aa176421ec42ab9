import { expect, test } from 'vitest';
import { chooseBackend, chooseSource } from '../../src/platform/choose';
import { hostOf } from '../../src/platform/host';
import { english } from '../../src/text/translator';

const macKeyHint = (system, hotkey) => hostOf(system).keyHint(hotkey);
const usual = { isElectron: true, hasTunedPath: true, hasVirtualPointer: false };

test.for([
  [{ kind: 'x11' }, 'x11', 'xinput'],
  [{ kind: 'x11', hasTunedPath: false }, 'nut', 'uiohook'],
  [{ kind: 'windows' }, 'windows', 'windows'],
  [{ kind: 'windows', hasTunedPath: false }, 'nut', 'uiohook'],
  [{ kind: 'wayland' }, 'portal', 'portal'],
  [{ kind: 'wayland', hasLibei: true }, 'libei', 'portal'],
  [{ kind: 'wayland', hasVirtualPointer: true }, 'wlroots', 'portal'],
  [{ kind: 'macos' }, 'macos', 'macos'],
  [{ kind: 'macos', isElectron: false }, 'macos', 'macos'],
  [{ kind: 'macos', hasTunedPath: false }, 'nut', 'uiohook'],
  [
    { kind: 'macos', hasTunedPath: false, isElectron: false },
    'nut',
    { none: expect.stringContaining('staccato toggle') },
  ],
])('on %j the back end is %s', ([facts, backend, source]) => {
  expect([
    chooseBackend({ ...usual, ...facts }),
    english.wordAll(chooseSource({ ...usual, ...facts }, '')),
  ]).toEqual([backend, source]);
});

test("another system's back end is refused, naming the ones that work", () => {
  expect(() => chooseBackend({ ...usual, kind: 'macos' }, 'x11')).toThrow(
    '--backend: x11 does not work on this desktop; use macos or nut',
  );
});

test('the Fn key is mentioned for function keys on a Mac only', () => {
  expect(
    english.wordAll([macKeyHint('darwin', 'F8'), macKeyHint('darwin', 'Ctrl+F'), macKeyHint('linux', 'F8')]),
  ).toEqual([expect.stringContaining('Fn'), '', '']);
});
