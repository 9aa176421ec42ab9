import type { Rectangle } from 'electron';
import type { Workspace } from '../../src/app/workspace';
import type { Platform } from '../../src/platform/open-platform';
import { required } from '../../src/platform/parts/missing';
import { OVERLAY_TITLE } from '../../src/platform/wayland/kwin/overlay-title';
import { Failure } from '../../src/profile/errors';
import type { Size } from '../../src/profile/points';
import { DWELL_CLICKS } from '../../src/profile/profile';
import { DWELL_BAR_SIDES } from '../../src/storage/settings';
import { say } from '../../src/text/words';
import type { Pages } from '../pages/pages';
import { placeOfPixel } from '../system/displays';
import { DwellRing } from './dwell-ring';
import { atSide, Overlay } from './overlay';

const FOLLOW_MS = 33;
/** src/ui/overlays/dwell-bar.tsx has the buttons. */
const BUTTONS = { dwelling: 2 + DWELL_CLICKS.length, resting: 3 } as const;
const CELL = { width: 68, height: 46, edge: 6 } as const;

/** The bar that lets resting alone do everything. It stays for as long as someone could need it to get back. */
export class DwellBar {
  private readonly overlay: Overlay;
  private readonly ring: DwellRing | undefined;
  private following: NodeJS.Timeout | undefined;
  /** The profile last dwelt in. */
  private wayBack: string | undefined;
  private wasDwelling = false;
  /** A dwell click led away from dwelling, as to another profile. */
  private isStranded = false;
  private isDismissed = false;

  constructor(
    pages: Pages,
    private readonly workspace: Workspace,
    private readonly platform: Platform,
  ) {
    this.overlay = new Overlay(pages, 'palette', { takesPointer: true, isPlacedByKwin: this.isOnWayland });
    // There it would take the focus each time it appeared, and close the menu that is being pointed at.
    this.ring = this.isOnWayland ? undefined : new DwellRing(pages);
    workspace.on('changed', () => this.update());
    this.update();
  }

  get isShown(): boolean {
    const isWanted = this.workspace.controller.profile.mode === 'dwell' || this.isStranded;
    return isWanted && !this.isDismissed && !this.platform.limitations.pointer;
  }

  /** Pauses, resumes, or gets back to dwelling from whatever else is going on. */
  async toggle(): Promise<void> {
    const { controller } = this.workspace;
    if (this.isDwelling) return controller.togglePause();
    await controller.stopRecording({ by: 'other' });
    controller.stop('user');
    await controller.settled();
    return this.start();
  }

  /** In the selected profile if that dwells, or else in the last or the first that does. */
  start(): void {
    const { controller, library } = this.workspace;
    const names = library.names();
    const dwelling = names.filter((name) => library.file(name).profile?.mode === 'dwell');
    const wanted = [dwelling.includes(controller.selected) && controller.selected, this.wayBack, ...dwelling];
    const name = wanted.find((each) => each && names.includes(each));
    if (!name) throw new Failure(say('desktop.noProfileDwell'));
    this.workspace.select(name);
    if (controller.profile.mode !== 'dwell')
      this.workspace.edit({ mode: 'dwell', stopOnMove: null, pauseOnMove: null });
    controller.start('control');
  }

  move(): void {
    const next = DWELL_BAR_SIDES.indexOf(this.workspace.settings.values.dwellBar) + 1;
    this.workspace.changeSettings({ dwellBar: DWELL_BAR_SIDES[next % DWELL_BAR_SIDES.length] });
  }

  dismiss(): void {
    this.isDismissed = true;
    this.isStranded = false;
    setImmediate(() => this.update());
  }

  private get isOnWayland(): boolean {
    return this.platform.session.logicalMonitors !== undefined;
  }

  private get isDwelling(): boolean {
    const { isActive, profile } = this.workspace.controller.lanes.main;
    return isActive && profile.mode === 'dwell';
  }

  private update(): void {
    const { controller } = this.workspace;
    const { isDwelling } = this;
    if (controller.profile.mode === 'dwell') this.isStranded = false;
    else this.isStranded ||= this.wasDwelling;
    // A recording ends the run, and then selects a profile of its own.
    this.wasDwelling = isDwelling || (this.wasDwelling && controller.isRecording);
    if (this.isShown || isDwelling) this.overlay.showAt(this.bounds());
    else this.overlay.close();
    if (isDwelling) {
      this.wayBack = controller.selected;
      this.isDismissed = false;
      this.following ??= setInterval(() => this.followPointer(), FOLLOW_MS);
    } else {
      clearInterval(this.following);
      this.following = undefined;
      this.ring?.close();
      controller.holdBack(this, undefined);
    }
  }

  /** The short bar begins where the long one does, so that no button moves from under a resting pointer. */
  private bounds(): Rectangle {
    const side = this.workspace.settings.values.dwellBar;
    const isUpright = side === 'left' || side === 'right';
    const sizeFor = (buttons: number): Size => ({
      width: CELL.edge + CELL.width * (isUpright ? 1 : buttons),
      height: CELL.edge + CELL.height * (isUpright ? buttons : 1),
    });
    return {
      ...atSide(side, sizeFor(BUTTONS.dwelling)),
      ...sizeFor(BUTTONS[this.isDwelling ? 'dwelling' : 'resting']),
    };
  }

  private followPointer(): void {
    const { controller } = this.workspace;
    const pointer = required(this.platform.screen).pointer();
    const isOnBar = this.isOnWayland
      ? required(this.platform.apps).at(pointer)?.title.startsWith(OVERLAY_TITLE)
      : this.overlay.covers(placeOfPixel(pointer));
    controller.holdBack(this, isOnBar ? 'window' : undefined);
    this.ring?.follow(placeOfPixel(pointer), (controller.status().dwell?.progress ?? 0) > 0);
  }
}
