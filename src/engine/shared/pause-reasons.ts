/** Why a run is held back. The keys are public: `--json` prints them. */
export const PAUSE_REASONS = {
  user: 'you paused it',
  moving: 'the pointer is moving',
  window: 'the pointer is over Staccato',
  focus: "Staccato's window has the focus",
  covered: "Staccato's window covers a point",
  panel: 'the pointer is over a panel',
  menu: 'a menu is open',
  app: 'another program has the focus',
  otherWindow: 'the click would land in another window',
  hidden: 'its window is minimised',
  zone: 'the pointer is in a pause zone',
  held: 'you are holding that button down',
  elsewhere: 'another window has the pointer or the focus',
} as const;

export type PauseReason = keyof typeof PAUSE_REASONS;
