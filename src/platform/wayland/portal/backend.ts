import { readFileSync } from 'node:fs';
import { setTimeout as delay } from 'node:timers/promises';
import { messageOf } from '../../../profile/errors';
import type { Bus } from '../../linux/dbus';
import type { Limitations, Verdict } from '../../parts/missing';
import { type Backend, type ConnectRequest, ONLY_INPUT, type Relay, type Sender } from '../../parts/output';
import { isDesktop } from '../desktops';
import { NOTCH } from '../evdev';
import { WAYLAND_BOUNDS, WAYLAND_LACKS } from '../limits';
import { followActiveGroup } from './active-group';
import type { Call } from './calls';
import { CallMaker } from './calls';
import { askConsent, NO_SCREEN_CAST, pointOutside } from './consent';
import { Portal, PortalRefused, PortalSilent } from './portal';
import { xkb } from './seat-keymap';
import { PortalView } from './view';

const NO_PORTAL =
  "This Wayland desktop has no RemoteDesktop portal; install xdg-desktop-portal and your desktop's back end for it (xdg-desktop-portal-gnome or -kde).";
const REFUSED = 'The desktop refused remote control; start again and allow it in the dialog that appears.';
const REVOKED = "The desktop ended Staccato's remote control; start again to be asked anew.";
const RETURN = { tries: 50, gapMs: 100 };

/** KDE passes the number of steps on as a distance, until the version that sends them through libei. */
async function stepsPerNotch(bus: Bus): Promise<number> {
  if (!isDesktop('kde')) return 1;
  try {
    const backEnd = await bus.processOf('org.freedesktop.impl.portal.desktop.kde');
    return readFileSync(`/proc/${backEnd}/maps`, 'utf8').includes('/libei.so') ? 1 : NOTCH;
  } catch {
    return NOTCH;
  }
}

/** Input through the RemoteDesktop portal of GNOME and KDE. One batch is all that is ever in flight. */
async function connect(view: PortalView, request: ConnectRequest): Promise<Sender> {
  const portal = await Portal.open('RemoteDesktop').catch((error: unknown) => {
    throw error instanceof PortalSilent ? new Error(NO_PORTAL) : error;
  });
  if (!portal) throw new Error(NO_PORTAL);
  let isOpen = false;
  const held = new Set<string>();
  const close = (): void => {
    isOpen = false;
    portal.bus.close();
  };
  const lose = (): void => {
    if (!isOpen) return;
    close();
    const isLeftDown = held.size > 0 && !isDesktop('gnome');
    request.onLost(new Error(REVOKED), isLeftDown ? releaseAnew(view, request, [...held]) : undefined);
  };
  const grant = await askConsent(portal, request, view.screen, lose).catch((error: unknown) => {
    close();
    throw error instanceof PortalRefused ? new Error(REFUSED) : error;
  });
  isOpen = true;

  const maker = new CallMaker(grant, view, await stepsPerNotch(portal.bus));
  const call = ([member, signature, ...values]: Call): Promise<unknown> =>
    portal.bus
      .call(portal.address, member, `oa{sv}${signature}`, [grant.session, [], ...values])
      .catch(() => {
        lose();
        throw new Error(REVOKED);
      });
  return {
    async send(events): Promise<void> {
      view.refresh();
      let failure: unknown;
      for (const event of events) {
        // After a failure only releases go out, so that nothing is clicked in the wrong place or left down.
        if (failure && (event.type !== 'toggle' || event.down)) continue;
        try {
          if (event.type === 'toggle' && event.down) held.add(event.input);
          // One at a time: the portal handles each call in a thread of its own, and could reorder two.
          for (const each of maker.callsFor(event)) await call(each);
          if (event.type === 'toggle' && !event.down) held.delete(event.input);
        } catch (error) {
          failure ??= error;
        }
      }
      if (failure) throw failure;
    },
    streams: grant.streams,
    reaches: ({ points, readsPixels }) =>
      pointOutside(grant.streams, points) === undefined && (!readsPixels || grant.streams.length > 0),
    close,
  };
}

/** KDE keeps down what an ended session held. Only another session can release it, once the portal is back. */
async function releaseAnew(view: PortalView, { consent }: ConnectRequest, inputs: string[]): Promise<void> {
  for (let tries = RETURN.tries; tries > 0 && (await Portal.versionOf('RemoteDesktop')) === 'silent'; tries--)
    await delay(RETURN.gapMs, undefined, { ref: false });
  const sender = await connect(view, { needs: ONLY_INPUT, consent, onLost: () => undefined });
  await sender
    .send(inputs.toReversed().map((input) => ({ type: 'toggle', input, down: false })))
    .finally(() => sender.close());
}

function lackOfKeys(): Limitations {
  try {
    xkb();
    return {};
  } catch (error) {
    return { keys: messageOf(error).replace(/\.$/, '') };
  }
}

async function openRelay(): Promise<Relay> {
  const view = new PortalView();
  const [screenCast] = await Promise.all([
    Portal.versionOf('ScreenCast'),
    followActiveGroup((group) => {
      view.group = group;
    }),
  ]);
  return {
    view,
    lacks: {
      ...lackOfKeys(),
      ...(screenCast === 'absent' && { points: NO_SCREEN_CAST, pixels: NO_SCREEN_CAST }),
    },
    connect: (request) => connect(view, request),
  };
}

async function examinePermission(): Promise<Verdict> {
  const version = await Portal.versionOf('RemoteDesktop');
  if (typeof version !== 'number') return { level: 'problem', text: NO_PORTAL };
  const when = version >= 2 ? 'once' : 'each time Staccato is launched';
  return { level: 'ok', text: `The desktop asks for your consent to remote control, ${when}.` };
}

export const PORTAL_BACKEND: Backend = {
  ...WAYLAND_BOUNDS,
  name: 'portal',
  label: 'portal (RemoteDesktop)',
  lacks: WAYLAND_LACKS,
  openRelay,
  examinePermission,
};
