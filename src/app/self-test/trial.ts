import { once } from 'node:events';
import { setTimeout as delay } from 'node:timers/promises';
import type { Ending } from '../../control/status';
import { pressesKeys } from '../../profile/effects';
import { Failure } from '../../profile/errors';
import { DEFAULT_PROFILE, type Profile } from '../../profile/profile';
import type { Words } from '../../text/words';
import { say } from '../../text/words';
import { eventually, POLL_MS } from '../eventually';
import type { Instance } from '../instance';
import type { Arrival, Target } from './target';

export const NAME = 'Self-test';
/** For anything more than was sent to arrive too. */
const SURPLUS_MS = 80;
const LONGEST_RUN_MS = 2500;

/** It is not safe, or of no use, to send anything more. */
export class Abandoned extends Failure {}

/** Plays profiles at the target, through the same controller and workers as any run. */
export class Trial {
  private seen = 0;

  constructor(
    readonly instance: Instance,
    readonly target: Target,
    readonly hotkey: string,
  ) {
    instance.controller.setGuard({ panels: false, onlyOwnWindow: true });
  }

  /** Since the last `play` began. */
  arrived(kind: Arrival['kind']): Arrival[] {
    return this.target.arrivals.slice(this.seen).filter((arrival) => arrival.kind === kind);
  }

  /** Resolves once the run has ended and `isComplete` holds, or patience has run out. `meanwhile` goes on beside it. */
  async play(
    changes: Partial<Profile>,
    isComplete: () => unknown,
    meanwhile?: () => Promise<void>,
  ): Promise<Ending> {
    const { controller } = this.instance;
    this.seen = this.target.arrivals.length;
    this.load(changes);
    await controller.hotkeys.armed;
    this.requireAim();
    const stopped = once(controller, 'stopped') as Promise<[Ending]>;
    controller.start('command');
    const watch = setInterval(() => {
      const why = this.whyMissed() ?? (controller.status().paused && say('selfTest.anotherWindowTook'));
      if (why) controller.stop('error', why);
    }, POLL_MS);
    const [[ending]] = await Promise.all([stopped, meanwhile?.()]).finally(() => clearInterval(watch));
    if (ending.reason === 'moved') throw new Abandoned(say('selfTest.pointerMovedLeave'));
    if (!['count', 'duration', 'hotkey'].includes(ending.reason))
      throw new Abandoned(ending.message ?? say('selfTest.itWasStopped'));
    await eventually(isComplete);
    await delay(SURPLUS_MS);
    return ending;
  }

  private requireAim(): void {
    const why = this.whyMissed();
    if (why) throw new Abandoned(why);
  }

  private whyMissed(): Words | undefined {
    return this.target.whyMissed(pressesKeys(this.instance.controller.profile));
  }

  private load(changes: Partial<Profile>): void {
    const stopOnMove = !this.instance.platform.limitations.pointer;
    const profile = {
      ...DEFAULT_PROFILE,
      hotkey: this.hotkey,
      count: 1,
      duration: LONGEST_RUN_MS,
      stopOnMove,
      ...changes,
    };
    this.instance.controller.setProfiles(new Map([[NAME, profile]]), NAME);
  }
}
