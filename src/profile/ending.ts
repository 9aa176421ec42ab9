import { keepsDown } from './effects';
import { actionOf, type Profile } from './profile';
import type { Step } from './steps';

/** What playing some steps comes to at worst: the run stops, the steps are over, or they go on for ever. */
type Outcome = 'stops' | 'finishes' | 'endless';

function outcomeOfRepeat(step: Extract<Step, { type: 'repeat' }>, body: Outcome): Outcome {
  if ('until' in step) {
    // The condition may be met before the first pass, or never.
    const isBounded = body === 'stops' || (body === 'finishes' && step.until.timeoutMs !== undefined);
    return isBounded ? 'finishes' : 'endless';
  }
  if (step.times === 0) return 'finishes';
  return step.times === 'forever' && body === 'finishes' ? 'endless' : body;
}

function outcomeOfPass(steps: readonly Step[]): Outcome {
  let index = 0;
  // Reads up to the `else` or `end` that closes the present list.
  const readList = (): Outcome => {
    let outcome: Outcome = 'finishes';
    for (
      let step = steps[index++];
      step && step.type !== 'else' && step.type !== 'end';
      step = steps[index++]
    ) {
      const own = readStep(step);
      if (outcome === 'finishes') outcome = own;
    }
    return outcome;
  };
  const readStep = (step: Step): Outcome => {
    if (step.type === 'repeat') return outcomeOfRepeat(step, readList());
    if (step.type !== 'if') return step.type === 'stop' ? 'stops' : 'finishes';
    const branches = [readList(), readList()];
    if (branches.includes('endless')) return 'endless';
    return branches.includes('finishes') ? 'finishes' : 'stops';
  };
  return readList();
}

function outcomeOfTick(profile: Profile): Outcome {
  if (actionOf(profile) === 'sequence') return outcomeOfPass(profile.steps);
  return keepsDown(profile) ? 'endless' : 'finishes';
}

/** Whether a count could end a run of this profile. */
export function hasFiniteTicks(profile: Profile): boolean {
  return outcomeOfTick(profile) !== 'endless';
}

/**
 * Whether a run sends only a limited amount of input if nobody stops it. It may still wait for a picture, or for the
 * pointer to rest, for any length of time.
 */
export function endsByItself(profile: Profile): boolean {
  if (profile.duration !== null) return true;
  const outcome = outcomeOfTick(profile);
  return outcome === 'stops' || (outcome === 'finishes' && (profile.count ?? profile.list) !== null);
}
