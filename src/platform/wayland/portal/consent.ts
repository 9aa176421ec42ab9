import { Failure } from '../../../profile/errors';
import { boundsOf, formatPoint, isInside, type Point } from '../../../profile/points';
import type { Words } from '../../../text/words';
import { asSentence, say, sentences } from '../../../text/words';
import type { Options } from '../../linux/dbus';
import type { Stream } from '../../parts/capture';
import type { ConnectRequest, ConsentScope } from '../../parts/output';
import { isDesktop } from '../desktops';
import type { WaylandScreen } from '../screen';
import { Portal, PortalRefused } from './portal';

const DEVICES = { keyboard: 1, pointer: 2 } as const;
const REMEMBER_UNTIL_REVOKED = 2;
const MONITORS = 1;
/** A UUID, or from portal 1.22 on a shorter word. The portal rejects the whole call over any other. */
const TOKEN = /^([\da-fA-F-]{36}|\w{22})$/;

export const NO_SCREEN_CAST = say('wayland.readingScreenWithout');

export interface Grant {
  session: string;
  hasKeyboard: boolean;
  streams: Stream[];
}

type StreamList = [node: number, details: { position?: number[]; size?: number[] }][];

function streamsOf(list: StreamList, screen: WaylandScreen): Stream[] {
  return list.map(([node, { position, size }]) => {
    const all = boundsOf(screen.monitors());
    const [x = all.x, y = all.y] = position ?? [];
    const [width = all.width, height = all.height] = size ?? [];
    return { node, x, y, width, height };
  });
}

/** GNOME's dialog allows nothing until a switch is turned on, which is easily missed. */
export function consentAdvice(): Words {
  return isDesktop('gnome') ? say('wayland.turnAllowRemote') : '';
}

function refusal({ wasByUser }: PortalRefused, scope: ConsentScope): Error {
  if (wasByUser || scope === 'input') {
    return new Failure(sentences(say('wayland.desktopRefusedRemote', { wasByUser }), consentAdvice()));
  }
  return new Failure(say('wayland.desktopCouldNot'));
}

/** Without libei, absolute moves are relative to a shared monitor, so points need the screen too, though no picture of it is then fetched. */
export async function askConsent(
  portal: Portal,
  { needs: { points }, consent }: ConnectRequest,
  scope: ConsentScope,
  screen: WaylandScreen,
  onClosed: () => void,
): Promise<Grant> {
  const { path: session } = await portal.createSession(onClosed);
  const options: Options = { types: ['u', DEVICES.keyboard | DEVICES.pointer] };
  if (portal.version >= 2) {
    options.persist_mode = ['u', REMEMBER_UNTIL_REVOKED];
    const token = consent.read(scope);
    if (TOKEN.test(token)) options.restore_token = ['s', token];
  }
  await portal.request('SelectDevices', 'o', [session], options);
  if (scope === 'screen') {
    const screenCast = await Portal.on(portal.bus, 'ScreenCast');
    if (!screenCast) throw new Failure(asSentence(NO_SCREEN_CAST));
    // KDE then shares all monitors as one. Given apart, 5.27 does not say where each is, and aims at the last.
    await screenCast.request('SelectSources', 'o', [session], {
      types: ['u', MONITORS],
      multiple: ['b', !isDesktop('kde')],
    });
  }
  const granted = await portal.request('Start', 'os', [session, '']).catch((error: unknown) => {
    throw error instanceof PortalRefused ? refusal(error, scope) : error;
  });
  if (!(Number(granted.devices) & DEVICES.pointer)) throw refusal(new PortalRefused(true), scope);
  const grant = {
    session,
    hasKeyboard: (Number(granted.devices) & DEVICES.keyboard) !== 0,
    streams: streamsOf((granted.streams ?? []) as StreamList, screen),
  };
  const unshared = scope === 'screen' && pointOutside(grant.streams, points);
  // A token works once, so each start stores the next. One for too few monitors would keep the dialog away for good.
  if (typeof granted.restore_token === 'string') consent.write(scope, unshared ? '' : granted.restore_token);
  if (unshared) throw unsharedError(unshared);
  return grant;
}

export function pointOutside(streams: readonly Stream[], points: readonly Point[]): Point | undefined {
  return points.find((point) => !streams.some((stream) => isInside(point, stream)));
}

export function unsharedError(point: Point): Error {
  return new Failure(say('wayland.monitorPointNot', { point: formatPoint(point) }));
}
