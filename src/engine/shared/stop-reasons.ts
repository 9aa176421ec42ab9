import { Failure } from '../../profile/errors';
import type { Words } from '../../text/words';

/** Why a run ended. These are public: `--json` prints them. */
export const STOP_REASONS = [
  'hotkey',
  'released',
  'user',
  'command',
  'count',
  'list',
  'duration',
  'moved',
  'corner',
  'timeout',
  'step',
  'zone',
  'window',
  'missed',
  'switched',
  'administrator',
  'suspend',
  'lock',
  'signal',
  'quit',
  'error',
] as const;

export type StopReason = (typeof STOP_REASONS)[number];

/** Thrown anywhere in a worker to end the run. The tick loop catches it, and releases what is held. */
export class RunEnded extends Failure {
  constructor(
    readonly reason: StopReason,
    message: Words = '',
  ) {
    super(message);
  }
}
