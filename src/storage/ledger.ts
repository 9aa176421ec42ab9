import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { Link } from '../platform/output-connection';
import type { BackendName } from '../platform/parts/output';

const DISPLAY_VARIABLES = ['DISPLAY', 'XAUTHORITY', 'WAYLAND_DISPLAY'];

interface Entry {
  backend: BackendName;
  inputs: string[];
  /** So that `staccato stop` works from a text console, where a stuck button may have driven the user. */
  display: NodeJS.ProcessEnv;
}

/** A note on disk of what the run may be holding, for the next process if this one is killed. */
export class Ledger {
  inputs: string[] = [];

  constructor(
    private readonly path: string,
    private readonly backend: BackendName,
  ) {}

  add(inputs: readonly string[]): void {
    if (inputs.every((input) => this.inputs.includes(input))) return;
    this.inputs = [...new Set([...this.inputs, ...inputs])];
    const display = Object.fromEntries(DISPLAY_VARIABLES.map((name) => [name, process.env[name]]));
    const entry: Entry = { backend: this.backend, inputs: this.inputs, display };
    try {
      writeFileSync(this.path, JSON.stringify(entry), { mode: 0o600 });
    } catch {
      // A full disk is no reason to refuse to click; every other way of releasing still works.
    }
  }

  clear(): void {
    this.inputs = [];
    rmSync(this.path, { force: true });
  }
}

/** Releases what a killed instance may have left down, and returns the inputs. Call it only if none is running. */
export async function releaseLeftovers(path: string, home: string): Promise<string[]> {
  const own = DISPLAY_VARIABLES.map((name) => [name, process.env[name]] as const);
  try {
    const { backend, inputs, display } = JSON.parse(readFileSync(path, 'utf8')) as Entry;
    // A portal's session ends with its process, and the compositor then releases everything.
    if (backend === 'portal') return [];
    Object.assign(process.env, display);
    // libnut crashes if the display has gone.
    const link = new Link(backend === 'nut' && process.platform === 'linux' ? 'x11' : backend, home);
    await link.connect();
    await link.release(inputs);
    link.close();
    return inputs;
  } catch {
    // No note, or its display has gone, and with it whatever was down.
    return [];
  } finally {
    rmSync(path, { force: true });
    for (const [name, value] of own) {
      if (value === undefined) delete process.env[name];
      else process.env[name] = value;
    }
  }
}
