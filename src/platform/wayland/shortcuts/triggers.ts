import { isButton, mainInputOf } from '../../../profile/inputs';
import { isRecord } from '../../../profile/records';
import { APP_ID } from '../../app-id';
import { now } from '../../clock';
import { Bus } from '../../linux/dbus';
import type { Arming, Binding, HotkeyCheck, TriggerListener, Triggers } from '../../parts/triggers';
import { isDesktop } from '../desktops';
import { DESKTOP, Portal } from '../portal/portal';
import { bindingAdvice } from './advice';
import { Presses } from './presses';
import { bindShortcuts } from './session';
import { variantsOf, type Wish, wishesFor } from './wishes';

const SHELL = 'org.gnome.Shell';
/** A portal's back end that is restarted takes a moment to be there again. */
const RETRY_MS = 1000;
const OVERVIEW =
  'GNOME passes on no hotkey while its Overview is open, so nothing could have stopped the run.';

/** Hotkeys through the GlobalShortcuts portal. The desktop has the last word on which key each one is. */
export class PortalTriggers implements Triggers {
  listener: TriggerListener | undefined;
  private bindings: Binding[] = [];
  private wishes: Wish[] | undefined;
  private binding = Promise.resolve();
  private portal: Portal | undefined;
  private watcher: Promise<Bus | undefined> | undefined;
  private labels = new Map<string, string>();
  private readonly presses = new Map<string, Presses>();
  private isClosed = false;

  arm({ bindings }: Arming): Promise<void> {
    this.bindings = bindings;
    this.watcher ??= this.watchDesktop().catch(() => undefined);
    const wishes = wishesFor(bindings);
    const idsOf = (list: Wish[] | undefined): string | undefined => list?.map(({ id }) => id).join(' ');
    const isSame = idsOf(wishes) === idsOf(this.wishes);
    this.wishes = wishes;
    return isSame ? this.binding : this.rebind();
  }

  check(hotkey: string): HotkeyCheck {
    const label = this.labels.get(hotkey);
    if (label) return { works: true, label };
    const cause =
      label === '' && isDesktop('hyprland')
        ? `Hyprland leaves the key to you: bind one to the global shortcut ${APP_ID}:${hotkey}, or else to a command.`
        : `The desktop has not given Staccato the hotkey ${hotkey}.`;
    return { works: false, problem: `${cause} ${bindingAdvice()}` };
  }

  whyNotDuring({ hotkey, hold, runPresses = [] }: Binding): string | undefined {
    if (hold && isDesktop('kde') && !runPresses.every(isButton))
      return "KDE takes any key's release for the hotkey's, so a run of keys cannot go on while it is held. Choose the mode that starts and stops.";
    const isOurs = (id: string): boolean =>
      Boolean(this.labels.get(id)) && this.wishes?.find((wish) => wish.id === id)?.hotkey === hotkey;
    const lost = variantsOf(hotkey, runPresses).find((id) => !isOurs(id));
    return (
      lost &&
      `While the run holds its keys, the desktop sees ${hotkey} as ${lost}, which it has not given to this profile. Choose another hotkey.`
    );
  }

  close(): void {
    this.isClosed = true;
    this.endSession();
    void this.watcher?.then((bus) => bus?.close());
  }

  private async watchDesktop(): Promise<Bus> {
    const bus = await Bus.open('session');
    // The portal may come after us at login, and may be restarted.
    await bus.onOwnerChange(DESKTOP.destination, (hasOwner) => hasOwner && !this.portal && this.rebind());
    await bus.onSignal(
      { interface: 'org.freedesktop.DBus.Properties', member: 'PropertiesChanged', arg0: SHELL },
      ([, changed]) =>
        isRecord(changed) && changed.OverviewActive === true && this.listener?.suspended(OVERVIEW),
    );
    return bus;
  }

  private rebind(): Promise<void> {
    this.binding = this.binding.then(() => this.bind()).catch(() => this.endSession());
    return this.binding;
  }

  /** A session binds only once, so each change takes a new one. */
  private async bind(): Promise<void> {
    this.endSession();
    const { wishes = [] } = this;
    const portal = this.isClosed ? undefined : await Portal.open('GlobalShortcuts');
    if (!portal) return;
    this.portal = portal;
    await bindShortcuts(portal, wishes, {
      activated: (id) => this.activate(id),
      deactivated: (id) => this.pressesOf(id)?.deactivated(),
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
    for (const presses of this.presses.values()) presses.deactivated();
    if (this.labels.size > 0 && !this.isClosed) this.learn(new Map());
  }

  private learn(labels: Map<string, string>): void {
    this.labels = labels;
    this.listener?.changed();
  }

  private activate(id: string): void {
    // Hyprland never says which key it is, but a press proves that there is one.
    if (!this.labels.get(id)) this.learn(new Map(this.labels).set(id, 'Your shortcut'));
    this.pressesOf(id)?.activated(isDesktop('gnome') && (this.labels.get(id) ?? '').includes('+'));
  }

  private pressesOf(id: string): Presses | undefined {
    const hotkey = this.wishes?.find((wish) => wish.id === id)?.hotkey;
    if (hotkey === undefined) return undefined;
    const presses =
      this.presses.get(hotkey) ??
      new Presses({
        // A press from long ago can stop a run, and starts none.
        down: (isDoubtful) => this.report(hotkey, true, isDoubtful ? Number.NEGATIVE_INFINITY : now()),
        up: () => this.report(hotkey, false, now()),
      });
    this.presses.set(hotkey, presses);
    return presses;
  }

  private report(hotkey: string, down: boolean, time: number): void {
    const binding = this.bindings.find((each) => each.hotkey === hotkey);
    if (!down && binding?.startsOnRelease) this.listener?.letGo('unsure');
    if (!binding || (!down && !binding.hold)) return;
    const { profile, adjusts, startsOnRelease } = binding;
    this.listener?.hotkey({
      profile,
      adjusts,
      input: mainInputOf(hotkey),
      down,
      time,
      hasStopped: false,
      startsOnRelease,
    });
  }
}
