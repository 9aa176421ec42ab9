import { type Apps, type AppWindow, findWindow, noWindowMessage } from '../../platform/parts/apps';
import { isInside, type Point } from '../../profile/points';
import { isAllowedIn } from '../../profile/programs';
import { say } from '../../text/words';
import type { PauseReason } from '../shared/pause-reasons';
import type { Confinement } from '../shared/plan';
import type { SharedState } from '../shared/shared-state';
import { RunEnded } from '../shared/stop-reasons';
import type { TrackedOutput } from './tracked-output';

/** Says whether a run must pause because of its programs, its window or its zones. */
export class ConfinementCheck {
  /** Gives the place of the next click, while a run that moves the pointer is about to make it. */
  nextClickAt: (() => Point) | undefined;
  /** The top-level window that the last check found under the click. The press is kept from reaching any other. */
  allowedTopLevel: number | undefined;
  private tied: { text: string; owner: number } | undefined;

  constructor(
    private readonly state: SharedState,
    private readonly output: TrackedOutput,
  ) {}

  /** Throws RunEnded for a stop zone, or a window that has gone. */
  check(confinement: Confinement): PauseReason | undefined {
    const { window, onlyIn, notIn, followsPointer } = confinement;
    this.allowedTopLevel = undefined;
    const zoned = this.zoneReason(confinement);
    if (!window && onlyIn.length + notIn.length === 0) return zoned;
    const { apps } = this.output;
    if (window && !this.follow(apps, window, confinement.background)) return 'hidden';
    const focus = onlyIn.length + notIn.length > 0 ? apps.focused() : undefined;
    if (zoned || !isAllowedIn(focus, confinement)) return zoned ?? 'app';
    const place = confinement.background
      ? undefined
      : (this.nextClickAt?.() ?? (followsPointer ? this.output.screen.pointer() : undefined));
    if (!place) return undefined;
    const under = apps.at(place);
    const ahead = (followsPointer && this.output.screen.pointerPath?.()) || [];
    const mayClickAll = [under, ...ahead.map((each) => apps.at(each))].every((each) =>
      this.mayClick(each, focus, confinement),
    );
    if (!mayClickAll) return 'otherWindow';
    this.allowedTopLevel = under?.topLevel;
    return undefined;
  }

  private zoneReason({ pauseZone, stopZone }: Confinement): PauseReason | undefined {
    if (pauseZone.length + stopZone.length === 0) return undefined;
    const pointer = this.output.screen.pointer();
    // Zones are about where the user takes the pointer.
    if (this.output.wasPutByRun(pointer)) return undefined;
    if (stopZone.some((zone) => isInside(pointer, zone))) throw new RunEnded('zone');
    return pauseZone.some((zone) => isInside(pointer, zone)) ? 'zone' : undefined;
  }

  /** A window without a title is taken for a menu of its program, and is allowed if that program has the focus. */
  private mayClick(
    under: AppWindow | undefined,
    focus: AppWindow | undefined,
    confinement: Confinement,
  ): boolean {
    if (confinement.window && !(under && this.isPartOfTiedWindow(under, confinement))) return false;
    return isAllowedIn(under, confinement) || (under?.title === '' && under.owner === focus?.owner);
  }

  private isPartOfTiedWindow(under: AppWindow, { entersDialogs }: Confinement): boolean {
    const id = this.state.progress.get('windowId');
    if (under.id === id) return true;
    return (
      under.owner === this.tied?.owner && (under.isMenu || (entersDialogs && under.dialogOf.includes(id)))
    );
  }

  /** Stores where the run's window is now. Returns false while it is minimised. */
  private follow(apps: Apps, text: string, isBackground: boolean): boolean {
    const { state } = this;
    const isEdited = this.tied !== undefined && this.tied.text !== text;
    if (state.progress.get('windowId') === 0 || isEdited) {
      const found = findWindow(apps, text);
      if (!found) throw new RunEnded('window', noWindowMessage(text));
      state.progress.set('windowId', found.id);
      state.progress.set('windowOwner', found.owner);
    }
    this.tied = { text, owner: state.progress.get('windowOwner') };
    const id = state.progress.get('windowId');
    const shown = apps.areaOf(id);
    const area = (shown === 'hidden' && isBackground && apps.areaElsewhere?.(id)) || shown;
    if (area === 'gone')
      throw new RunEnded('window', say('run.windowClosed', { name: JSON.stringify(text) }));
    if (area === 'hidden') return false;
    if (JSON.stringify(area) !== JSON.stringify(state.progress.window)) {
      state.progress.window = area;
      state.queryChannel.wakeSightThread();
    }
    return true;
  }
}
