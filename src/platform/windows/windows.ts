import { isInside, type Point } from '../../profile/points';
import { lazy, openLibrary, type Pointer } from '../native-library';
import type { Screen } from '../parts/screen';
import { codeOfButton } from '../parts/trigger-source';
import type { PointerScene, Shield, Surface, Windows } from '../parts/windows';
import { covers } from '../parts/windows';
import { ownerOf, programOf, threadStateOf } from './processes';
import { pointByValue, stateOfCode, user32 } from './user32';

const TOP_LEVEL = 2;
const MOST_REMEMBERED = 256;
const TASKBAR = 'Shell_TrayWnd';
const PANELS = /^(Shell_TrayWnd|Shell_SecondaryTrayWnd|TaskListThumbnailWnd)$/;
/** The tray's overflow on Windows 10 and 11, and Windows 11's task view and quick settings. */
const FLYOUTS =
  /^(NotifyIconOverflowWindow|TopLevelWindowForOverflowXamlIsland|XamlExplorerHostIslandWindow|ControlCenterWindow)$/;
/** Any program's menus have these classes. */
const MENUS = /^(#32768|Xaml_WindowedPopupClass)$/;
/** Start, search and the notification centre have the class of any Store app, so their programs tell. */
const STORE_APP = 'Windows.UI.Core.CoreWindow';
const SHELL_PROGRAMS = /\\(StartMenuExperienceHost|ShellExperienceHost|SearchHost|SearchApp|SearchUI)\.exe$/i;

interface Api {
  ancestor(window: Pointer, kind: number): Pointer | null;
  classOf(window: Pointer, name: Buffer, length: number): number;
  find(className: string, title: null): Pointer | null;
}

const api = lazy((): Api => {
  const user = openLibrary('user32.dll');
  return {
    ancestor: user('void *GetAncestor(void *, uint32_t)'),
    classOf: user('int GetClassNameW(void *, void *, int)'),
    find: user('void *FindWindowW(str16, void *)'),
  };
});

export function topLevelAt(point: Point): Pointer | null {
  const window = user32().windowAt(pointByValue(point));
  return window && api().ancestor(window, TOP_LEVEL);
}

export function classOf(window: Pointer): string {
  const buffer = Buffer.alloc(512);
  return buffer.toString('utf16le', 0, 2 * api().classOf(window, buffer, buffer.length / 2));
}

function examine(window: Pointer): Surface {
  const owner = ownerOf(window).process;
  if (owner === process.pid) return 'ours';
  const name = classOf(window);
  if (PANELS.test(name)) return 'panel';
  const isMenu =
    FLYOUTS.test(name) ||
    (MENUS.test(name) && owner === ownerOf(api().find(TASKBAR, null)).process) ||
    (name === STORE_APP && SHELL_PROGRAMS.test(programOf(owner)));
  return isMenu ? 'menu' : 'application';
}

function isOnFrame(window: Pointer, { x, y }: Point): boolean {
  const [bounds, point] = [new Int32Array(4), Int32Array.of(x, y)];
  if (!user32().contentEdges(window, bounds) || !user32().toContent(window, point)) return false;
  const [[, , width = 0, height = 0], [across = 0, down = 0]] = [bounds, point];
  return !isInside({ x: across, y: down }, { x: 0, y: 0, width, height });
}

/** The presses of a batch that is about to be sent. */
export interface UnsentPresses {
  /** Returns how many there were. */
  withdraw(): number;
  /** Makes each carry this place, so that it lands there wherever the pointer is by then. */
  pinTo(place: Point): void;
}

/** Windows cannot be asked to decide, so the shield is one more look, just before SendInput. */
export class Win32Windows implements Windows {
  private readonly known = new Map<Pointer, Surface>();
  private shield: Shield | undefined;
  private intercepted = 0;

  constructor(
    private readonly screen: Screen,
    private readonly unsent: UnsentPresses,
  ) {}

  look(): PointerScene {
    const front = user32().foregroundWindow();
    const inFront = this.surfaceOf(front);
    const isMenuUp = inFront === 'menu' || (inFront !== 'application' && threadStateOf(front).isInMenu);
    return {
      under: this.surfaceAt(this.screen.pointer()),
      openMenu: !isMenuUp ? undefined : inFront === 'ours' ? 'ours' : 'panel',
      isLeftDown: stateOfCode(codeOfButton('left')) === 'down',
    };
  }

  stopLooking(): void {
    this.known.clear();
  }

  isFocusOurs(): boolean {
    return this.surfaceOf(user32().foregroundWindow()) === 'ours';
  }

  isOursAt(point: Point): boolean {
    return this.surfaceAt(point) === 'ours';
  }

  raiseShield(_button: string, shield: Shield): void {
    this.shield = shield;
  }

  lowerShield(): void {
    const { shield } = this;
    if (!shield) return;
    const pointer = this.screen.pointer();
    const window = topLevelAt(pointer);
    const under = this.surfaceAt(pointer, window);
    if (covers(shield, under, Number(window))) this.intercepted += this.unsent.withdraw();
    // The pointer could still cross before the batch is in. A game that has locked it would take a place for a jump.
    else if (shield.allBut !== undefined && !this.screen.isPointerHidden?.()) this.unsent.pinTo(pointer);
  }

  takeIntercepted(): number {
    const { intercepted } = this;
    this.intercepted = 0;
    return intercepted;
  }

  private surfaceAt(point: Point, window = topLevelAt(point)): Surface {
    const surface = this.surfaceOf(window);
    return surface === 'application' && window && isOnFrame(window, point) ? 'frame' : surface;
  }

  private surfaceOf(window: Pointer | null): Surface {
    if (!window) return 'application';
    if (this.known.size > MOST_REMEMBERED) this.known.clear();
    const surface = this.known.get(window) ?? examine(window);
    this.known.set(window, surface);
    return surface;
  }
}
