import { Failure } from '../../../profile/errors';
import { type Area, isInside, type Point } from '../../../profile/points';
import { asSentence } from '../../../text/words';
import { type Apps, type AppWindow, openersOf } from '../../parts/apps';
import type { PointerScene, Surface, Windows } from '../../parts/windows';
import { WAYLAND_LACKS } from '../limits';
import type { WaylandScreen } from '../screen';
import type { KwinWindow, Scene } from './scene';

const isOurs = (window: KwinWindow | undefined): boolean => window?.process === process.pid;

/** Whose window is where, and what it is called, as our script in KWin reports it. */
export class KwinWindows implements Windows, Apps {
  constructor(
    private readonly scene: Scene,
    private readonly screen: WaylandScreen,
  ) {}

  /** KWin cannot take a press back, so in place of a shield this also looks where the pointer is heading. */
  look(): PointerScene {
    const surfaces = [this.screen.pointer(), ...this.screen.pointerPath()].map((place) =>
      this.surfaceAt(place),
    );
    const menus = this.all
      .filter(({ role, isShown }) => role === 'menu' && isShown)
      .map((menu) => this.surfaceOf(menu));
    return {
      under: surfaces.find((surface) => surface !== 'application') ?? 'application',
      openMenu: menus.includes('ours') ? 'ours' : menus.includes('menu') ? 'panel' : undefined,
      isLeftDown: false,
    };
  }

  stopLooking(): void {}

  raiseShield(): void {}

  lowerShield(): void {}

  takeIntercepted(): number {
    return 0;
  }

  isFocusOurs(): boolean {
    return isOurs(this.all.find(({ hasFocus }) => hasFocus));
  }

  isOursAt(point: Point): boolean {
    return isOurs(this.windowAt(point));
  }

  list(): AppWindow[] {
    return this.all
      .filter(({ role, title }) => role === 'plain' && title)
      .map((each) => this.described(each));
  }

  focused(): AppWindow | undefined {
    const window = this.all.find(({ hasFocus }) => hasFocus);
    return window && this.described(window);
  }

  at(point: Point): AppWindow | undefined {
    const window = this.windowAt(point);
    return window && this.described(window);
  }

  areaOf(id: number): Area | 'hidden' | 'gone' {
    const window = this.withId(id);
    return !window ? 'gone' : window.isShown ? window.content : 'hidden';
  }

  post(): void {
    throw new Failure(asSentence(WAYLAND_LACKS.background));
  }

  private get all(): KwinWindow[] {
    return this.scene.windows.get();
  }

  private withId(id: number): KwinWindow | undefined {
    return this.all.find((window) => window.id === id);
  }

  private windowAt(point: Point): KwinWindow | undefined {
    return this.all.find(({ isShown, frame }) => isShown && isInside(point, frame));
  }

  private surfaceAt(place: Point): Surface {
    const window = this.windowAt(place);
    const surface = this.surfaceOf(window);
    return surface === 'application' && window && !isInside(place, window.content) ? 'frame' : surface;
  }

  /** The program that draws a panel also draws its menus, and notifications, whose buttons a run must not work either. */
  private surfaceOf(window: KwinWindow | undefined): Surface {
    if (isOurs(window)) return 'ours';
    if (window?.role === 'panel') return 'panel';
    const isOfPanel = (each: KwinWindow): boolean =>
      each.role === 'panel' && each.process === window?.process;
    const isPopUp = window?.role === 'menu' || window?.role === 'notice';
    if (!isPopUp || !this.all.some(isOfPanel)) return 'application';
    return window.role === 'menu' ? 'menu' : 'panel';
  }

  private described(window: KwinWindow): AppWindow {
    const { id, names, title, role } = window;
    return {
      id,
      topLevel: id,
      owner: window.process,
      programs: [...new Set(names.filter(Boolean))],
      title,
      isOurs: isOurs(window),
      isMenu: role === 'menu',
      dialogOf: openersOf(id, (each) => this.withId(each)?.opener ?? 0),
    };
  }
}
