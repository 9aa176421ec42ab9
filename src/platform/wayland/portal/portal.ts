import { messageOf } from '../../../profile/errors';
import { APP_ID } from '../../app-id';
import { type Address, Bus, type Options } from '../../linux/dbus';
import { writeHiddenMenuEntry } from '../launcher';

export const DESKTOP = {
  destination: 'org.freedesktop.portal.Desktop',
  path: '/org/freedesktop/portal/desktop',
};

export type PortalName = 'RemoteDesktop' | 'ScreenCast' | 'GlobalShortcuts';
type Results = Record<string, unknown>;

export class PortalRefused extends Error {
  constructor(
    readonly wasByUser: boolean,
    readonly results: Results = {},
  ) {
    super(wasByUser ? 'The desktop refused.' : 'The desktop could not do what Staccato asked of its portal.');
  }
}

/** The portal is not running, or has not answered yet. */
export class PortalSilent extends Error {}

const errorNameOf = (error: unknown): string =>
  error instanceof Error && 'dbusName' in error ? String(error.dbusName) : '';
const IS_SILENCE = /ServiceUnknown|NameHasNoOwner|NoReply|Timeout|TimedOut|Spawn/;

const CANCELLED = 1;
const REGISTRY = { ...DESKTOP, interface: 'org.freedesktop.host.portal.Registry' };

type BusOptions = Parameters<typeof Bus.open>[1];

let tokens = 0;

/** A connection that has told the portal who we are, which must be its first call. Portals before 1.19.4 need no id. */
async function openRegistered(options: BusOptions, mayWriteEntry = true): Promise<Bus> {
  const bus = await Bus.open('session', options);
  try {
    await bus.call(REGISTRY, 'Register', 'sa{sv}', [APP_ID, []]);
  } catch (error) {
    const isSilent = IS_SILENCE.test(errorNameOf(error));
    const isUnknown = mayWriteEntry && /App info not found/.test(messageOf(error));
    if (isSilent || isUnknown) bus.close();
    if (isSilent) throw new PortalSilent();
    if (isUnknown) {
      try {
        writeHiddenMenuEntry();
      } catch {
        // Only the hotkey is lost, and that is reported.
      }
      return await openRegistered(options, false);
    }
  }
  return bus;
}

/** One portal of xdg-desktop-portal, on a connection of its own: its sessions end when that closes. */
export class Portal {
  private constructor(
    readonly bus: Bus,
    readonly address: Address,
    readonly version: number,
  ) {}

  /** Undefined where the desktop does not have this portal. Throws PortalSilent if that cannot be told yet. */
  static async open(name: PortalName, options?: BusOptions): Promise<Portal | undefined> {
    const bus = await openRegistered(options);
    const portal = await Portal.on(bus, name);
    if (!portal) bus.close();
    return portal;
  }

  /** Portals that share a session must share a connection. */
  static async on(bus: Bus, name: PortalName): Promise<Portal | undefined> {
    const address = { ...DESKTOP, interface: `org.freedesktop.portal.${name}` };
    const version = await bus.property<number>(address, 'version').catch(() => undefined);
    return version === undefined ? undefined : new Portal(bus, address, version);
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

  /** Whether it knows us by our app id. An older one guesses a name from how we were launched. */
  knowsAppId(): Promise<boolean> {
    return this.bus.property(REGISTRY, 'version').then(
      () => true,
      () => false,
    );
  }

  /** A call that is answered by a signal, perhaps after a dialog. The options are its last argument. */
  async request(member: string, signature: string, body: unknown[], options: Options = {}): Promise<Results> {
    const token = this.newToken();
    const path = `${DESKTOP.path}/request/${this.bus.uniqueName.slice(1).replaceAll('.', '_')}/${token}`;
    const [code, results] = await new Promise<unknown[]>((resolve, reject) => {
      const entries = Object.entries({ ...options, handle_token: ['s', token] });
      this.whenGone(() => reject(new Error('The desktop portal has gone away.')))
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
