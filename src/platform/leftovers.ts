import { OutputConnection } from './output-connection';
import type { PostedPresses } from './parts/apps';
import { type BackendName, type ConsentStore, ONLY_INPUT } from './parts/output';
import { isDesktop } from './wayland/desktops';

const DISPLAY_VARIABLES = [
  'DISPLAY',
  'XAUTHORITY',
  'WAYLAND_DISPLAY',
  'XDG_RUNTIME_DIR',
  'XDG_CURRENT_DESKTOP',
  'DBUS_SESSION_BUS_ADDRESS',
];

/** What a run may be holding, and where. */
export interface Holding {
  backend: BackendName;
  inputs: string[];
  posted?: PostedPresses[];
  /** So that `staccato stop` works from a text console, where a stuck button may have driven the user. */
  display: NodeJS.ProcessEnv;
}

export function thisDisplay(): NodeJS.ProcessEnv {
  return Object.fromEntries(DISPLAY_VARIABLES.map((name) => [name, process.env[name]]));
}

/** Releases what a killed instance may have left down, and returns the inputs. Call it only if none is running. */
export async function releaseHolding(
  { backend, inputs, posted = [], display }: Holding,
  consent: ConsentStore,
): Promise<string[]> {
  const own = thisDisplay();
  try {
    Object.assign(process.env, display);
    // GNOME releases everything when a portal's session ends with its process. KDE does not.
    if (backend === 'portal' && isDesktop('gnome')) return [];
    // libnut crashes if the display has gone.
    const output = await OutputConnection.open(
      backend === 'nut' && process.platform === 'linux' ? 'x11' : backend,
      consent,
    );
    await output.connect(ONLY_INPUT);
    await output.release(inputs);
    for (const presses of posted) output.releaseInBackground(presses);
    output.close();
    return [...new Set([...inputs, ...posted.flatMap((presses) => presses.inputs)])];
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
