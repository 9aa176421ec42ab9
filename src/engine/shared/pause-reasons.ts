/** Why a run is held back. These are public: `--json` prints them. */
export const PAUSE_REASONS = [
  'user',
  'moving',
  'window',
  'focus',
  'covered',
  'panel',
  'menu',
  'app',
  'otherWindow',
  'hidden',
  'zone',
  'held',
  'elsewhere',
  'frame',
] as const;

export type PauseReason = (typeof PAUSE_REASONS)[number];
