import { setTimeout as delay } from 'node:timers/promises';
import { inputsOf } from '../../../profile/inputs';
import { Bus } from '../../linux/dbus';
import type { OutputEvent } from '../../parts/output';
import { TEST_KEY } from '../evdev';

const IDLE_MONITOR = {
  destination: 'org.gnome.Mutter.IdleMonitor',
  path: '/org/gnome/Mutter/IdleMonitor/Core',
  interface: 'org.gnome.Mutter.IdleMonitor',
};
/** The answer passes through three processes, which a busy machine can hold up. */
const ANSWER_MS = 800;
/** The gap varies, or a run that opens and closes a menu in step with it could hide the menu from every test. */
const GAP_MS = { least: 30, spread: 40 } as const;
/** Input that comes between a test and the wait for more goes unnoticed, so one more test follows when all is quiet. */
const LAST_LOOK_MS = 500;

export type SendInput = (events: OutputEvent[]) => Promise<void>;

export interface CheckedHotkeys {
  /** The test key came back, with these modifiers down. Returns whether the stop keys are heard with them too. */
  heardWith(modifiers: string[]): boolean;
  /** The keys of the runs that last while a key is held. */
  heldKeys(): string[];
  deaf(): void;
}

/**
 * GNOME passes on no hotkey while one of its menus or dialogs is open, and gives no sign of that. So during a run we
 * tap a key that is bound as a shortcut of ours and does nothing else, and see whether it comes back.
 *
 * It can also lose the release of a held hotkey. We tap that key too: the Shell drops a press of a key that is down
 * already, so if ours comes back, the user has let go.
 */
export class HearingCheck {
  /** The hotkeys' keys that we have just tapped. A press of one of them is ours. */
  tapped: readonly string[] = [];
  /** The latest test. If the shortcuts went before it is over, its key would reach the program in front. */
  testing: Promise<boolean> | undefined;
  private isOn = false;
  private isLooping = false;
  private bus: Promise<Bus> | undefined;
  private onAnswer: ((id: string) => void) | undefined;
  private pressedAs: string | undefined;
  private onInput: (() => void) | undefined;

  constructor(
    private readonly send: SendInput,
    private readonly hotkeys: CheckedHotkeys,
  ) {}

  turn(isOn: boolean): void {
    this.isOn = isOn;
    if (isOn && !this.isLooping) void this.loop();
    else if (!isOn) this.onInput?.();
  }

  /** The desktop has reported its press. That must do if a modifier changes before the release, which GNOME then loses. */
  pressed(id: string): void {
    this.pressedAs = id;
  }

  /** The desktop has reported the release of this shortcut of the test key. */
  answered(id: string): void {
    this.onAnswer?.(id);
  }

  close(): void {
    this.turn(false);
    void this.bus?.then((bus) => bus.close()).catch(() => undefined);
  }

  private async loop(): Promise<void> {
    this.isLooping = true;
    for (let followsInput = true; this.isOn; ) {
      this.testing = this.test();
      if (!(await this.testing) && this.isOn) this.hotkeys.deaf();
      const gap = delay(GAP_MS.least + GAP_MS.spread * Math.random());
      // A release that came just before we began to wait for input would be the last input of all.
      if (this.hotkeys.heldKeys().length === 0) followsInput = await this.nextInput(followsInput);
      await gap;
    }
    this.isLooping = false;
  }

  private async test(): Promise<boolean> {
    const id = await this.tap([]);
    if (id === undefined || !this.hotkeys.heardWith(inputsOf(id).slice(0, -1))) return false;
    this.tapped = this.hotkeys.heldKeys();
    const isAnswered = this.tapped.length === 0 || (await this.tap(this.tapped)) !== undefined;
    this.tapped = [];
    return isAnswered;
  }

  /** Taps these keys and then the test key. Resolves with the shortcut that this came back as, if it did. */
  private tap(keys: readonly string[]): Promise<string | undefined> {
    const events = [...keys, TEST_KEY.name].flatMap((input) =>
      [true, false].map((down): OutputEvent => ({ type: 'toggle', input, down })),
    );
    return new Promise((resolve) => {
      this.onAnswer = resolve;
      this.pressedAs = undefined;
      // If it is this process that was held up, the answer is waiting to be read.
      const giveUp = (): void => void setImmediate(() => resolve(this.pressedAs));
      const wait = (): void => void setTimeout(giveUp, ANSWER_MS).unref();
      this.send(events).then(wait, wait);
    });
  }

  /**
   * Without input from the user or a run, nothing can have changed. Tapping regardless would keep the screen from ever
   * locking. Resolves with whether input came.
   */
  private nextInput(needsLastLook: boolean): Promise<boolean> {
    return new Promise((resolve) => {
      this.onInput = () => resolve(true);
      if (!this.isOn) return resolve(true);
      if (needsLastLook) setTimeout(resolve, LAST_LOOK_MS, false).unref();
      this.bus ??= this.openBus();
      this.bus.then((bus) => bus.call(IDLE_MONITOR, 'AddUserActiveWatch')).catch(() => resolve(true));
    });
  }

  private async openBus(): Promise<Bus> {
    const bus = await Bus.open('session');
    await bus.onSignal({ interface: IDLE_MONITOR.interface, member: 'WatchFired' }, () => this.onInput?.());
    return bus;
  }
}
