import type { Limitations } from '../parts/missing';
import type { OutputBounds } from '../parts/output';

// A compositor disconnects an application that falls behind on its input, so the rate is capped.
export const WAYLAND_BOUNDS: OutputBounds = { batchEvents: 32, maxRate: 1000 };

export const WAYLAND_LACKS = {
  points: 'Wayland does not let programs place the pointer or read the screen',
  pointer: 'Wayland does not tell programs where the pointer is',
} satisfies Limitations;
