import { setTimeout as delay } from 'node:timers/promises';
import { Failure, messageOf } from '../../../profile/errors';
import { say } from '../../../text/words';
import { APP_ID } from '../../app-id';
import { now } from '../../clock';
import { type Address, Bus, type Options } from '../../linux/dbus';
import { lazy } from '../../native-library';
import { writeHiddenMenuEntry } from '../launcher';

export const DESKTOP = {
  destination: 'org.freedesktop.portal.Desktop',
  path: '/org/freedesktop/portal/desktop',
};

export type PortalName = 'RemoteDesktop' | 'ScreenCast' | 'GlobalShortcuts';
type Results = Record<string, unknown>;

export class PortalRefused extends Failure {
  constructor(
    readonly wasByUser: boolean,
    readonly results: Results = {},
  ) {
    super(wasByUser ? say('wayland.desktopRefused') : say('wayland.desktopCouldNotWhat'));
  }
}

/** The portal is not running, or has not answered yet. */
export class PortalSilent extends Failure {}

const errorNameOf = (error: unknown): string =>
  error instanceof Error && 'dbusName' in error ? String(error.dbusName) : '';
const IS_SILENCE = /ServiceUnknown|NameHasNoOwner|NoReply|Timeout|TimedOut|Spawn/;

const CANCELLED = 1;
const NEW_ENTRY = { mostMs: 6000, gapMs: 100 } as const;
const REGISTRY = { ...DESKTOP, interface: 'org.freedesktop.host.portal.Registry' };

type BusOptions = Parameters<typeof Bus.open>[1];

let tokens = 0;

/** The portal takes a moment to notice a new menu entry. It is written, and waited for, once. */
const addMenuEntry = lazy((): number => {
  try {
    writeHiddenMenuEntry();
    return now() + NEW_ENTRY.mostMs;
  } catch {
    // Only the hotkey is lost, and that is reported.
    return 0;
  }
});

/** A connection that has told the portal who we are, which must be its first call. Portals before 1.19.4 need no id. */
async function openRegistered(options: BusOptions): Promise<{ bus: Bus; knowsAppId: boolean }> {
  const bus = await Bus.open('session', options);
  try {
    await bus.call(REGISTRY, 'Register', 'sa{sv}', [APP_ID, []]);
    return { bus, knowsAppId: true };
  } catch (error) {
    const isSilent = IS_SILENCE.test(errorNameOf(error));
    const mayRetry = /App info not found/.test(messageOf(error)) && now() < addMenuEntry();
    if (!isSilent && !mayRetry) return { bus, knowsAppId: false };
    bus.close();
    if (isSilent) throw new PortalSilent();
    await delay(NEW_ENTRY.gapMs);
    return await openRegistered(options);
  }
}

/** One portal of xdg-desktop-portal, on a connection of its own: its sessions end when that closes. */
export class Portal {
  private constructor(
    readonly bus: Bus,
    readonly address: Address,
    readonly version: number,
    /** Without that, it guesses a name from how we were launched. */
    readonly knowsAppId: boolean,
  ) {}

  /** Undefined where the desktop does not have this portal. Throws PortalSilent if that cannot be told yet. */
  static async open(name: PortalName, options?: BusOptions): Promise<Portal | undefined> {
    const { bus, knowsAppId } = await openRegistered(options);
    const portal = await Portal.on(bus, name, knowsAppId);
    if (!portal) bus.close();
    return portal;
  }

  /** Portals that share a session must share a connection. */
  static async on(bus: Bus, name: PortalName, knowsAppId = false): Promise<Portal | undefined> {
    const address = { ...DESKTOP, interface: `org.freedesktop.portal.${name}` };
    const version = await bus.property<number>(address, 'version').catch(() => undefined);
    return version === undefined ? undefined : new Portal(bus, address, version, knowsAppId);
  }

  static async versionOf(name: PortalName): Promise<number | 'absent' | 'silent'> {
    try {
      const portal = await Portal.open(name);
      portal?.bus.close();
      return portal?.version ?? 'absent';
    } catch (error) {
      return error instanceof PortalSilent ? 'silent' : 'absent';
    }
  }

  /** A call that is answered by a signal, perhaps after a dialog. The options are its last argument. */
  async request(member: string, signature: string, body: unknown[], options: Options = {}): Promise<Results> {
    const token = this.newToken();
    const path = `${DESKTOP.path}/request/${this.bus.uniqueName.slice(1).replaceAll('.', '_')}/${token}`;
    const [code, results] = await new Promise<unknown[]>((resolve, reject) => {
      const entries = Object.entries({ ...options, handle_token: ['s', token] });
      this.whenGone(() => reject(new Failure(say('wayland.desktopPortalGone'))))
        .then(() =>
          this.bus.onSignal(
            { interface: 'org.freedesktop.portal.Request', member: 'Response', path },
            resolve,
          ),
        )
        .then(() => this.bus.call(this.address, member, `${signature}a{sv}`, [...body, entries]))
        .catch(reject);
    });
    if (code !== 0) throw new PortalRefused(code === CANCELLED, results as Results);
    return results as Results;
  }

  async createSession(
    onClosed: () => void,
    options: Options = {},
  ): Promise<{ path: string; results: Results }> {
    const results = await this.request('CreateSession', '', [], {
      session_handle_token: ['s', this.newToken()],
      ...options,
    });
    const path = String(results.session_handle);
    await this.bus.onSignal(
      { interface: 'org.freedesktop.portal.Session', member: 'Closed', path },
      onClosed,
    );
    await this.whenGone(onClosed);
    return { path, results };
  }

  private whenGone(listener: () => void): Promise<void> {
    this.bus.onClose(listener);
    return this.bus.onOwnerChange(DESKTOP.destination, listener);
  }

  private newToken(): string {
    return `staccato${++tokens}`;
  }
}
