import { wholeBlocks } from '../profile/blocks';
import { InputError } from '../profile/errors';
import { placeAt } from '../profile/gestures/reader';
import { playedIndexOf } from '../profile/linking';
import type { Profile } from '../profile/profile';
import type { Span } from '../profile/step-edits';
import type { Step } from '../profile/steps';
import { pointerPlaceOf } from '../profile/steps';
import { say } from '../text/words';
import type { Variation } from './variation';

/** One tick of a profile, to be played now: all of it, or some of its steps. */
export class Excerpt implements Variation {
  readonly isTrial = true;
  private readonly whole: readonly Step[];
  private readonly steps: readonly Step[];
  private readonly offset: number = 0;
  private made: { from: Profile; profile: Profile } | undefined;

  /** `span` counts the steps as they are written. */
  constructor(profile: Profile, span?: Span) {
    const { steps } = profile;
    this.whole = this.steps = steps;
    if (!span) return;
    const { from, to } = wholeBlocks(steps, {
      from: playedIndexOf(profile, span.from),
      to: playedIndexOf(profile, span.to),
    });
    const first = steps[from];
    if (!first || to <= from) throw new InputError(say('run.noStepSelected'));
    // The pointer begins where the steps before would have left it.
    const place = pointerPlaceOf(first) ? undefined : placeAt(steps, from);
    const lead: Step[] = place ? [{ type: 'move', ...place }] : [];
    this.steps = lead.concat(steps.slice(from, to));
    this.offset = from - lead.length;
  }

  of(from: Profile): Profile {
    if (this.made?.from !== from) {
      const press = from.press === 'hold' ? 'auto' : from.press;
      this.made = {
        from,
        profile: { ...from, steps: this.steps, count: 1, mode: 'toggle', startAt: null, press },
      };
    }
    return this.made.profile;
  }

  isOutdatedBy({ steps }: Profile): boolean {
    return steps !== this.whole;
  }

  indexInWhole(index: number): number {
    return index + this.offset;
  }
}
