import { InputError, within } from '../profile/errors';
import { parseChoice } from '../profile/units';
import type { Words } from '../text/words';
import { say } from '../text/words';
import type { DesktopKind, Facts } from './facts';
import type { BackendName } from './parts/output';
import { SOURCE_NAMES, type SourceName } from './parts/trigger-source';

const BACKENDS: Readonly<Record<DesktopKind, readonly BackendName[]>> = {
  x11: ['x11', 'nut'],
  wayland: ['libei', 'portal', 'wlroots', 'x11', 'nut'],
  windows: ['windows', 'nut'],
  macos: ['macos', 'nut'],
};

export function chooseBackend(
  { kind, hasTunedPath, hasVirtualPointer, hasLibei }: Facts,
  forced?: BackendName,
): BackendName {
  if (forced && !BACKENDS[kind].includes(forced)) {
    throw new InputError(say('system.backendNotWork', { forced, choices: BACKENDS[kind].join(' or ') }));
  }
  if (forced) return forced;
  if (kind === 'wayland') return hasVirtualPointer ? 'wlroots' : hasLibei ? 'libei' : 'portal';
  return hasTunedPath ? kind : 'nut';
}

export function chooseSource(
  facts: Facts,
  forced = process.env.STACCATO_TRIGGER,
): SourceName | 'portal' | { none: Words } {
  if (forced) return within('STACCATO_TRIGGER', () => parseChoice(forced, SOURCE_NAMES));
  if (facts.kind === 'wayland') return 'portal';
  if (facts.hasTunedPath) return facts.kind === 'x11' ? 'xinput' : facts.kind;
  // There uiohook waits on the main dispatch queue, which plain Node never serves: the keyboard would hang.
  if (facts.kind === 'macos' && !facts.isElectron) {
    return {
      none: say('system.withoutKoffiOnly'),
    };
  }
  return 'uiohook';
}
