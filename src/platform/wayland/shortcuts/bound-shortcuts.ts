import { t } from '../../../text/current';
import { Bus } from '../../linux/dbus';
import { DESKTOP, Portal } from '../portal/portal';
import { bindShortcuts } from './session';
import type { Wish } from './wishes';

/** A portal's back end that is restarted takes a moment to be there again. */
const RETRY_MS = 1000;

export interface ShortcutEvents {
  activated(wish: Wish): void;
  deactivated(wish: Wish): void;
  /** No release will come for a key that is down. */
  sessionEnded(): void;
  /** The labels have changed, or `isPending` has. */
  changed(): void;
  /** The shortcuts are not given up until this has resolved. */
  pendingKeyTest(): Promise<unknown> | undefined;
}

/** Keeps a list of shortcuts bound through the GlobalShortcuts portal, also when that comes late or is restarted. */
export class BoundShortcuts {
  private wishes: Wish[] | undefined;
  private labels = new Map<string, string>();
  private binding = Promise.resolve();
  private pendingBinds = 0;
  private portal: Portal | undefined;
  private watcher: Promise<Bus | undefined> | undefined;
  private isClosed = false;

  constructor(private readonly events: ShortcutEvents) {}

  /** The desktop has yet to answer. */
  get isPending(): boolean {
    return this.pendingBinds > 0;
  }

  /** Whether these are what has been asked for. */
  has(wishes: Wish[]): boolean {
    const idsOf = (list: Wish[] | undefined): string | undefined => list?.map(({ id }) => id).join(' ');
    return idsOf(wishes) === idsOf(this.wishes);
  }

  /** Resolves once the desktop has answered. */
  want(wishes: Wish[]): Promise<void> {
    this.watcher ??= this.watchPortal().catch(() => undefined);
    const isSame = this.has(wishes);
    this.wishes = wishes;
    return isSame ? this.binding : this.rebind();
  }

  /** The key that the desktop has given, as it describes it. Empty if it lists the shortcut without one. */
  labelOf(id: string): string | undefined {
    return this.labels.get(id);
  }

  /** Whether this chord has a key, and works this hotkey and not another. */
  isGiven(id: string, hotkey: string): boolean {
    return Boolean(this.labels.get(id)) && this.wishWith(id)?.hotkey === hotkey;
  }

  close(): void {
    this.isClosed = true;
    this.endSession();
    void this.watcher?.then((bus) => bus?.close());
  }

  private wishWith(id: string): Wish | undefined {
    return this.wishes?.find((wish) => wish.id === id);
  }

  private async watchPortal(): Promise<Bus> {
    const bus = await Bus.open('session');
    await bus.onOwnerChange(DESKTOP.destination, (hasOwner) => hasOwner && !this.portal && this.rebind());
    return bus;
  }

  private rebind(): Promise<void> {
    this.pendingBinds++;
    this.binding = this.binding
      .then(() => this.events.pendingKeyTest())
      .then(() => this.bind())
      .catch(() => this.endSession())
      .then(() => {
        if (--this.pendingBinds === 0 && !this.isClosed) this.events.changed();
      });
    return this.binding;
  }

  /** A session binds only once, so each change takes a new one. */
  private async bind(): Promise<void> {
    this.endSession();
    const { wishes = [] } = this;
    const portal = this.isClosed ? undefined : await Portal.open('GlobalShortcuts');
    if (!portal) return;
    this.portal = portal;
    const passOn = (event: 'activated' | 'deactivated', id: string): void => {
      const wish = this.wishWith(id);
      // Hyprland never says which key it is, but a press proves that there is one.
      if (wish && !this.labels.get(id)) this.learn(new Map(this.labels).set(id, t('wayland.yourShortcut')));
      if (wish) this.events[event](wish);
    };
    await bindShortcuts(portal, wishes, {
      activated: (id) => passOn('activated', id),
      deactivated: (id) => passOn('deactivated', id),
      assigned: (labels) => portal === this.portal && this.learn(labels),
      closed: () => {
        if (portal !== this.portal) return;
        this.endSession();
        setTimeout(() => this.portal || this.rebind(), RETRY_MS).unref();
      },
    });
  }

  private endSession(): void {
    const { portal } = this;
    this.portal = undefined;
    portal?.bus.close();
    this.events.sessionEnded();
    if (this.labels.size > 0 && !this.isClosed) this.learn(new Map());
  }

  private learn(labels: Map<string, string>): void {
    this.labels = labels;
    this.events.changed();
  }
}
