/** Why a run ended. The keys are public: `--json` prints them. */
export const STOP_REASONS = {
  hotkey: 'the hotkey was pressed',
  released: 'the hotkey was released',
  user: 'you stopped it',
  command: 'a command stopped it',
  count: 'the count was reached',
  list: 'the list was finished',
  duration: 'the time was up',
  moved: 'the pointer was moved',
  corner: 'the pointer reached a corner',
  timeout: 'what a step waited for did not happen in time',
  step: 'a step stopped it',
  zone: 'the pointer entered a stop zone',
  window: 'its window was closed',
  missed: 'its time passed while it could not start',
  switched: 'another profile was chosen',
  administrator: 'a program that runs as administrator was in the way',
  suspend: 'the computer went to sleep',
  lock: 'the screen was locked',
  signal: 'the program was interrupted',
  quit: 'Staccato quit',
  error: 'something went wrong',
} as const;

export type StopReason = keyof typeof STOP_REASONS;

/** Thrown anywhere in a worker to end the run. The tick loop catches it, and releases what is held. */
export class RunEnded extends Error {
  constructor(
    readonly reason: StopReason,
    message = '',
  ) {
    super(message);
  }
}
