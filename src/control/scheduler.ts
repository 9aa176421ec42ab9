import { causeOf, Failure } from '../profile/errors';
import type { Profile } from '../profile/profile';
import { nextStart } from '../profile/weekly-schedule';
import { describeMoment } from '../profile/words';
import type { Words } from '../text/words';
import { say } from '../text/words';

/** A timer stands still while the computer sleeps, and knows nothing of a clock that is set, so the clock is read this often. */
const RECHECK_MS = 1000;
/** A start that would be later than this is left out. */
export const LATEST_START_MS = 3000;

export interface NextStart {
  profile: string;
  /** Milliseconds since 1970. */
  at: number;
}

export interface SchedulerParts {
  isLocked(): Promise<boolean>;
  /** Throws, with the reason, if the run cannot start. */
  start(profile: string): void;
  missed(message: Words, profile: string): void;
  /** The next start is another one now. */
  changed(): void;
}

interface Entry extends NextStart {
  schedule: string;
  /** The last start that was dealt with, which must not come again if the clock is set back. */
  lastAt?: number;
}

/** Starts profiles at the times of their schedules. It has no timer while none has one. */
export class Scheduler {
  private entries: Entry[] = [];
  private timer: NodeJS.Timeout | undefined;

  constructor(private readonly parts: SchedulerParts) {}

  get next(): NextStart | undefined {
    const [first] = this.entries.toSorted((a, b) => a.at - b.at);
    return first && { profile: first.profile, at: first.at };
  }

  follow(profiles: ReadonlyMap<string, Profile>): void {
    this.entries = [...profiles].flatMap(([profile, { schedule }]) => {
      if (!schedule) return [];
      const known = this.entries.find((entry) => entry.profile === profile && entry.schedule === schedule);
      return known ?? { profile, schedule, at: nextStart(schedule, Date.now()) };
    });
    this.sleep();
  }

  private sleep(): void {
    clearTimeout(this.timer);
    const { next } = this;
    if (next) this.timer = setTimeout(() => this.wake(), Math.min(RECHECK_MS, next.at - Date.now())).unref();
  }

  private wake(): void {
    const [time, before] = [Date.now(), JSON.stringify(this.next)];
    for (const entry of this.entries) {
      if (entry.at <= time) {
        entry.lastAt = entry.at;
        void this.start(entry.profile, entry.at);
      }
      const coming = nextStart(entry.schedule, time);
      entry.at = coming === entry.lastAt ? nextStart(entry.schedule, coming) : coming;
    }
    this.sleep();
    if (JSON.stringify(this.next) !== before) this.parts.changed();
  }

  private async start(profile: string, at: number): Promise<void> {
    const isLate = (): boolean => Date.now() - at > LATEST_START_MS;
    try {
      if (!isLate() && (await this.parts.isLocked())) throw new Failure(say('run.screenLocked'));
      if (isLate()) throw new Failure(say('run.computerAsleepThen'));
      this.parts.start(profile);
    } catch (error) {
      this.parts.missed(say('run.startAtLeft', { at: describeMoment(at), cause: causeOf(error) }), profile);
    }
  }
}
