import { join } from 'node:path';
import type { Input } from '../platform/parts/input';
import { isMissing, type Part } from '../platform/parts/missing';
import type { Triggers } from '../platform/parts/triggers';
import type { Words } from '../text/words';
import { AwaitingPermission } from './awaiting-permission';
import { ThreadTriggers } from './thread-triggers';

export function noTriggers(problem: Words): Triggers {
  return {
    listener: undefined,
    arm: () => Promise.resolve(),
    check: () => ({ works: false, problem }),
    close: () => undefined,
  };
}

export function openTriggers(input: Part<Input>): Triggers {
  if (isMissing(input)) return noTriggers(input.missing);
  if ('triggers' in input) return input.triggers;
  const open = (): Triggers => new ThreadTriggers(join(__dirname, 'listener.cjs'), input);
  const problem = input.whyNotAllowed?.();
  return problem ? new AwaitingPermission(problem, () => input.whyNotAllowed?.(), open) : open();
}
