import { OutputConnection, type Presses } from './output-connection';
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
export interface Holding extends Presses {
  backend: BackendName;
  /** So that `staccato stop` works from a text console, where a stuck button may have driven the user. */
  display: NodeJS.ProcessEnv;
}

export function thisDisplay(): NodeJS.ProcessEnv {
  return Object.fromEntries(DISPLAY_VARIABLES.map((name) => [name, process.env[name]]));
}

export function inputsIn({ inputs, posted = [] }: Presses): string[] {
  return [...new Set([...inputs, ...posted.flatMap((presses) => presses.inputs)])];
}

/** Releases through a connection of its own, and returns the inputs. Throws if that fails. */
export async function releaseHolding(holding: Holding, consent: ConsentStore): Promise<string[]> {
  const { backend, display } = holding;
  const own = thisDisplay();
  let output: OutputConnection | undefined;
  try {
    Object.assign(process.env, display);
    // Everything is released when a portal's session ends with its process, except on Plasma 5, which has no libei.
    if (backend === 'libei' || (backend === 'portal' && isDesktop('gnome'))) return [];
    // libnut crashes if the display has gone.
    output = await OutputConnection.open(
      backend === 'nut' && process.platform === 'linux' ? 'x11' : backend,
      consent,
    );
    await output.connect(ONLY_INPUT);
    await output.release(holding);
    return inputsIn(holding);
  } finally {
    output?.close();
    for (const [name, value] of Object.entries(own)) {
      if (value === undefined) delete process.env[name];
      else process.env[name] = value;
    }
  }
}
