import { OutputConnection } from './output-connection';
import type { BackendName, ConsentStore } from './parts/output';

const DISPLAY_VARIABLES = ['DISPLAY', 'XAUTHORITY', 'WAYLAND_DISPLAY'];

/** What a run may be holding, and where. */
export interface Holding {
  backend: BackendName;
  inputs: string[];
  /** So that `staccato stop` works from a text console, where a stuck button may have driven the user. */
  display: NodeJS.ProcessEnv;
}

export function thisDisplay(): NodeJS.ProcessEnv {
  return Object.fromEntries(DISPLAY_VARIABLES.map((name) => [name, process.env[name]]));
}

/** Releases what a killed instance may have left down, and returns the inputs. Call it only if none is running. */
export async function releaseHolding(
  { backend, inputs, display }: Holding,
  consent: ConsentStore,
): Promise<string[]> {
  // A portal's session ends with its process, and the compositor then releases everything.
  if (backend === 'portal') return [];
  const own = thisDisplay();
  try {
    Object.assign(process.env, display);
    // libnut crashes if the display has gone.
    const output = new OutputConnection(
      backend === 'nut' && process.platform === 'linux' ? 'x11' : backend,
      consent,
    );
    await output.connect();
    await output.release(inputs);
    output.close();
    return inputs;
  } catch {
    // Its display has gone, and with it whatever was down.
    return [];
  } finally {
    for (const [name, value] of Object.entries(own)) {
      if (value === undefined) delete process.env[name];
      else process.env[name] = value;
    }
  }
}
