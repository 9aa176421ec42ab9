import { APP_ID } from '../app-id';
import { type Address, Bus, type Options } from '../linux/dbus';

const DESKTOP = { destination: 'org.freedesktop.portal.Desktop', path: '/org/freedesktop/portal/desktop' };

export type PortalName = 'RemoteDesktop' | 'GlobalShortcuts';
type Results = Record<string, unknown>;

export class PortalRefused extends Error {}

/** One portal of xdg-desktop-portal, on a connection of its own: its sessions end when that closes. */
export class Portal {
  private tokens = 0;

  private constructor(
    readonly bus: Bus,
    readonly address: Address,
    readonly version: number,
  ) {}

  /** Undefined where the desktop does not have this portal. */
  static async open(name: PortalName): Promise<Portal | undefined> {
    const bus = await Bus.open('session');
    const address = { ...DESKTOP, interface: `org.freedesktop.portal.${name}` };
    // This must be the first call. Portals before 1.19.4 lack it, and need no id.
    const registry = { ...DESKTOP, interface: 'org.freedesktop.host.portal.Registry' };
    await bus.call(registry, 'Register', 'sa{sv}', [APP_ID, []]).catch(() => undefined);
    const version = await bus.property<number>(address, 'version').catch(() => undefined);
    if (version === undefined) bus.close();
    return version === undefined ? undefined : new Portal(bus, address, version);
  }

  static async versionOf(name: PortalName): Promise<number | undefined> {
    const portal = await Portal.open(name).catch(() => undefined);
    portal?.bus.close();
    return portal?.version;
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
    if (code !== 0) throw new PortalRefused();
    return results as Results;
  }

  async createSession(onClosed: () => void): Promise<string> {
    const results = await this.request('CreateSession', '', [], {
      session_handle_token: ['s', this.newToken()],
    });
    const path = String(results.session_handle);
    await this.bus.onSignal(
      { interface: 'org.freedesktop.portal.Session', member: 'Closed', path },
      onClosed,
    );
    await this.whenGone(onClosed);
    return path;
  }

  private whenGone(listener: () => void): Promise<void> {
    this.bus.onClose(listener);
    return this.bus.onOwnerChange(DESKTOP.destination, listener);
  }

  private newToken(): string {
    return `staccato${++this.tokens}`;
  }
}
