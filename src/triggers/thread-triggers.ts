import { Worker } from 'node:worker_threads';
import type { Backstop, HeardInput } from '../platform/parts/input';
import type { Blocker } from '../platform/parts/trigger-source';
import type { Arming, HotkeyCheck, TriggerListener, Triggers } from '../platform/parts/triggers';
import { causeOf } from '../profile/errors';
import { mainInputOf } from '../profile/inputs';
import type { Words } from '../text/words';
import { say } from '../text/words';
import type { FromListener, ListenerSetup, ToListener } from './messages';

/** Hotkeys heard by the listener thread. */
export class ThreadTriggers implements Triggers {
  listener: TriggerListener | undefined;
  private readonly thread: Worker;
  private readonly closed: Promise<void>;
  private readonly wake: (() => void) | undefined;
  private readonly backstop: Backstop | undefined;
  private readonly arming: (() => void)[] = [];
  private readonly releasing: (() => void)[] = [];
  private unknownHotkeys: string[] = [];
  private blocker: Blocker | undefined;
  private isRunSending = false;
  private isClosed = false;
  private failure: Words | undefined;

  constructor(
    script: string,
    private readonly input: HeardInput,
  ) {
    const workerData: ListenerSetup = { source: input.source };
    this.wake = input.waker?.();
    this.backstop = input.openBackstop?.({
      pressed: () => this.post({ type: 'backstop' }),
      blinded: (message) => this.listener?.suspended(message),
    });
    this.thread = new Worker(script, { workerData, resourceLimits: { maxYoungGenerationSizeMb: 1 } });
    this.thread.on('message', (message: FromListener) => this.receive(message));
    this.closed = new Promise((resolve) => {
      this.thread
        .on('exit', () => resolve())
        .on('message', ({ type }: FromListener) => type === 'closed' && resolve());
    });
    this.thread.on('error', (error) => this.fail(causeOf(error)));
    this.thread.on('exit', () => this.fail(say('run.hotkeyListenerDied')));
  }

  arm(arming: Arming): Promise<void> {
    if (this.failure || this.isClosed) return Promise.resolve();
    this.post({ type: 'arm', arming });
    this.backstop?.cover(arming.bindings.filter(({ isRunning }) => isRunning));
    return new Promise((resolve) => this.arming.push(resolve));
  }

  release(hotkey: string): Promise<void> {
    this.post({ type: 'release', hotkey });
    return new Promise((resolve) => this.releasing.push(resolve));
  }

  async liftChord(): Promise<boolean> {
    if (!this.input.canRelease) return false;
    this.post({ type: 'liftChord' });
    await new Promise<void>((resolve) => this.releasing.push(resolve));
    return true;
  }

  check(hotkey: string): HotkeyCheck {
    if (this.failure) return { works: false, problem: this.failure };
    if (!this.unknownHotkeys.includes(hotkey)) return { works: true, label: hotkey };
    return {
      works: false,
      isUnknownKey: true,
      problem: say('run.layoutLacksHotkey', { key: mainInputOf(hotkey) }),
    };
  }

  watch(profiles: readonly string[]): void {
    const hasBegun = profiles.length > 0 && !this.isRunSending;
    this.isRunSending = profiles.length > 0;
    if (hasBegun) this.reportBlocker();
  }

  /** Wait for it: a process that exits while the thread is inside a call from the system aborts. */
  close(): Promise<void> {
    this.isClosed = true;
    this.backstop?.cover([]);
    this.post({ type: 'close' });
    return this.closed;
  }

  private reportBlocker(): void {
    if (this.blocker) this.listener?.blocked(this.blocker, this.isRunSending);
  }

  private post(message: ToListener): void {
    this.thread.postMessage(message);
    this.wake?.();
  }

  private receive(message: FromListener): void {
    if (message.type === 'hotkey') this.listener?.hotkey(message.event);
    else if (message.type === 'released') this.releasing.shift()?.();
    else if (message.type === 'letGo') this.listener?.letGo(message.how);
    else if (message.type === 'recorded') this.listener?.recorded(message.events);
    else if (message.type === 'lost') this.fail(message.message);
    else if (message.type === 'blocked') {
      this.blocker = message.blocker;
      this.reportBlocker();
    } else if (message.type === 'armed') {
      const hasChanged = String(message.unknownHotkeys) !== String(this.unknownHotkeys);
      this.unknownHotkeys = message.unknownHotkeys;
      this.arming.shift()?.();
      if (hasChanged) this.listener?.changed();
    }
  }

  private fail(message: Words): void {
    const isNews = this.failure === undefined && !this.isClosed;
    if (isNews) this.failure = message;
    for (const resolve of this.arming.splice(0)) resolve();
    if (isNews) this.listener?.lost(message);
  }
}
