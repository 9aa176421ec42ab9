import { findInput, inputsOf, isButton, mainInputOf, modifierOf } from '../../../profile/inputs';
import { isRecord } from '../../../profile/records';
import type { Words } from '../../../text/words';
import { say, sentences } from '../../../text/words';
import { APP_ID } from '../../app-id';
import { now } from '../../clock';
import { Bus } from '../../linux/dbus';
import type { Arming, Binding, HotkeyCheck, TriggerListener, Triggers } from '../../parts/triggers';
import { isDesktop } from '../desktops';
import { TEST_KEY } from '../evdev';
import { bindingAdvice } from './advice';
import { BoundShortcuts } from './bound-shortcuts';
import { HearingCheck, type SendInput } from './hearing-check';
import { type Flaw, Presses } from './presses';
import { testWishesFor, variantsOf, variantWith, wishesFor } from './wishes';

const SHELL = 'org.gnome.Shell';
const OVERVIEW = say('wayland.gnomePassesNo');
const UNHEARD = say('wayland.gnomePassesNoHotkey');

function flawOfDesktop(): Flaw | undefined {
  if (isDesktop('gnome')) return 'losesRelease';
  return isDesktop('kde') ? 'inventsRelease' : undefined;
}

/** Hotkeys through the GlobalShortcuts portal. The desktop has the last word on which key each one is. */
export class PortalTriggers implements Triggers {
  listener: TriggerListener | undefined;
  private bindings: Binding[] = [];
  private readonly shortcuts = new BoundShortcuts({
    activated: ({ id, hotkey }) =>
      hotkey === TEST_KEY.name ? this.hearing?.pressed(id) : this.activate(hotkey),
    deactivated: ({ id, hotkey }) =>
      hotkey === TEST_KEY.name ? this.hearing?.answered(id) : this.pressesOf(hotkey).deactivated(),
    sessionEnded: () => {
      for (const presses of this.presses.values()) presses.deactivated();
    },
    changed: () => this.listener?.changed(),
    pendingKeyTest: () => this.hearing?.testing,
  });
  private overviewWatcher: Promise<Bus | undefined> | undefined;
  private readonly presses = new Map<string, Presses>();
  /** The hotkeys whose last press came during their run. */
  private readonly lastStopped = new Set<string>();
  private readonly hearing: HearingCheck | undefined;
  /** A change of the shortcuts takes them all away for a moment, so it waits for the runs that rely on them. */
  private isPutOff = false;
  private sending: readonly string[] = [];

  /** `send` is absent where the back end does not reach the compositor. */
  constructor(send?: SendInput) {
    if (!send || !isDesktop('gnome')) return;
    this.hearing = new HearingCheck(send, {
      heardWith: (modifiers) => this.onTestHeard(modifiers),
      heldKeys: () =>
        this.watched()
          .filter(({ hotkey, hold }) => hold && this.pressesOf(hotkey).isDown)
          .map(({ hotkey }) => this.keyGivenFor(hotkey)),
      deaf: () => this.listener?.suspended(UNHEARD),
    });
  }

  arm({ bindings }: Arming): Promise<void> {
    this.bindings = bindings;
    if (isDesktop('gnome')) this.overviewWatcher ??= this.watchOverview().catch(() => undefined);
    const wishes = wishesFor(bindings);
    if (this.hearing) wishes.push(...testWishesFor(wishes));
    const running = bindings.filter(({ isRunning }) => isRunning);
    const areStoppable = running.length > 0 && running.every(({ hotkey }) => this.shortcuts.labelOf(hotkey));
    this.isPutOff = areStoppable && !this.shortcuts.has(wishes);
    return this.isPutOff ? Promise.resolve() : this.shortcuts.want(wishes);
  }

  check(hotkey: string): HotkeyCheck {
    const label = this.shortcuts.labelOf(hotkey);
    if (label) return { works: true, label };
    if (this.shortcuts.isPending) {
      const problem = say('wayland.desktopYetAssign', { hotkey });
      return { works: false, problem, isPending: true };
    }
    if (this.isPutOff) return { works: false, problem: say('wayland.desktopCanAssign', { hotkey }) };
    const cause =
      label === '' && isDesktop('hyprland')
        ? say('wayland.hyprlandLeavesKey', { appId: APP_ID, hotkey })
        : say('wayland.desktopNotGiven', { hotkey });
    return { works: false, problem: sentences(cause, bindingAdvice()) };
  }

  whyNotDuring({ hotkey, hold, runPresses = [] }: Binding): Words | undefined {
    if (hold && isDesktop('kde') && !runPresses.every(isButton)) return say('wayland.kdeTakesAny');
    if (this.hearing && !this.shortcuts.labelOf(TEST_KEY.name)) return say('wayland.withoutShortcutTesting');
    const lost = variantsOf(hotkey, runPresses).find((id) => !this.shortcuts.isGiven(id, hotkey));
    return lost && say('wayland.whileRunHolds', { hotkey, lost });
  }

  cautionAbout({ hold, runPresses = [] }: Binding): Words | undefined {
    if (!hold || !isDesktop('kde') || !runPresses.every(isButton)) return undefined;
    return say('wayland.kdeTakesAnyKey');
  }

  watch(profiles: readonly string[]): void {
    this.sending = profiles;
    this.hearing?.turn(this.watched().length > 0);
  }

  async close(): Promise<void> {
    this.hearing?.close();
    await this.hearing?.testing;
    this.shortcuts.close();
    void this.overviewWatcher?.then((bus) => bus?.close());
  }

  /** A run whose stop key was known not to work has been let start only because it has another end. */
  private watched(): Binding[] {
    return this.bindings.filter(
      (each) =>
        !each.adjusts &&
        this.sending.includes(each.profile) &&
        this.shortcuts.labelOf(each.hotkey) &&
        (this.isPutOff || !this.whyNotDuring(each)),
    );
  }

  /** It also ends a held chord whose modifiers are up, since its key alone is no shortcut and would be typed. */
  private onTestHeard(modifiers: string[]): boolean {
    for (const presses of this.presses.values()) presses.repeatsEnded();
    for (const { hotkey, hold } of this.watched()) {
      const own = inputsOf(this.shortcuts.labelOf(hotkey) ?? '').flatMap((input) => modifierOf(input) ?? []);
      if (hold && own.some((modifier) => !modifiers.includes(modifier))) this.pressesOf(hotkey).deactivated();
    }
    return this.watched().every(({ hotkey }) =>
      this.shortcuts.isGiven(variantWith(hotkey, modifiers), hotkey),
    );
  }

  /** The user may have chosen another key than we asked for. */
  private keyGivenFor(hotkey: string): string {
    return findInput(mainInputOf(this.shortcuts.labelOf(hotkey) ?? '')) ?? mainInputOf(hotkey);
  }

  private async watchOverview(): Promise<Bus> {
    const bus = await Bus.open('session');
    await bus.onSignal(
      { interface: 'org.freedesktop.DBus.Properties', member: 'PropertiesChanged', arg0: SHELL },
      ([, changed]) =>
        isRecord(changed) && changed.OverviewActive === true && this.listener?.suspended(OVERVIEW),
    );
    return bus;
  }

  private activate(hotkey: string): void {
    const isOurTap = this.hearing?.tapped.includes(this.keyGivenFor(hotkey));
    const wouldRestart =
      this.lastStopped.has(hotkey) && !this.watched().some((each) => each.hotkey === hotkey);
    if (isOurTap) this.pressesOf(hotkey).deactivated();
    else this.pressesOf(hotkey).activated(flawOfDesktop(), wouldRestart);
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
