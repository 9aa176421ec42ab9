/* A file nests the steps of an `if` or a `repeat`. In memory they are one list, which is what is shown, edited and played. */

import { say } from '../text/words';
import { FieldError, InputError, within } from './errors';
import { LIMITS } from './limits';
import { expectList, expectRecord, type JsonRecord, withKnownKeys } from './records';
import { conditionOf, EVERY_STEP_KEY, isOnFound, isRelativeMove, parseStep, type Step } from './steps';
import { formatCondition } from './targets';

const ELSE: Step = { type: 'else' };
const END: Step = { type: 'end' };

const TOO_DEEP = say('profile.ifRepeatAre', { blockDepth: LIMITS.blockDepth });
const TORN = say('profile.wouldTearIf');

export const opensBlock = ({ type }: Step): boolean => type === 'if' || type === 'repeat';

/** Whether the step played before this one, or after it, may not be its neighbour. */
export const isBlockEdge = (step: Step): boolean =>
  opensBlock(step) || step.type === 'else' || step.type === 'end';

/** Whether nobody can say before the run where the pointer is after this step. */
export const losesPlace = (step: Step): boolean =>
  isOnFound(step) || isRelativeMove(step) || isBlockEdge(step) || step.type === 'play';

/** What must follow a new step. */
export function closersOf({ type }: Step): Step[] {
  return type === 'if' ? [ELSE, END] : type === 'repeat' ? [END] : [];
}

function readInto(steps: Step[], value: unknown, depth: number): void {
  let number = 0;
  const list = expectList(value, LIMITS.steps);
  const readInner = (record: JsonRecord, key: string): void =>
    within(`"${key}"`, () => readInto(steps, record[key] ?? [], depth + 1));
  within(
    () => say('place.step', { number }),
    () => {
      for (const written of list) {
        number++;
        const step = parseStep(written);
        if (steps.push(step) > LIMITS.steps)
          throw new InputError(say('profile.holdsAt', { steps: LIMITS.steps }));
        if (!opensBlock(step)) continue;
        if (depth === LIMITS.blockDepth) throw new InputError(TOO_DEEP);
        const record = withKnownKeys(expectRecord(written), EVERY_STEP_KEY);
        if (step.type === 'if') {
          readInner(record, 'then');
          steps.push(ELSE);
        }
        readInner(record, step.type === 'if' ? 'else' : 'steps');
        steps.push(END);
      }
    },
  );
}

export function parseSteps(value: unknown): Step[] {
  const steps: Step[] = [];
  readInto(steps, value, 0);
  return steps;
}

/** The oldest version of the format that holds a step. */
export function versionOfStep(step: Step): number {
  const condition = conditionOf(step);
  if (isRelativeMove(step) || step.type === 'play' || condition?.near || condition?.otherLooks) return 3;
  if (condition?.loose || 'pressMs' in step || 'everyMs' in step || 'fill' in step || 'upToMs' in step)
    return 3;
  return isOnFound(step) || opensBlock(step) || step.type === 'find' || step.type === 'stop' ? 2 : 1;
}

function formatStep(step: Step): object {
  if ('until' in step) return { ...step, until: formatCondition(step.until) };
  return step.type === 'find' || step.type === 'if' ? formatCondition(step) : step;
}

/** As JSON, with one step a line. */
export function formatSteps(steps: readonly Step[]): string {
  const lines: string[] = [];
  let indent = '    ';
  for (const [index, step] of steps.entries()) {
    const next = steps[index + 1]?.type;
    const comma = next && next !== 'else' && next !== 'end' ? ',' : '';
    if (step.type === 'else') {
      if (next !== 'end') lines.push(`${indent.slice(2)}],"else":[`);
    } else if (step.type === 'end') {
      indent = indent.slice(2);
      lines.push(`${indent}]}${comma}`);
    } else if (opensBlock(step)) {
      lines.push(
        `${indent}${JSON.stringify(formatStep(step)).slice(0, -1)},"${step.type === 'if' ? 'then' : 'steps'}":[`,
      );
      indent += '  ';
    } else lines.push(`${indent}${JSON.stringify(formatStep(step))}${comma}`);
  }
  return `[\n${lines.join('\n')}\n  ]`;
}

/** As a file has them. */
export function nested(steps: readonly Step[]): readonly unknown[] {
  return steps.some(opensBlock) ? JSON.parse(formatSteps(steps)) : steps.map(formatStep);
}

/** Refuses what an edit can make of a list: blocks that cross, and a click on a match before anything is looked for. */
export function checkBlocks(steps: readonly Step[]): void {
  const awaited: Step[][] = [];
  let hasLooked = false;
  for (let index = 0, step = steps[0]; step; step = steps[++index]) {
    hasLooked ||= conditionOf(step) !== undefined || step.type === 'play';
    if (isOnFound(step) && !hasLooked)
      throw new FieldError('steps', say('profile.stepActsWhat', { number: index + 1 }));
    if (opensBlock(step)) {
      if (awaited.push(closersOf(step)) > LIMITS.blockDepth) throw new FieldError('steps', TOO_DEEP);
    } else if (isBlockEdge(step)) {
      if (awaited.at(-1)?.shift()?.type !== step.type) throw new FieldError('steps', TORN);
      if (step.type === 'end') awaited.pop();
    }
  }
  if (awaited.length > 0) throw new FieldError('steps', TORN);
}

/** The least span that holds this one, and all of each block that it holds an edge of. */
export function wholeBlocks(
  steps: readonly Step[],
  span: { from: number; to: number },
): { from: number; to: number } {
  let { from, to } = span;
  const open: { start: number; isTouched: boolean }[] = [];
  for (let index = 0, step = steps[0]; step; step = steps[++index]) {
    if (opensBlock(step)) open.push({ start: index, isTouched: false });
    const block = isBlockEdge(step) && open.at(-1);
    if (!block) continue;
    block.isTouched ||= index >= span.from && index < span.to;
    if (step.type !== 'end') continue;
    open.pop();
    if (block.isTouched) [from, to] = [Math.min(from, block.start), Math.max(to, index + 1)];
  }
  return { from, to };
}
