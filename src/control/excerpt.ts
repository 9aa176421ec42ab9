import { wholeBlocks } from '../profile/blocks';
import { InputError } from '../profile/errors';
import { placeAt } from '../profile/gestures/reader';
import type { Profile } from '../profile/profile';
import type { Span } from '../profile/step-edits';
import { placeOfStep, type Step } from '../profile/steps';

/** Some of a profile's steps, to be played once. */
export class Excerpt {
  private readonly whole: readonly Step[];
  private readonly steps: Step[];
  private readonly offset: number;
  private made: { from: Profile; profile: Profile } | undefined;

  constructor({ steps }: Profile, span: Span) {
    const { from, to } = wholeBlocks(steps, span);
    const first = steps[from];
    if (!first || to <= from) throw new InputError('No step is selected');
    // The pointer begins where the steps before would have left it.
    const place = first.type !== 'pixel' && placeOfStep(first) ? undefined : placeAt(steps, from);
    const lead: Step[] = place ? [{ type: 'move', ...place }] : [];
    this.whole = steps;
    this.steps = lead.concat(steps.slice(from, to));
    this.offset = from - lead.length;
  }

  /** The same object for as long as the profile is. */
  of(from: Profile): Profile {
    if (this.made?.from !== from)
      this.made = { from, profile: { ...from, steps: this.steps, count: 1, mode: 'toggle' } };
    return this.made.profile;
  }

  isOutdatedBy({ steps }: Profile): boolean {
    return steps !== this.whole;
  }

  indexInWhole(index: number): number {
    return index + this.offset;
  }
}
