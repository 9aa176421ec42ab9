import { type Button, buttonOf, characterOfKey, keyOfCharacter } from '../../profile/inputs';
import { namesByCode, VIRTUAL_KEYS } from '../../profile/key-codes';
import type { Area, Point } from '../../profile/points';
import { lazy, openLibrary, type Pointer } from '../native-library';
import { buttonOfCode, codeOfButton, type KeyState } from '../parts/trigger-source';

export const WHEEL_NOTCH = 120;
const PER_MONITOR_AWARE = -4;
const MAP = { toScanCode: 0, toCharacter: 2 } as const;
const DESKTOP = { x: 76, y: 77, width: 78, height: 79 } as const;
const SWAPPED_BUTTONS = 23;
const BUTTON_KEYS: Readonly<Record<Button, number>> = { left: 1, right: 2, middle: 4, back: 5, forward: 6 };
const PUNCTUATION_KEYS = [0xba, 0xbb, 0xbc, 0xbd, 0xbe, 0xbf, 0xc0, 0xdb, 0xdc, 0xdd, 0xde, 0xdf, 0xe2];
const KEY_NAMES = namesByCode(VIRTUAL_KEYS);

interface User32 {
  sendInput(count: number, inputs: Buffer, size: number): number;
  systemMetric(index: number): number;
  cursorPosition(point: Int32Array): number;
  monitorAt(packedPoint: bigint, flags: number): Pointer | null;
  keyState(virtualKey: number): number;
  foregroundWindow(): Pointer | null;
  threadOf(window: Pointer | null, process: Uint32Array | null): number;
  layoutOf(thread: number): Pointer | null;
  mapKey(code: number, kind: number, layout: Pointer | null): number;
  scanCharacter(character: number, layout: Pointer | null): number;
  windowAt(packedPoint: bigint): Pointer | null;
  threadInfo(thread: number, info: Buffer): number;
  /** Left, top, right and bottom, inside the frame. */
  contentEdges(window: Pointer, edges: Int32Array): number;
  toContent(window: Pointer, point: Int32Array): number;
  post(window: Pointer, message: number, detail: number, more: number): number;
}

export const user32 = lazy((): User32 => {
  const declare = openLibrary('user32.dll');
  // Without this, a terminal process is given scaled coordinates on a monitor at 150%.
  declare<(context: number) => number>('intptr_t SetThreadDpiAwarenessContext(intptr_t)')(PER_MONITOR_AWARE);
  return {
    sendInput: declare('uint32_t SendInput(uint32_t, void *, int)'),
    systemMetric: declare('int GetSystemMetrics(int)'),
    cursorPosition: declare('int GetCursorPos(void *)'),
    monitorAt: declare('void *MonitorFromPoint(uint64_t, uint32_t)'),
    keyState: declare('int16_t GetAsyncKeyState(int)'),
    foregroundWindow: declare('void *GetForegroundWindow()'),
    threadOf: declare('uint32_t GetWindowThreadProcessId(void *, void *)'),
    layoutOf: declare('void *GetKeyboardLayout(uint32_t)'),
    mapKey: declare('uint32_t MapVirtualKeyExW(uint32_t, uint32_t, void *)'),
    scanCharacter: declare('int16_t VkKeyScanExW(uint16_t, void *)'),
    windowAt: declare('void *WindowFromPoint(uint64_t)'),
    threadInfo: declare('int GetGUIThreadInfo(uint32_t, void *)'),
    contentEdges: declare('int GetClientRect(void *, void *)'),
    toContent: declare('int ScreenToClient(void *, void *)'),
    post: declare('int PostMessageW(void *, uint32_t, uintptr_t, intptr_t)'),
  };
});

/** Around all monitors. */
export function desktopArea(): Area {
  const metric = user32().systemMetric;
  return {
    x: metric(DESKTOP.x),
    y: metric(DESKTOP.y),
    width: metric(DESKTOP.width),
    height: metric(DESKTOP.height),
  };
}

/** A POINT as an argument. */
export function pointByValue({ x, y }: Point): bigint {
  return (BigInt(y >>> 0) << 32n) | BigInt(x >>> 0);
}

/** Each window has its own layout; the one that receives the keys is the one that counts. */
function activeLayout(): Pointer | null {
  const api = user32();
  return api.layoutOf(api.threadOf(api.foregroundWindow(), null));
}

export interface VirtualKey {
  code: number;
  /** What must be held to get the character that the key was named by. */
  modifiers: string[];
}

/** The keypad's Enter shares its virtual key with the main one, so it gets a number beyond them. */
export const NUMPAD_ENTER = 0x10d;

export function virtualKeyOf(name: string): VirtualKey | undefined {
  const character = characterOfKey(name);
  if (character === undefined) {
    const code = name === 'NumpadEnter' ? NUMPAD_ENTER : VIRTUAL_KEYS[name];
    return code ? { code, modifiers: [] } : undefined;
  }
  const found = character.length === 1 ? user32().scanCharacter(character.charCodeAt(0), activeLayout()) : -1;
  // A dead key is named by its accent, which some layouts also have with AltGr.
  const plain = found > 0xff ? PUNCTUATION_KEYS.find((code) => nameOfVirtualKey(code) === name) : undefined;
  if (plain) return { code: plain, modifiers: [] };
  // Latin letters keep their virtual keys under a Cyrillic or Greek layout.
  if (found === -1) return /^[A-Z]$/.test(name) ? { code: name.charCodeAt(0), modifiers: [] } : undefined;
  return {
    code: found & 0xff,
    modifiers: ['Shift', 'Ctrl', 'Alt'].filter((_, bit) => found & (0x100 << bit)),
  };
}

/** Windows spells AltGr as Ctrl and Alt. */
export function modifiersOfKey(name: string): string[] {
  const modifiers = virtualKeyOf(name)?.modifiers ?? [];
  return modifiers.filter((each) => each !== 'Ctrl' || !modifiers.includes('Alt'));
}

export function nameOfVirtualKey(code: number): string | undefined {
  const name = code === NUMPAD_ENTER ? 'NumpadEnter' : KEY_NAMES.get(code);
  const character = name ? 0 : user32().mapKey(code, MAP.toCharacter, activeLayout()) & 0xffff;
  return character > 0x20 ? keyOfCharacter(String.fromCharCode(character)) : name;
}

export function scanCodeOf(code: number): number {
  return user32().mapKey(code & 0xff, MAP.toScanCode, activeLayout());
}

export function codeOfInput(input: string): number | undefined {
  const button = buttonOf(input);
  return button ? codeOfButton(button) : virtualKeyOf(input)?.code;
}

/** SendInput's flags and a button's state both mean physical buttons. */
export function physicalButton(button: Button): Button {
  if ((button !== 'left' && button !== 'right') || !user32().systemMetric(SWAPPED_BUTTONS)) return button;
  return button === 'left' ? 'right' : 'left';
}

export function stateOfCode(code: number): KeyState {
  const button = buttonOfCode(code);
  const bits = user32().keyState(button ? BUTTON_KEYS[physicalButton(button)] : code & 0xff);
  return bits < 0 ? 'down' : bits & 1 ? 'tapped' : 'up';
}
