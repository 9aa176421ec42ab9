import type { Limitations, Missing } from '../parts/missing';
import type { OutputBounds } from '../parts/output';

// A compositor disconnects an application that falls behind on its input, so the rate is capped.
export const WAYLAND_BOUNDS: OutputBounds = { batchEvents: 32, maxRate: 1000 };

export const WAYLAND_LACKS = {
  points: 'Wayland does not let programs place the pointer or read the screen',
  pointer: 'Wayland does not tell programs where the pointer is',
  keepOnTop: 'On Wayland only the desktop can keep a window on top; use the menu of its title bar',
  badge: 'Wayland does not let programs place a badge, or keep it from taking the focus',
} satisfies Limitations;

export const WAYLAND_WINDOWS: Missing = {
  missing:
    'Wayland does not say what is under the pointer, so a run does not keep off panels; pause it before you go to the tray',
};
