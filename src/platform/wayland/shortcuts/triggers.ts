import { findInput, isButton, mainInputOf } from '../../../profile/inputs';
import { isRecord } from '../../../profile/records';
import { APP_ID } from '../../app-id';
import { now } from '../../clock';
import { Bus } from '../../linux/dbus';
import type { Arming, Binding, HotkeyCheck, TriggerListener, Triggers } from '../../parts/triggers';
import { isDesktop } from '../desktops';
import { TEST_KEY } from '../evdev';
import { DESKTOP, Portal } from '../portal/portal';
import { bindingAdvice } from './advice';
import { HearingCheck, type SendInput } from './hearing-check';
import { type Flaw, Presses } from './presses';
import { bindShortcuts } from './session';
import { testWishesFor, variantsOf, variantWith, type Wish, wishesFor } from './wishes';

const SHELL = 'org.gnome.Shell';
/** A portal's back end that is restarted takes a moment to be there again. */
const RETRY_MS = 1000;
const OVERVIEW =
  'GNOME passes on no hotkey while its Overview is open, so nothing could have stopped the run.';
const UNHEARD =
  'GNOME passes on no hotkey while one of its menus or dialogs is open, or while Alt or Super is held, so nothing could have stopped the run.';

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
  /** The hotkeys whose last press came during their run. */
  private readonly lastStopped = new Set<string>();
  private readonly hearing: HearingCheck | undefined;
  private sending: readonly string[] = [];
  private pendingBinds = 0;
  private isClosed = false;

  /** `send` is absent where the back end does not reach the compositor. */
  constructor(send?: SendInput) {
    if (!send || !isDesktop('gnome')) return;
    this.hearing = new HearingCheck(send, {
      heardWith: (modifiers) => {
        for (const presses of this.presses.values()) presses.repeatsEnded();
        return this.watched().every(({ hotkey }) => this.isGiven(variantWith(hotkey, modifiers), hotkey));
      },
      heldKeys: () => this.watched().flatMap(({ hotkey, hold }) => (hold ? this.keyGivenFor(hotkey) : [])),
      deaf: () => this.listener?.suspended(UNHEARD),
    });
  }

  arm({ bindings }: Arming): Promise<void> {
    this.bindings = bindings;
    this.watcher ??= this.watchDesktop().catch(() => undefined);
    const wishes = wishesFor(bindings);
    if (this.hearing) wishes.push(...testWishesFor(wishes));
    const idsOf = (list: Wish[] | undefined): string | undefined => list?.map(({ id }) => id).join(' ');
    const isSame = idsOf(wishes) === idsOf(this.wishes);
    this.wishes = wishes;
    return isSame ? this.binding : this.rebind();
  }

  check(hotkey: string): HotkeyCheck {
    const label = this.labels.get(hotkey);
    if (label) return { works: true, label };
    if (this.pendingBinds > 0) {
      const problem = `The desktop has yet to assign ${hotkey}; if it shows a dialog, answer that.`;
      return { works: false, problem, isPending: true };
    }
    const cause =
      label === '' && isDesktop('hyprland')
        ? `Hyprland leaves the key to you: bind one to the global shortcut ${APP_ID}:${hotkey}, or else to a command.`
        : `The desktop has not given Staccato the hotkey ${hotkey}.`;
    return { works: false, problem: `${cause} ${bindingAdvice()}` };
  }

  whyNotDuring({ hotkey, hold, runPresses = [] }: Binding): string | undefined {
    if (hold && isDesktop('kde') && !runPresses.every(isButton))
      return "KDE takes any key's release for the hotkey's, so a run of keys cannot go on while it is held. Choose the mode that starts and stops.";
    if (this.hearing && !this.labels.get(TEST_KEY.name))
      return 'Without its shortcut for testing, Staccato cannot tell when GNOME hides the stop key. Give that its key back, in Settings > Apps > Staccato.';
    const lost = variantsOf(hotkey, runPresses).find((id) => !this.isGiven(id, hotkey));
    return (
      lost &&
      `While the run holds its keys, the desktop sees ${hotkey} as ${lost}, which it has not given to this profile. Choose another hotkey.`
    );
  }

  cautionAbout({ hold, runPresses = [] }: Binding): string | undefined {
    if (!hold || !isDesktop('kde') || !runPresses.every(isButton)) return undefined;
    return "KDE takes any key's release for the hotkey's, so letting go of another key ends the run too. To walk in a game meanwhile, choose the mode that starts and stops.";
  }

  watch(profiles: readonly string[]): void {
    this.sending = profiles;
    this.hearing?.turn(this.watched().length > 0);
  }

  close(): void {
    this.isClosed = true;
    this.hearing?.close();
    this.endSession();
    void this.watcher?.then((bus) => bus?.close());
  }

  /** A run whose stop key was known not to work has been let start only because it has another end. */
  private watched(): Binding[] {
    return this.bindings.filter(
      (each) =>
        !each.adjusts &&
        this.sending.includes(each.profile) &&
        this.labels.get(each.hotkey) &&
        !this.whyNotDuring(each),
    );
  }

  private hotkeyOf(id: string): string | undefined {
    return this.wishes?.find((wish) => wish.id === id)?.hotkey;
  }

  private isGiven(id: string, hotkey: string): boolean {
    return Boolean(this.labels.get(id)) && this.hotkeyOf(id) === hotkey;
  }

  /** The user may have chosen another key than we asked for. */
  private keyGivenFor(hotkey: string): string {
    return findInput(mainInputOf(this.labels.get(hotkey) ?? '')) ?? mainInputOf(hotkey);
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
    this.pendingBinds++;
    this.binding = this.binding
      .then(() => this.bind())
      .catch(() => this.endSession())
      .then(() => {
        if (--this.pendingBinds === 0 && !this.isClosed) this.listener?.changed();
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
    await bindShortcuts(portal, wishes, {
      activated: (id) => this.activate(id),
      deactivated: (id) => this.deactivate(id),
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
    const hotkey = this.hotkeyOf(id);
    if (hotkey === undefined || hotkey === TEST_KEY.name) return;
    // Hyprland never says which key it is, but a press proves that there is one.
    if (!this.labels.get(id)) this.learn(new Map(this.labels).set(id, 'Your shortcut'));
    if (this.hearing?.tapped.includes(this.keyGivenFor(hotkey))) this.pressesOf(hotkey).deactivated();
    else this.pressesOf(hotkey).activated(this.flawOf(hotkey));
  }

  private deactivate(id: string): void {
    const hotkey = this.hotkeyOf(id);
    if (hotkey === TEST_KEY.name) this.hearing?.answered(id);
    else if (hotkey !== undefined) this.pressesOf(hotkey).deactivated();
  }

  /** KDE's flaw matters only after a stop, when a repeat that passed for a press would start the run again. */
  private flawOf(hotkey: string): Flaw | undefined {
    if (isDesktop('gnome')) return 'losesRelease';
    return isDesktop('kde') && this.lastStopped.has(hotkey) ? 'inventsRelease' : undefined;
  }

  private pressesOf(hotkey: string): Presses {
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
    const wasSending = this.sending.includes(profile);
    if (down && wasSending && !binding.hold && !adjusts) this.lastStopped.add(hotkey);
    else if (down) this.lastStopped.delete(hotkey);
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
