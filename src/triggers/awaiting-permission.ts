import type { Arming, HotkeyCheck, TriggerListener, Triggers } from '../platform/parts/triggers';
import type { Words } from '../text/words';

const RECHECK_MS = 500;

/** Stands in for the hotkeys until the user has given a permission, and from then on passes everything to them. */
export class AwaitingPermission implements Triggers {
  listener: TriggerListener | undefined;
  private opened: Triggers | undefined;
  /** Until the listener has the hotkeys, a press would go unheard. */
  private isArmed = false;
  private arming: Arming | undefined;
  private readonly timer = setInterval(() => this.recheck(), RECHECK_MS);

  constructor(
    private readonly problem: Words,
    private readonly whyNotAllowed: () => Words | undefined,
    private readonly open: () => Triggers,
  ) {}

  async arm(arming: Arming): Promise<void> {
    this.arming = arming;
    await this.opened?.arm(arming);
  }

  check(hotkey: string): HotkeyCheck {
    return (this.isArmed && this.opened?.check(hotkey)) || { works: false, problem: this.problem };
  }

  async release(hotkey: string): Promise<void> {
    await this.opened?.release?.(hotkey);
  }

  async liftChord(): Promise<boolean> {
    return (await this.opened?.liftChord?.()) === true;
  }

  async close(): Promise<void> {
    clearInterval(this.timer);
    await this.opened?.close();
  }

  private recheck(): void {
    if (this.whyNotAllowed()) return;
    clearInterval(this.timer);
    this.opened = this.open();
    this.opened.listener = this.listener;
    void (this.arming ? this.opened.arm(this.arming) : Promise.resolve()).then(() => {
      this.isArmed = true;
      this.listener?.changed();
    });
  }
}
