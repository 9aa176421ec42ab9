import { say } from '../text/words';
import { InputError } from './errors';
import { LIMITS } from './limits';
import type { Step } from './steps';

/** Every edit of a list of steps: `remove` steps at `index` give way to `insert`. */
export interface Splice {
  index: number;
  remove: number;
  insert: readonly Step[];
}

const DEEPEST_UNDO = 500;

/** Undo for one list of steps. It forgets when the list is replaced from outside, as by a text editor. */
export class StepHistory {
  private latest: readonly Step[] | undefined;
  private undos: Splice[] = [];

  canUndo(steps: readonly Step[]): boolean {
    return steps === this.latest && this.undos.length > 0;
  }

  /** `accept` receives the new list, and may refuse it by throwing. */
  edit(steps: readonly Step[], splice: Splice, accept: (steps: readonly Step[]) => void): void {
    const earlier = steps === this.latest ? this.undos.slice(-DEEPEST_UNDO) : [];
    const removed = steps.slice(splice.index, splice.index + splice.remove);
    this.apply(steps, splice, accept);
    this.undos = [...earlier, { index: splice.index, remove: splice.insert.length, insert: removed }];
  }

  undo(steps: readonly Step[], accept: (steps: readonly Step[]) => void): void {
    const splice = this.canUndo(steps) ? this.undos.at(-1) : undefined;
    if (!splice) return;
    this.apply(steps, splice, accept);
    this.undos.pop();
  }

  private apply(steps: readonly Step[], splice: Splice, accept: (steps: readonly Step[]) => void): void {
    const { index, remove, insert } = splice;
    if (index + remove > steps.length) throw new InputError(say('profile.stepsChangedMeanwhile'));
    const next = steps.slice(0, index).concat(insert, steps.slice(index + remove));
    if (next.length > LIMITS.steps) throw new InputError(say('profile.holdsAtMost', { steps: LIMITS.steps }));
    accept(next);
    this.latest = next;
  }
}
