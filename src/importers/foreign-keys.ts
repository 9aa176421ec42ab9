import { quote } from '../profile/errors';
import { characterOfKey, findInput, isButton, isSymbol } from '../profile/inputs';
import { namesByCode, US_SHIFTED, VIRTUAL_KEYS } from '../profile/key-codes';
import { edgeStep } from '../profile/steps';
import { say } from '../text/words';
import type { Draft } from './importer';

const BY_VIRTUAL_KEY = namesByCode(VIRTUAL_KEYS).set(0x10, 'Shift').set(0x11, 'Ctrl').set(0x12, 'Alt');
const US_PUNCTUATION = new Map([...';=,-./`'].map((key, step) => [0xba + step, key] as const));
for (const [step, key] of [..."[\\]'"].entries()) US_PUNCTUATION.set(0xdb + step, key);

export const US_LAYOUT_NOTE = say('import.fileStoresKeys');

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
    .replace(/^num(\d)$/, 'numpad$1')
    .replace(/^(add|subtract|multiply|divide|decimal)$/i, 'numpad$1')
    .replace(/^capital$/i, 'capslock');
  const key = findInput(respelt);
  return key && !isButton(key) ? key : undefined;
}

const areTwins = (one: string, other: string): boolean =>
  US_SHIFTED.get(one) === other || US_SHIFTED.get(other) === one;

/** Some recorders name a key by what it types at that moment, so it may go down as ! and come up as 1. */
function keyReleased({ keysDown }: Draft, key: string): string {
  if (keysDown.has(key) || !characterOfKey(key)) return key;
  const symbols = [...keysDown].filter(isSymbol);
  const twin = symbols.find((each) => areTwins(each, key));
  return twin ?? symbols.at(-1) ?? key;
}

export function addKey(draft: Draft, key: string | undefined, written: unknown, down: boolean): void {
  if (!key) {
    draft.note(say('import.keyNoCounterpart', { written: quote(written) }));
    return;
  }
  const name = down ? key : keyReleased(draft, key);
  // A repeat, under the name that it has now that Shift has changed.
  const twin = down && [...draft.keysDown].find((each) => areTwins(each, key));
  draft.add(edgeStep(twin || name, down));
  if (down) draft.keysDown.add(twin || name);
  else draft.keysDown.delete(name);
}
