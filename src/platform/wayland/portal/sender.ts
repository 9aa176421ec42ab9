import { setTimeout as delay } from 'node:timers/promises';
import { Failure } from '../../../profile/errors';
import { say } from '../../../text/words';
import {
  type ConnectRequest,
  ONLY_INPUT,
  type OutputEvent,
  releasesOf,
  type Sender,
} from '../../parts/output';
import { isDesktop } from '../desktops';
import { throughEdgeBarriers } from '../kwin/edge-barrier';
import type { KwinScript } from '../kwin/kwin-script';
import { type Channel, REVOKED } from './channel';
import { askConsent, type Grant, pointOutside } from './consent';
import { openDbusChannel } from './dbus-channel';
import { EiChannel } from './ei-channel';
import { Encoder } from './encoder';
import { Portal, PortalSilent } from './portal';
import type { PortalView } from './view';

export const NO_PORTAL = say('wayland.noPortal');
const RETURN = { tries: 50, gapMs: 100 };

/** What all of a back end's senders share. */
export interface Route {
  view: PortalView;
  /** It turns false if the desktop proves not to have libei after all. */
  triesLibei: boolean;
  kwin?: KwinScript;
}

async function openChannel(route: Route, portal: Portal, grant: Grant, onLost: () => void): Promise<Channel> {
  const file = route.triesLibei
    ? await portal.bus
        .callForFile(portal.address, 'ConnectToEIS', 'oa{sv}', [grant.session, []])
        .catch(() => undefined)
    : undefined;
  route.triesLibei = file !== undefined;
  return await (file === undefined
    ? openDbusChannel(portal, grant, route.view.screen, onLost)
    : EiChannel.open(file, onLost));
}

/** A session of the RemoteDesktop portal of GNOME and KDE. One batch is all that is ever in flight. */
export async function connect(route: Route, request: ConnectRequest): Promise<Sender> {
  const { view } = route;
  const portal = await Portal.open('RemoteDesktop', { isNative: route.triesLibei }).catch(
    (error: unknown) => {
      throw error instanceof PortalSilent ? new Failure(NO_PORTAL) : error;
    },
  );
  if (!portal) throw new Failure(NO_PORTAL);
  route.triesLibei &&= portal.version >= 2;
  let open: Channel | undefined;
  const held = new Set<string>();
  const close = (): void => {
    open?.close();
    open = undefined;
    portal.bus.close();
  };
  const lose = (): void => {
    if (!open) return;
    const isLeftDown = held.size > 0 && !isDesktop('gnome') && !(open instanceof EiChannel);
    close();
    request.onLost(new Failure(REVOKED), isLeftDown ? releaseAnew(route, request, [...held]) : undefined);
  };
  const closeAndThrow = (error: unknown): never => {
    close();
    throw error;
  };
  const { points, readsPixels } = request.needs;
  const scope = readsPixels || (points.length > 0 && !route.triesLibei) ? 'screen' : 'input';
  const grant = await askConsent(portal, request, scope, view.screen, lose).catch(closeAndThrow);
  const channel = await openChannel(route, portal, grant, lose).catch(closeAndThrow);
  open = channel;

  const encoder = new Encoder(view, grant.hasKeyboard);
  const performAll = async (events: readonly OutputEvent[]): Promise<unknown> => {
    let failure: unknown;
    for (const event of events) {
      // After a failure only releases go out, so that nothing is clicked in the wrong place or left down.
      if (failure && (event.type !== 'toggle' || event.down)) continue;
      try {
        if (event.type === 'toggle' && event.down) held.add(event.input);
        for (const action of encoder.actionsFor(event)) await channel.perform(action);
        if (event.type === 'toggle' && !event.down) held.delete(event.input);
      } catch (error) {
        failure ??= error;
      }
    }
    return failure;
  };
  const { streams } = grant;
  const sender: Sender = {
    async send(events): Promise<void> {
      view.refresh();
      const kwin = events.some(({ type }) => type === 'move' || type === 'moveBy') ? route.kwin : undefined;
      const failure = await performAll(kwin ? throughEdgeBarriers(events, view.screen) : events);
      await channel.confirm();
      if (failure) throw failure;
      // Or the run would take the pointer's old place for a move of the user's.
      await kwin?.catchUp();
    },
    streams,
    // Once monitors are shared, GNOME keeps libei's pointer to those too.
    reaches: (needs) =>
      streams.length > 0
        ? pointOutside(streams, needs.points) === undefined
        : !needs.readsPixels && (channel.placesUnshared || needs.points.length === 0),
    close,
  };
  if (scope === 'screen' || sender.reaches(request.needs)) return sender;
  // libei was expected, and without it the points need the wider consent.
  close();
  return await connect(route, request);
}

/** Plasma 5 keeps down what an ended session held. Only another session can release it, once the portal is back. */
async function releaseAnew(route: Route, { consent }: ConnectRequest, inputs: string[]): Promise<void> {
  for (let tries = RETURN.tries; tries > 0 && (await Portal.versionOf('RemoteDesktop')) === 'silent'; tries--)
    await delay(RETURN.gapMs, undefined, { ref: false });
  const sender = await connect(route, { needs: ONLY_INPUT, consent, onLost: () => undefined });
  await sender.send(releasesOf(inputs)).finally(() => sender.close());
}
