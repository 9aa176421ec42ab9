import { appendFileSync, closeSync, openSync, readFileSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { CLI, ROOT } from '../../../build/paths';
import { now } from '../../../src/platform/clock';
import { compiled } from '../compile';
import type { Program } from '../program';
import { Stage } from '../stage';
import { Witness } from '../witness';

/** In the order of frameworks.c. */
const SWITCHES = [
  'isUntrusted',
  'isSecure',
  'mayNotSee',
  'isRussian',
  'mayNotListen',
  'isHotkeyTaken',
  'isPointerLocked',
] as const;
const KEYS_AND_BUTTONS = { from: 8, to: 168 };
const POINTER_AT = 168;
/** From Apple's Events.h, and not from the product's table. */
const KEYS: Record<string, number> = { F8: 0x64, F9: 0x65, Shift: 0x38, Ctrl: 0x3b, K: 0x28, A: 0 };

/** A stage on which `staccato` takes itself to be on a Mac, whose frameworks are frameworks.c. */
export class MacStage extends Stage {
  private readonly state = this.write('mac-state', new Uint8Array(4096));

  constructor() {
    super();
    this.env.MAC_FRAMEWORKS = compiled('test/rig/macos/frameworks.c', () => [
      '-shared',
      '-fPIC',
      '-Wl,-z,nodelete',
      '-w',
    ]);
  }

  node(...words: string[]): Program {
    return this.spawn([process.execPath, '--require', join(ROOT, 'test/rig/macos/preload.cjs'), ...words]);
  }

  override staccato(...words: string[]): Program {
    return this.node(CLI, ...words);
  }

  /** The switches that are named are on, and the rest off. */
  switchOn(...names: (typeof SWITCHES)[number][]): void {
    this.patch(
      0,
      Uint8Array.from(SWITCHES, (name) => Number(names.includes(name))),
    );
  }

  placePointer(x: number, y: number): void {
    this.patch(POINTER_AT, Float64Array.of(x, y));
  }

  override async witness(): Promise<Witness> {
    const [log, user] = [openSync(this.write('mac-log', ''), 'a+'), this.write('mac-user', '')];
    this.defer(() => closeSync(log));
    const countHeld = (): number =>
      readFileSync(this.state)
        .subarray(KEYS_AND_BUTTONS.from, KEYS_AND_BUTTONS.to)
        .filter((isDown, code) => isDown && code !== KEYS.F8).length;
    const tell = (lines: string): void => {
      if (lines === 'held') writeSync(log, `${now() * 1000} held ${countHeld()}\n`);
      else appendFileSync(user, `${lines.replace(/\b[A-Z]\w*/g, (name) => String(KEYS[name]))}\n`);
    };
    return new Witness({ tell, end: () => undefined }, log);
  }

  private patch(position: number, values: Uint8Array | Float64Array): void {
    const file = openSync(this.state, 'r+');
    writeSync(file, values, 0, values.byteLength, position);
    closeSync(file);
  }
}
