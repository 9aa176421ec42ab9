import type { Limitations, Missing } from '../parts/missing';
import type { OutputBounds } from '../parts/output';
import { isDesktop } from './desktops';

// A compositor disconnects an application that falls behind on its input, so the rate is capped.
export const WAYLAND_BOUNDS: OutputBounds = { batchEvents: 32, maxRate: 1000 };

export const WAYLAND_LACKS = {
  keepOnTop: 'On Wayland only the desktop can keep a window on top; use the menu of its title bar',
  badge: 'Staccato cannot show a badge on Wayland yet',
  background: 'Wayland lets no program send clicks to a window in the background',
} satisfies Limitations;

export function lackOfPointer(): string {
  if (isDesktop('gnome'))
    return 'On Wayland, GNOME says where the pointer is only late, and only while the screen is being shared';
  return `On Wayland, ${isDesktop('kde') ? 'only the KWin scripts of Plasma 6 say' : 'this desktop does not say'} where the pointer is`;
}

export const WAYLAND_APPS: Missing = {
  missing: "Wayland does not tell a program about other programs' windows",
};

export const WAYLAND_WINDOWS: Missing = {
  missing:
    'Wayland does not say what is under the pointer, so a run does not keep off panels; pause it before you go to the tray',
};

/** What depends on the session, whichever back end is in use. */
export function lacksOfSession(): Limitations {
  return {
    // sway matches its bindings against each keyboard's own modifiers.
    ...(!isDesktop('sway') && {
      heldModifiers:
        'A key that you bind to a command is not heard while a run holds Shift, Ctrl, Alt or Meta',
    }),
    ...(!process.env.DISPLAY && {
      picker: 'Picking a point on the screen needs XWayland, which is not running',
    }),
  };
}
