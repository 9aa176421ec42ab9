import type { Capabilities } from '../platform/parts/output';
import { actionOf, intervalOf, type Profile } from '../profile/profile';
import { compile, isSameProgram, OP_SIZE, type Program } from './compile';
import type { Pace } from './schedule';

/** A profile as the workers need it. It reaches them as one message, never field by field. */
export interface Plan
  extends Pace,
    Pick<Profile, 'at' | 'scatter' | 'speed' | 'stopOnMove' | 'stopAtCorner' | 'dwellTime' | 'dwellRadius'> {
  program: Program;
  count: number;
  durationMs: number;
  batchEvents: number;
  batchTicks: number;
}

type Bounds = Pick<Capabilities, 'batchEvents' | 'maxRate'>;

/** Makes plans, keeping the program while it is unchanged so that an edit of the rate does not restart a pass. */
export class Planner {
  private last: { profile: Profile; program: Program } | undefined;

  constructor(private readonly bounds: Bounds) {}

  plan(profile: Profile): Plan {
    const { at, scatter, stopOnMove, stopAtCorner, dwellTime, dwellRadius } = profile;
    const { batchEvents, maxRate } = this.bounds;
    const action = actionOf(profile);
    const program = this.programFor(profile);
    const events = Math.max(1, program.ops.length / OP_SIZE);
    // The cap is on what arrives, so a tick of several clicks counts as several.
    const shortestMs = maxRate
      ? (1000 / maxRate) * (program.isInstant ? Math.max(1, Math.floor(events / 2)) : 1)
      : 0;
    return {
      ...{ program, at, scatter, stopOnMove, stopAtCorner, dwellTime, dwellRadius, batchEvents },
      intervalMs: action === 'dwell' ? 0 : Math.max(intervalOf(profile), shortestMs),
      jitter: profile.jitter / 100,
      speed: action === 'sequence' ? profile.speed : 1,
      count: profile.count ?? Number.POSITIVE_INFINITY,
      durationMs: profile.duration ?? Number.POSITIVE_INFINITY,
      batchTicks: program.isInstant ? Math.max(1, Math.floor(batchEvents / events)) : 1,
    };
  }

  private programFor(profile: Profile): Program {
    const { last } = this;
    const isSequence = (each: Profile): boolean => actionOf(each) === 'sequence';
    if (last && isSequence(last.profile) && isSequence(profile) && last.profile.steps === profile.steps) {
      return last.program;
    }
    const fresh = compile(profile);
    this.last = { profile, program: last && isSameProgram(last.program, fresh) ? last.program : fresh };
    return this.last.program;
  }
}
