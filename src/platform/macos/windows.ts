import { Failure } from '../../profile/errors';
import { type Area, grown, isInside, overlapOf, type Point } from '../../profile/points';
import { asSentence, say } from '../../text/words';
import { now } from '../clock';
import { lazy } from '../native-library';
import type { Apps, AppWindow } from '../parts/apps';
import type { Screen } from '../parts/screen';
import type { PointerScene, Shield, Surface, Windows } from '../parts/windows';
import { covers } from '../parts/windows';
import { coreGraphics, STATE } from './core-graphics';
import { dockArea } from './dock';
import { frontProgram, listWindows, type MacWindow } from './window-list';

export const NO_BACKGROUND = say('macos.noPublic');

const LAYER = { ordinary: 0, dock: 20, menuBar: 24, statusItem: 25, menu: 101, overlay: 1000 } as const;
/** Listing the windows is too slow to do before every click. */
const FRESH_MS = 40;
/** No menu bar is taller, and no overlay of ours that lets clicks through. */
const THIN_PX = 64;
/** The Dock floats above the screen's edge, and takes clicks beside its row of icons too. A menu opens this close to its bar. */
const MARGIN_PX = 10;
/** macOS does not say whether a window has one, or how high it is. This is the standard one. */
const TITLE_BAR_PX = 28;

interface Snapshot {
  takenAt: number;
  windows: MacWindow[];
  front: number | undefined;
  dock(): Area | undefined;
}

const isOurs = ({ owner }: MacWindow): boolean => owner === process.pid;
const isDock = ({ layer, program }: MacWindow): boolean => layer === LAYER.dock && program === 'Dock';
const isInMenuBar = ({ layer, bounds }: MacWindow): boolean =>
  (layer === LAYER.menuBar || layer === LAYER.statusItem) && bounds.height <= THIN_PX;

/** Whose window is where, and what it is called, from the window server's list. */
export class MacWindows implements Windows, Apps {
  private snapshot: Snapshot | undefined;
  private shield: Shield | undefined;
  private intercepted = 0;

  constructor(private readonly screen: Screen) {}

  look(): PointerScene {
    const menus = this.current.windows
      .filter(({ layer }) => layer === LAYER.menu)
      .map((menu) => this.surfaceOf(menu));
    return {
      under: this.surfaceAt(this.screen.pointer()),
      openMenu: menus.includes('ours') ? 'ours' : menus.includes('menu') ? 'panel' : undefined,
      isLeftDown: coreGraphics().isButtonDown(STATE.hardware, 0),
    };
  }

  stopLooking(): void {
    this.snapshot = this.shield = undefined;
  }

  isFocusOurs(): boolean {
    // An app stays in front after its last window has closed, and then takes no keys.
    return this.focused()?.isOurs === true;
  }

  isOursAt(point: Point): boolean {
    return this.surfaceOf(this.windowAt(point)) === 'ours';
  }

  raiseShield(_button: string, shield: Shield): void {
    this.shield = shield;
  }

  lowerShield(): void {
    this.shield = undefined;
  }

  /** Whether a press at this place must not be sent. A press states its own place, so the pointer cannot outrun this. */
  intercepts(place: Point): boolean {
    if (!this.shield) return false;
    const isCaught = covers(this.shield, this.surfaceAt(place), this.windowAt(place)?.id);
    this.intercepted += Number(isCaught);
    return isCaught;
  }

  takeIntercepted(): number {
    const { intercepted } = this;
    this.intercepted = 0;
    return intercepted;
  }

  list(): AppWindow[] {
    const { windows, front } = this.current;
    // A game in full screen may be on a layer of its own.
    const isNamable = (window: MacWindow): boolean =>
      window.layer === LAYER.ordinary ||
      (window.owner === front && window.layer > LAYER.menu && this.takesClicks(window));
    return windows.filter(isNamable).map((window) => this.described(window));
  }

  focused(): AppWindow | undefined {
    return this.list().find(({ owner }) => owner === this.current.front);
  }

  at(point: Point): AppWindow | undefined {
    const window = this.windowAt(point);
    return window && this.described(window);
  }

  /** With its title bar, whose height macOS does not say. */
  areaOf(id: number): Area | 'hidden' | 'gone' {
    const isIt = (window: MacWindow): boolean => window.id === id;
    return (
      this.current.windows.find(isIt)?.bounds ??
      (listWindows({ isOnScreen: false }).some(isIt) ? 'hidden' : 'gone')
    );
  }

  post(): void {
    throw new Failure(asSentence(NO_BACKGROUND));
  }

  private surfaceAt(place: Point): Surface {
    const window = this.windowAt(place);
    const surface = this.surfaceOf(window);
    if (surface !== 'application' || window?.layer !== LAYER.ordinary) return surface;
    // A window in full screen has no title bar, and nothing of the screen above it.
    const { y } = window.bounds;
    return place.y < y + TITLE_BAR_PX && this.screen.contains(place.x, y - 1) ? 'frame' : surface;
  }

  private get current(): Snapshot {
    if (this.snapshot && now() - this.snapshot.takenAt < FRESH_MS) return this.snapshot;
    const windows = listWindows({ isOnScreen: true });
    const dock = lazy(() => ({ area: dockArea(windows.find(isDock)?.owner ?? 0) }));
    this.snapshot = { takenAt: now(), windows, front: frontProgram(windows), dock: () => dock().area };
    return this.snapshot;
  }

  /** The list does not say which windows let clicks through. Many that float do: dimmers, notification layers, the pointer itself. */
  private takesClicks(window: MacWindow): boolean {
    const { layer, bounds, owner } = window;
    if (isOurs(window)) return layer < LAYER.overlay || Math.min(bounds.width, bounds.height) > THIN_PX;
    return (
      layer === LAYER.ordinary || layer === LAYER.menu || isInMenuBar(window) || owner === this.current.front
    );
  }

  private windowAt(point: Point): MacWindow | undefined {
    const { windows, dock } = this.current;
    return windows.find((window) => {
      if (!isInside(point, window.bounds)) return false;
      const area = isDock(window) ? dock() : undefined;
      return area ? isInside(point, grown(area, MARGIN_PX)) : this.takesClicks(window);
    });
  }

  private surfaceOf(window: MacWindow | undefined): Surface {
    if (!window) return 'application';
    if (isDock(window) || isInMenuBar(window)) return 'panel';
    if (isOurs(window)) return 'ours';
    return window.layer === LAYER.menu && this.hasPanelMenu(window.owner) ? 'menu' : 'application';
  }

  /** Whether this program's open menus hang from the menu bar, or are the Dock's. */
  private hasPanelMenu(owner: number): boolean {
    const { windows } = this.current;
    const bars = windows.filter(isInMenuBar).map(({ bounds }) => grown(bounds, MARGIN_PX));
    return windows.some(
      (window) =>
        window.owner === owner &&
        (isDock(window) ||
          (window.layer === LAYER.menu && bars.some((bar) => overlapOf(bar, window.bounds)))),
    );
  }

  private described(window: MacWindow): AppWindow {
    const { id, owner, program, title, layer } = window;
    const { windows } = this.current;
    // macOS does not say whose dialog a window is, but a dialog lies in front of the window that opened it.
    const behind = windows.slice(windows.indexOf(window) + 1).filter((each) => each.owner === owner);
    return {
      id,
      topLevel: id,
      owner,
      programs: [program],
      title,
      isOurs: isOurs(window),
      isMenu: layer === LAYER.menu,
      dialogOf: behind.map((each) => each.id),
    };
  }
}
