import { appendFileSync, closeSync, cpSync, openSync, readFileSync, renameSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { CLI, DIST, ROOT } from '../../../build/paths';
import { now } from '../../../src/platform/clock';
import { bundled, compiled } from '../compile';
import type { Program } from '../program';
import { Stage } from '../stage';
import { Witness } from '../witness';

/** In the order of server.c. */
const SWITCHES = [
  'isUntrusted',
  'isSecure',
  'mayNotSee',
  'isRussian',
  'mayNotListen',
  'isHotkeyTaken',
  'isPointerLocked',
  'lacksQuickPicture',
] as const;
const KEYS_AND_BUTTONS = { from: 8, to: 168 };
const POINTER_AT = 168;
/** From Apple's Events.h, and not from the product's table. */
const KEYS: Record<string, number> = { F8: 0x64, F9: 0x65, Shift: 0x38, Ctrl: 0x3b, K: 0x28, A: 0 };

export interface StagedWindow {
  id: number;
  owner: number;
  program: string;
  /** x, y, width and height. */
  bounds: number[];
  title?: string;
  layer?: number;
  alpha?: number;
  isHidden?: boolean;
}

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
    this.env.PATH = `${join(ROOT, 'test/rig/macos/bin')}:${this.env.PATH}`;
    this.showWindows();
  }

  /** From the front to the back. The first ordinary one's program has the keyboard. */
  showWindows(...windows: StagedWindow[]): void {
    const front = windows.find(({ layer, isHidden }) => !layer && !isHidden)?.owner ?? 1;
    const lines = windows.map(
      ({ id, owner, layer = 0, alpha = 1, isHidden, bounds, program, title = '' }) =>
        `${Number(!isHidden)} ${id} ${owner} ${layer} ${alpha} ${bounds.join(' ')} ${program}|${title}`,
    );
    // At one stroke, since a run may be reading it.
    const draft = this.write('mac-windows.new', [front, ...lines].join('\n'));
    renameSync(draft, draft.replace(/\.new$/, ''));
  }

  node(...words: string[]): Program {
    return this.spawn([process.execPath, '--require', join(ROOT, 'test/rig/macos/preload.cjs'), ...words]);
  }

  /** Starts guarded-run.ts, beside a copy of the threads' bundles. */
  async guardedRun(): Promise<Program> {
    const folder = join(this.folder, 'dist');
    cpSync(DIST, folder, { recursive: true });
    this.env.NODE_PATH = join(ROOT, 'node_modules');
    return await this.node(bundled("import './test/rig/guarded-run';", 'guarded-run.cjs', folder)).says(
      /ready/,
    );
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
