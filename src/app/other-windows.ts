import type { Platform } from '../platform/open-platform';
import { findWindow, noWindowMessage } from '../platform/parts/apps';
import { isMissing, required } from '../platform/parts/missing';
import { FieldError } from '../profile/errors';
import { isButton } from '../profile/inputs';
import { isInside, ORIGIN, opposite, type Point } from '../profile/points';
import { type Profile, repeatsHotkey } from '../profile/profile';
import { isAllowedIn } from '../profile/programs';
import { shifted } from '../profile/shift';
import { say } from '../text/words';

/** Where a profile's places count from now. Throws if there is no such window. */
export function cornerOf(platform: Platform, window: string | null): Point | undefined {
  if (!window) return ORIGIN;
  const apps = required(platform.apps);
  const found = findWindow(apps, window);
  if (!found) throw new FieldError('window', noWindowMessage(window));
  const area = apps.areaOf(found.id);
  return typeof area === 'string' ? undefined : area;
}

export function visibleCornerOf(platform: Platform, window: string | null): Point {
  const corner = cornerOf(platform, window);
  if (!corner) throw new FieldError('window', say('app.windowMinimisedBring'));
  return corner;
}

/** Ties a profile to another window, or to none. Its places stay where they are on the screen, if the old window is still there. */
export function retied(platform: Platform, profile: Profile, window: string | null): Profile {
  const next = { ...profile, window, background: profile.background && window !== null };
  const to = visibleCornerOf(platform, window);
  try {
    return shifted(shifted(next, visibleCornerOf(platform, profile.window)), opposite(to));
  } catch {
    return next;
  }
}

/** Whether a press of the profile's hotkey is meant to start it, and is not for whatever the user is working in. */
export function isMeant(
  { apps, windows, output }: Platform,
  profile: Profile,
  hasControls: boolean,
): boolean {
  if (isMissing(apps) || isMissing(windows)) return true;
  const isFiltered = profile.onlyIn.length + profile.notIn.length > 0;
  if (isFiltered && !isAllowedIn(apps.focused(), profile)) return false;
  if (!hasControls || !repeatsHotkey(profile)) return true;
  if (!isButton(profile.hotkey)) return apps.focused()?.isOurs !== true;
  // A button that is held on a panel or on our window is a drag.
  output.view();
  const { under } = windows.look();
  windows.stopLooking();
  return under === 'application';
}

/**
 * Call it when a button that repeats itself goes down. The result says whether the user is dragging a window with it:
 * by its frame, or by a title bar that the program draws itself, which shows only in that the window has moved.
 */
export function watchForDrag({ apps, screen }: Platform): () => boolean {
  if (isMissing(apps) || isMissing(screen)) return () => false;
  const pointer = screen.pointer();
  const window = apps.at(pointer);
  const area = window && apps.areaOf(window.id);
  if (!window || typeof area !== 'object') return () => false;
  return () => !isInside(pointer, area) || JSON.stringify(apps.areaOf(window.id)) !== JSON.stringify(area);
}
