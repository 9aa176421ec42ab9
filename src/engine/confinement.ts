import { type Apps, type AppWindow, findWindow, noWindowMessage } from '../platform/parts/apps';
import { effectsOf } from '../profile/effects';
import { isButton } from '../profile/inputs';
import { isInside, type Point } from '../profile/points';
import type { Profile } from '../profile/profile';
import { isAllowedIn } from '../profile/programs';
import type { PauseReason } from './pause-reasons';
import type { SharedState } from './shared-state';
import { RunEnded } from './stop-reasons';
import type { TrackedOutput } from './tracked-output';

/** Where a profile may act. */
export interface Confinement
  extends Pick<Profile, 'window' | 'background' | 'onlyIn' | 'notIn' | 'pauseZone' | 'stopZone'> {
  /** Its clicks land wherever the user points. */
  followsPointer: boolean;
}

export function confinementOf(profile: Profile): Confinement | undefined {
  const { window, background, onlyIn, notIn, pauseZone, stopZone } = profile;
  if (!window && [onlyIn, notIn, pauseZone, stopZone].every(({ length }) => length === 0)) return undefined;
  const { moves, pressed } = effectsOf(profile);
  const followsPointer = !moves && !background && pressed.some(isButton);
  return { window, background, onlyIn, notIn, pauseZone, stopZone, followsPointer };
}

/** Keeps a run to its programs, its window and out of its zones. */
export class ConfinementCheck {
  /** Where the next click will land, for a run that places the pointer. */
  aim: (() => Point) | undefined;
  /** The only top-level window that the next press may reach, should things change after the look. */
  cleared: number | undefined;
  private tied: { text: string; owner: number } | undefined;

  constructor(
    private readonly state: SharedState,
    private readonly output: TrackedOutput,
  ) {}

  look(confinement: Confinement): PauseReason | undefined {
    const { window, onlyIn, notIn, followsPointer } = confinement;
    this.cleared = undefined;
    const zoned = this.zoneReason(confinement);
    if (!window && onlyIn.length + notIn.length === 0) return zoned;
    const { apps } = this.output;
    if (window && !this.follow(apps, window)) return 'hidden';
    const focus = onlyIn.length + notIn.length > 0 ? apps.focused() : undefined;
    if (zoned || !isAllowedIn(focus, confinement)) return zoned ?? 'app';
    const place = confinement.background
      ? undefined
      : (this.aim?.() ?? (followsPointer ? this.output.screen.pointer() : undefined));
    if (!place) return undefined;
    const under = apps.at(place);
    if (!this.mayClick(under, focus, confinement)) return 'otherWindow';
    this.cleared = under?.topLevel;
    return undefined;
  }

  private zoneReason({ pauseZone, stopZone }: Confinement): PauseReason | undefined {
    if (pauseZone.length + stopZone.length === 0) return undefined;
    const pointer = this.output.screen.pointer();
    if (stopZone.some((zone) => isInside(pointer, zone))) throw new RunEnded('zone');
    return pauseZone.some((zone) => isInside(pointer, zone)) ? 'zone' : undefined;
  }

  /** A menu has no title, and belongs to the window that opened it. */
  private mayClick(
    under: AppWindow | undefined,
    focus: AppWindow | undefined,
    confinement: Confinement,
  ): boolean {
    if (confinement.window && under?.owner !== this.tied?.owner) return false;
    return isAllowedIn(under, confinement) || (under?.title === '' && under.owner === focus?.owner);
  }

  /** Notes where the window is now. False while it is minimised. */
  private follow(apps: Apps, text: string): boolean {
    const { state } = this;
    const isEdited = this.tied !== undefined && this.tied.text !== text;
    if (state.get('windowId') === 0 || isEdited) {
      const found = findWindow(apps, text);
      if (!found) throw new RunEnded('window', noWindowMessage(text));
      state.set('windowId', found.id);
      state.set('windowOwner', found.owner);
    }
    this.tied = { text, owner: state.get('windowOwner') };
    const area = apps.areaOf(state.get('windowId'));
    if (area === 'gone') throw new RunEnded('window', `The window ${JSON.stringify(text)} has been closed.`);
    if (area === 'hidden') return false;
    if (JSON.stringify(area) !== JSON.stringify(state.window)) {
      state.window = area;
      state.questions.ring();
    }
    return true;
  }
}
