import { causeOf } from '../profile/errors';
import type { Words } from '../text/words';
import { say } from '../text/words';
import { chooseBackend, chooseSource } from './choose';
import { type DesktopKind, type Facts, findFacts } from './facts';
import { EVENT_TAP } from './macos/input';
import { macSession } from './macos/session';
import { openOutput, openRelayedView } from './open-output';
import { OutputConnection } from './output-connection';
import type { Apps } from './parts/apps';
import { type Input, LACKS_OF_UNHEARD_INPUT } from './parts/input';
import type { Limitations } from './parts/missing';
import { isMissing, type Part, type Verdict } from './parts/missing';
import type { BackendName, ConsentStore, OutputBounds } from './parts/output';
import type { Screen } from './parts/screen';
import type { Session } from './parts/session';
import type { Windows } from './parts/windows';
import { UIOHOOK } from './portable/uiohook';
import { lacksOfSession } from './wayland/limits';
import { xkb } from './wayland/portal/seat-keymap';
import { waylandSession } from './wayland/session';
import { openWaylandInput } from './wayland/shortcuts/input';
import { WINDOWS_HOOKS } from './windows/input';
import { windowsSession } from './windows/session';
import { XINPUT } from './x11/input';
import { x11Session } from './x11/session';

/** The parts chosen for this desktop. `doctor`, refusals and disabled controls all come from here. */
export interface Platform {
  output: OutputConnection;
  input: Part<Input>;
  screen: Part<Screen>;
  windows: Part<Windows>;
  apps: Part<Apps>;
  session: Session;
  /** Of the output and the input together. */
  bounds: OutputBounds;
  limitations: Limitations;
  /** What will surprise the user about every run here. */
  cautions: Words[];
  examineLibraries(): Verdict;
}

const SESSIONS: Readonly<Record<DesktopKind, (facts: Facts) => Session>> = {
  x11: x11Session,
  wayland: waylandSession,
  windows: windowsSession,
  macos: macSession,
};
const HEARD_INPUTS = { xinput: XINPUT, windows: WINDOWS_HOOKS, macos: EVENT_TAP, uiohook: UIOHOOK };
const NO_INPUT: Pick<Input, 'lacks' | 'maxRate'> = {
  lacks: { hold: say('system.clickingWhileHeld'), ...LACKS_OF_UNHEARD_INPUT },
  maxRate: null,
};

async function openInput(facts: Facts, output: OutputConnection): Promise<Part<Input>> {
  const source = chooseSource(facts);
  if (typeof source === 'object') return { missing: source.none };
  if (source !== 'portal') return HEARD_INPUTS[source];
  return await openWaylandInput(output.backend.openRelay && ((events) => output.relay(events)));
}

function examineLibraries({ kind, hasTunedPath }: Facts): Verdict {
  if (!hasTunedPath)
    return {
      level: 'note',
      text: say('system.koffiNotLoad'),
    };
  try {
    if (kind === 'x11') openOutput('nut');
    if (kind === 'wayland') xkb();
    return { level: 'ok', text: say('system.noneMissing') };
  } catch (error) {
    return {
      level: 'note',
      text: say('system.onlyBackendNut', { isX11: kind === 'x11', cause: causeOf(error) }),
    };
  }
}

export async function openPlatform(consent: ConsentStore, forced?: BackendName): Promise<Platform> {
  const facts = await findFacts(forced);
  const output = await OutputConnection.open(chooseBackend(facts, forced), consent);
  const input = await openInput(facts, output);
  const { backend } = output;
  const view = output.view();
  const { lacks, maxRate } = isMissing(input) ? NO_INPUT : input;
  const isWayland = facts.kind === 'wayland';
  const isXWayland = isWayland && !backend.openRelay;
  // XWayland knows of X11 windows only.
  const { windows, apps } = isXWayland ? openRelayedView() : view;
  // Only on X11 is the mark on the device, and so on what nut.js sends too.
  const canRepeat = 'canRelease' in input && (backend.name !== 'nut' || facts.kind === 'x11');
  return {
    output,
    input,
    screen: view.screen,
    windows,
    apps,
    session: SESSIONS[facts.kind](facts),
    bounds: {
      batchEvents: backend.batchEvents,
      maxRate: backend.maxRate ?? maxRate,
      canSeePointer: !output.lacks.pointer,
      mayHoldChords: !isWayland,
    },
    limitations: {
      ...output.lacks,
      ...(isWayland && lacksOfSession()),
      ...lacks,
      ...(isMissing(apps) && { apps: apps.missing }),
      ...(!canRepeat && {
        repeatHotkey: say('system.cannotTellYour'),
      }),
      ...(isMissing(windows) && { panelGuard: windows.missing }),
    },
    cautions: isXWayland ? [say('system.onlyX11Programs', { name: backend.name })] : [],
    examineLibraries: () => examineLibraries(facts),
  };
}
