import { isDeepStrictEqual } from 'node:util';
import type { Platform } from '../platform/open-platform';
import { closersOf, opensBlock, wholeBlocks } from '../profile/blocks';
import { InputError } from '../profile/errors';
import { type Action, actionAt, stepsFor } from '../profile/gestures/editing';
import { type Outline, outlineOf, type Row } from '../profile/gestures/outline';
import { type TidyOptions, tidySteps } from '../profile/gestures/tidy';
import { excerptOf, replacing, type Span, swapping } from '../profile/step-edits';
import type { Splice } from '../profile/step-history';
import type { Step } from '../profile/steps';
import { say } from '../text/words';
import { symbolsOf } from './keyboard-symbols';

export interface RowsWanted {
  from: number;
  count: number;
  /** The first steps of the rows that are open. */
  open: readonly number[];
  /** Steps whose rows to name. */
  find: readonly { step: number; isInner: boolean }[];
}

export interface Rows {
  length: number;
  rows: Row[];
  found: number[];
}

interface Edited {
  steps(): readonly Step[];
  edit(splice: Splice): void;
}

/** What the list of steps shows and does. The clipboard outlasts a change of profile. */
export class StepEditor {
  private shown: Outline | undefined;
  private copied: readonly Step[] = [];

  constructor(
    private readonly edited: Edited,
    private readonly platform: Platform,
  ) {}

  get canPaste(): boolean {
    return this.copied.length > 0;
  }

  rows({ from, count, open, find }: RowsWanted): Rows {
    const view = this.outline.view(open);
    return {
      length: view.length,
      rows: Array.from({ length: count }, (_, index) => view.rowAt(from + index)).filter(
        (row) => row !== undefined,
      ),
      found: find.map(({ step, isInner }) => view.indexOf(step, isInner)),
    };
  }

  /** What the row that begins at this step amounts to. An inner row is just its own step. */
  actionAt(index: number, isInner: boolean): Action | undefined {
    return actionAt(this.edited.steps(), index, isInner ? undefined : this.outline.gestureAt(index));
  }

  save({ index, isNew, isInner }: { index: number; isNew: boolean; isInner: boolean }, action: Action): void {
    const steps = this.edited.steps();
    const gesture = isNew || isInner ? undefined : this.outline.gestureAt(index);
    if (!gesture && action.type !== 'drag') this.saveStep(index, isNew, action);
    // Saving a row as it is must not straighten its path or even out its timing.
    else if (isNew || !isDeepStrictEqual(action, this.actionAt(index, isInner))) {
      const span = { from: index, to: gesture?.to ?? index + Number(!isNew) };
      const insert = stepsFor(action, steps.slice(span.from, span.to), gesture);
      this.edited.edit(
        replacing(steps, span, action.type === 'drag' ? insert : [...insert, ...closersOf(action)]),
      );
    }
  }

  private get outline(): Outline {
    const steps = this.edited.steps();
    if (this.shown?.steps !== steps) this.shown = outlineOf(steps, symbolsOf(this.platform));
    return this.shown;
  }

  /** An edited `if` or `repeat` keeps what is inside it. */
  private saveStep(index: number, isNew: boolean, step: Step): void {
    const old = isNew ? undefined : this.edited.steps()[index];
    const keepsBlock = old !== undefined && opensBlock(old);
    if (keepsBlock && old.type !== step.type) throw new InputError(say('app.ifRepeatCannot'));
    this.edited.edit({
      index,
      remove: isNew ? 0 : 1,
      insert: keepsBlock ? [step] : [step, ...closersOf(step)],
    });
  }

  copy(span: Span): void {
    const steps = this.edited.steps();
    this.copied = excerptOf(steps, wholeBlocks(steps, span));
  }

  /** Returns how many steps that was. */
  paste(index: number): number {
    if (!this.canPaste) return 0;
    this.edited.edit(replacing(this.edited.steps(), { from: index, to: index }, this.copied));
    return this.copied.length;
  }

  remove(span: Span): void {
    const steps = this.edited.steps();
    this.edited.edit(replacing(steps, wholeBlocks(steps, span), []));
  }

  swap(span: Span, middle: number): void {
    this.edited.edit(swapping(this.edited.steps(), span, middle));
  }

  /** Returns how many steps there are now. */
  tidy(options: TidyOptions): number {
    const steps = this.edited.steps();
    const insert = tidySteps(steps, symbolsOf(this.platform), options);
    if (insert.length === 0) throw new InputError(say('app.nothingWouldLeft'));
    this.edited.edit({ index: 0, remove: steps.length, insert });
    return insert.length;
  }
}
