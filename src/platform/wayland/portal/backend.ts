import { causeOf, Failure } from '../../../profile/errors';
import { say, sentences } from '../../../text/words';
import type { Limitations, Verdict } from '../../parts/missing';
import type { Backend, Relay } from '../../parts/output';
import { isDesktop } from '../desktops';
import { KwinScript } from '../kwin/kwin-script';
import { isPlasmaAtLeast } from '../kwin/version';
import { lackOfPointer, WAYLAND_BOUNDS, WAYLAND_LACKS } from '../limits';
import { followActiveGroup } from './active-group';
import { consentAdvice, NO_SCREEN_CAST } from './consent';
import { hasLibei } from './libei';
import { Portal } from './portal';
import { xkb } from './seat-keymap';
import { connect, NO_PORTAL, type Route } from './sender';
import { PortalView } from './view';

/** At these the compositors still answer at once. GNOME Shell stalls well before KWin does. */
const LIBEI_RATES = { kde: 5000, elsewhere: 2000 } as const;

/** A portal that has yet to start is given the benefit of the doubt, since the back end can still fall back on its calls. */
export async function offersLibei(): Promise<boolean> {
  if (!hasLibei()) return false;
  if (isDesktop('kde')) return await isPlasmaAtLeast(6, 1);
  const version = await Portal.versionOf('RemoteDesktop');
  return version === 'silent' || (version !== 'absent' && version >= 2);
}

function lackOfKeys(): Limitations {
  try {
    xkb();
    return {};
  } catch (error) {
    return { keys: causeOf(error) };
  }
}

async function openRelay(triesLibei: boolean): Promise<Relay> {
  if (triesLibei && !hasLibei()) throw new Failure(say('wayland.systemLibraryLibei'));
  const kwin = await KwinScript.load();
  const route: Route = { view: new PortalView(), triesLibei, kwin };
  const [screenCast] = await Promise.all([
    Portal.versionOf('ScreenCast'),
    followActiveGroup((group) => {
      route.view.group = group;
    }),
  ]);
  return {
    view: route.view,
    lacks: {
      ...lackOfKeys(),
      ...(!kwin && { pointer: lackOfPointer() }),
      ...(screenCast === 'absent' && {
        pixels: NO_SCREEN_CAST,
        ...(!triesLibei && { points: NO_SCREEN_CAST }),
      }),
    },
    connect: (request) => connect(route, request),
    beginRun: () => kwin?.followClosely(),
    close: () => kwin?.unload(),
  };
}

async function examinePermission(): Promise<Verdict> {
  const version = await Portal.versionOf('RemoteDesktop');
  if (typeof version !== 'number') return { level: 'problem', text: NO_PORTAL };
  const isRemembered = version >= 2;
  return {
    level: 'ok',
    text: sentences(say('wayland.desktopAsksYour', { isRemembered }), consentAdvice()),
  };
}

export const PORTAL_BACKEND: Backend = {
  ...WAYLAND_BOUNDS,
  name: 'portal',
  label: 'portal (RemoteDesktop)',
  lacks: WAYLAND_LACKS,
  openRelay: () => openRelay(false),
  examinePermission,
  consentAdvice: consentAdvice(),
};

export const LIBEI_BACKEND: Backend = {
  ...PORTAL_BACKEND,
  name: 'libei',
  label: 'libei (through the RemoteDesktop portal)',
  maxRate: LIBEI_RATES[isDesktop('kde') ? 'kde' : 'elsewhere'],
  openRelay: () => openRelay(true),
};
