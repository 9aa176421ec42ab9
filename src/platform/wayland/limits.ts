import type { Words } from '../../text/words';
import { say } from '../../text/words';
import type { Limitations, Missing } from '../parts/missing';
import type { OutputBounds } from '../parts/output';
import { isDesktop } from './desktops';

// A compositor disconnects an application that falls behind on its input, so the rate is capped.
export const WAYLAND_BOUNDS: OutputBounds = { batchEvents: 32, maxRate: 1000 };

export const WAYLAND_LACKS = {
  keepOnTop: say('wayland.onlyDesktop'),
  badge: say('wayland.cannotShowBadge'),
  background: say('wayland.letsNo'),
} satisfies Limitations;

export function lackOfPointer(): Words {
  if (isDesktop('gnome')) return say('wayland.gnomeSays');
  return say('wayland.noPointer', { isKde: isDesktop('kde') });
}

export const WAYLAND_APPS: Missing = {
  missing: say('wayland.notTell'),
};

export const WAYLAND_WINDOWS: Missing = {
  missing: say('wayland.notSay'),
};

/** What depends on the session, whichever back end is in use. */
export function lacksOfSession(): Limitations {
  return {
    // sway matches its bindings against each keyboard's own modifiers.
    ...(!isDesktop('sway') && {
      heldModifiers: say('wayland.keyYouBind'),
    }),
    ...(!process.env.DISPLAY && {
      picker: say('wayland.pickingPointScreen'),
    }),
  };
}
