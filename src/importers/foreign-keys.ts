import { quote } from '../profile/errors';
import { findInput, isButton } from '../profile/inputs';
import { namesByCode, VIRTUAL_KEYS } from '../profile/key-codes';
import { edgeStep } from '../profile/steps';
import type { Draft } from './importer';

const BY_VIRTUAL_KEY = namesByCode(VIRTUAL_KEYS).set(0x10, 'Shift').set(0x11, 'Ctrl').set(0x12, 'Alt');
const US_PUNCTUATION = new Map([...';=,-./`'].map((key, step) => [0xba + step, key] as const));
for (const [step, key] of [..."[\\]'"].entries()) US_PUNCTUATION.set(0xdb + step, key);

export const US_LAYOUT_NOTE = 'The file stores keys by position, so they are named as on a US keyboard';

export function keyOfVirtualKey(code: number, draft: Draft): string | undefined {
  if ((code >= 0x30 && code <= 0x39) || (code >= 0x41 && code <= 0x5a)) return String.fromCharCode(code);
  if (US_PUNCTUATION.has(code)) draft.note(US_LAYOUT_NOTE);
  return BY_VIRTUAL_KEY.get(code) ?? US_PUNCTUATION.get(code);
}

/** The spellings of pynput, pyautogui and pyWinhook: `shift_r`, `winleft`, `Lcontrol`, `num5`. */
export function keyOfPythonName(name: string): string | undefined {
  const respelt = name
    .replace(
      /^(?:([lr])(shift|control|menu|win)|(shift|ctrl|alt|cmd|win)_?(l|r|left|right))$/i,
      (_, a, b, c, d) => {
        const modifier = String(b ?? c)
          .replace(/menu/i, 'alt')
          .replace(/win|cmd/i, 'meta');
        return `${modifier}${/^r/i.test(a ?? d) ? 'right' : ''}`;
      },
    )
    .replace(/^num(\d)$/, 'numpad$1');
  const key = findInput(respelt);
  return key && !isButton(key) ? key : undefined;
}

export function addKey(draft: Draft, key: string | undefined, written: unknown, down: boolean): void {
  if (key) draft.add(edgeStep(key, down));
  else draft.note(`The key ${quote(written)} has no counterpart and was left out`);
}
