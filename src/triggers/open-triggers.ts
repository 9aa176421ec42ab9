import { join } from 'node:path';
import type { Input } from '../platform/parts/input';
import { isMissing, type Part } from '../platform/parts/missing';
import type { Triggers } from '../platform/parts/triggers';
import { ThreadTriggers } from './thread-triggers';

export function noTriggers(problem: string): Triggers {
  return {
    listener: undefined,
    arm: () => Promise.resolve(),
    check: () => ({ works: false, problem }),
    close: () => undefined,
  };
}

export function openTriggers(input: Part<Input>): Triggers {
  if (isMissing(input)) return noTriggers(input.missing);
  return 'triggers' in input ? input.triggers : new ThreadTriggers(join(__dirname, 'listener.cjs'), input);
}
