import type * as Libnut from '@nut-tree-fork/libnut-linux';
import { buttonOf, characterOfKey } from '../../profile/inputs';
import { say } from '../../text/words';
import { explainLoadFailure } from '../native-library';
import { type Backend, Output } from '../parts/output';
import type { Screen } from '../parts/screen';

const KEY_NAMES: Readonly<Record<string, string>> = {
  Ctrl: 'control',
  CtrlRight: 'right_control',
  ShiftRight: 'right_shift',
  AltRight: 'right_alt',
  MetaRight: 'right_meta',
  Enter: 'return',
  CapsLock: 'caps_lock',
  NumLock: 'num_lock',
  ScrollLock: 'scroll_lock',
  NumpadDecimal: 'numpad_decimal',
};

function keyNameOf(key: string): string {
  const plain = key.replace(/^Numpad(?=\d)/, 'numpad_').replace(/^(Arrow|Numpad)/, '');
  return KEY_NAMES[key] ?? characterOfKey(key) ?? plain.toLowerCase();
}

/** libnut scrolls by notches on X11, and by pixels or wheel units elsewhere. */
const SCROLL_UNIT = { darwin: 40, win32: 120 }[process.platform as string] ?? 1;

export function loadNut(): typeof Libnut {
  return explainLoadFailure('nut.js', () => require(`@nut-tree-fork/libnut-${process.platform}`));
}

export const NUT_BACKEND: Backend = {
  name: 'nut',
  label: 'nut (nut.js)',
  batchEvents: 16,
  maxRate: null,
  lacks: { sideButtons: say('system.nutJsBack') },
};

/**
 * The portable back end: nut.js's native core, called directly. The layer above it waits on a timer before
 * each click and loads an image library.
 */
export class NutOutput extends Output {
  private readonly nut = loadNut();

  override readonly isUnbuffered = true;

  readonly screen: Screen = {
    pointer: () => this.nut.getMousePos(),
    primarySize: () => this.nut.getScreenSize(),
    contains: (x, y) => {
      const { width, height } = this.nut.getScreenSize();
      // On macOS and Windows it knows the primary monitor alone, and cannot rule a point out.
      return process.platform !== 'linux' || (x >= 0 && y >= 0 && x < width && y < height);
    },
  };

  constructor() {
    super();
    this.nut.setMouseDelay(0);
  }

  /** On X11 libnut presses no Shift for a symbol, and ends the process over a key that the layout lacks. */
  override canPress(input: string): boolean {
    if (process.platform !== 'linux') return true;
    return !/^(F1[3-9]|F2\d|Menu|Plus|[^A-Z\d,./;'[\]\\`=-])$/u.test(input);
  }

  move(x: number, y: number): void {
    this.nut.moveMouse(x, y);
  }

  /** libnut can only place the pointer, which a game that has locked it may not take for movement. */
  moveBy(dx: number, dy: number): void {
    const { x, y } = this.nut.getMousePos();
    this.nut.moveMouse(x + dx, y + dy);
  }

  toggle(input: string, down: boolean): void {
    const button = buttonOf(input);
    if (button) this.nut.mouseToggle(down ? 'down' : 'up', button);
    else this.nut.keyToggle(keyNameOf(input), down ? 'down' : 'up');
  }

  scroll(dx: number, dy: number): void {
    this.nut.scrollMouse(-dx * SCROLL_UNIT, -dy * SCROLL_UNIT);
  }

  type(character: string): void {
    this.nut.typeString(character);
  }

  flush(): void {
    // Each call above has already waited for the system.
  }
}
