import { isMainThread } from 'node:worker_threads';
import { buttonOf, characterOfKey, keyOfCharacter } from '../../profile/inputs';
import { MAC_KEYCODES, namesByCode } from '../../profile/key-codes';
import { lazy, type Pointer, readExport } from '../native-library';
import { codeOfButton } from '../parts/trigger-source';
import { processMemory } from '../process-memory';
import { coreFoundation, using } from './core-foundation';
import { frameworkPath, openFramework } from './frameworks';

const KEYS = 128;
const KEY_NAMES = namesByCode(MAC_KEYCODES);
const KEYPAD_EQUALS = 0x51;
const NO_DEAD_KEYS = 1;

/** In the order in which they are searched. The Latin layout is what a Mac's own shortcuts use under a Russian one. */
const LEVELS = [
  { layout: 'current', state: 0, modifiers: [] },
  { layout: 'current', state: 2, modifiers: ['Shift'] },
  { layout: 'latin', state: 0, modifiers: [] },
  { layout: 'current', state: 8, modifiers: ['Alt'] },
  { layout: 'current', state: 10, modifiers: ['Alt', 'Shift'] },
] as const;

export interface Stroke {
  code: number;
  modifiers: readonly string[];
}

interface TextInput {
  copyLayout: Record<'current' | 'latin', () => Pointer | null>;
  property(source: Pointer, key: Pointer): Pointer | null;
  layoutData: Pointer;
  keyboardType(): number;
  translate(...values: (Pointer | number | ArrayBufferView)[]): number;
}

const textInput = lazy((): TextInput => {
  const declare = openFramework('Carbon');
  return {
    copyLayout: {
      current: declare('void *TISCopyCurrentKeyboardLayoutInputSource()'),
      latin: declare('void *TISCopyCurrentASCIICapableKeyboardLayoutInputSource()'),
    },
    property: declare('void *TISGetInputSourceProperty(void *, void *)'),
    layoutData: readExport(frameworkPath('Carbon'), 'kTISPropertyUnicodeKeyLayoutData'),
    keyboardType: declare('uint8_t LMGetKbdType()'),
    translate: openFramework('CoreServices')(
      'int32_t UCKeyTranslate(void *, uint16_t, uint16_t, uint32_t, uint32_t, uint32_t, void *, unsigned long, void *, void *)',
    ),
  };
});

/** The character of each key at each level. */
const table = lazy(() => new Uint16Array(processMemory('layout', 2 * KEYS * LEVELS.length)));

function readLevel(layout: Pointer, state: number): number[] {
  const { translate, keyboardType } = textInput();
  const [length, text, type] = [new BigUint64Array(1), new Uint16Array(4), keyboardType()];
  return Array.from({ length: KEYS }, (_, code) => {
    if (KEY_NAMES.has(code) || code === KEYPAD_EQUALS) return 0;
    const status = translate(
      layout,
      code,
      0,
      state,
      type,
      NO_DEAD_KEYS,
      new Uint32Array(1),
      text.length,
      length,
      text,
    );
    return status === 0 && length[0] === 1n && (text[0] ?? 0) > 0x20 ? (text[0] ?? 0) : 0;
  });
}

/** Text Input Sources crash a process that calls them off its main thread, so the other threads read its table. */
export function refreshLayout(): void {
  if (!isMainThread) return;
  const { copyLayout, property, layoutData } = textInput();
  for (const [index, { layout, state }] of LEVELS.entries()) {
    using(copyLayout[layout](), 'keyboard layout', (source) => {
      const data = property(source, layoutData);
      table().set(
        data ? readLevel(coreFoundation().bytesOf(data), state) : new Uint16Array(KEYS),
        index * KEYS,
      );
    });
  }
}

export function strokeOf(key: string): Stroke | undefined {
  const [character, code] = [characterOfKey(key), MAC_KEYCODES[key]];
  if (character === undefined) return code === undefined ? undefined : { code, modifiers: [] };
  const at = character.length === 1 ? table().indexOf(character.charCodeAt(0)) : -1;
  const level = LEVELS[Math.floor(at / KEYS)];
  return level && { code: at % KEYS, modifiers: level.modifiers };
}

export function nameOfKey(code: number): string | undefined {
  const character = code < KEYS && table()[code];
  return character ? keyOfCharacter(String.fromCharCode(character)) : KEY_NAMES.get(code);
}

export function codeOfInput(input: string): number | undefined {
  const button = buttonOf(input);
  return button ? codeOfButton(button) : strokeOf(input)?.code;
}
