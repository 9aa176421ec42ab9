import { type Area, isInside } from '../../profile/points';
import type { XConnection } from './connection';
import { areaAt } from './screen';

const CORE = { getAttributes: 3, getGeometry: 14, queryTree: 15, getProperty: 20 } as const;
const TRANSIENT_FOR = 68;
const INPUT_ONLY = 2;
const VIEWABLE = 2;
/** A window manager puts an application's window at most this far inside its frame. */
const FRAME_DEPTH = 2;
const PANEL_DEPTH = 5;
const WIDEST_RESIZE_BORDER = 40;

/** `chrome` is any other control of the desktop's. */
type Role = 'dock' | 'menu' | 'chrome' | 'wallpaper' | 'plain';

const ROLES: Readonly<Record<string, Role>> = {
  _NET_WM_WINDOW_TYPE_DOCK: 'dock',
  _NET_WM_WINDOW_TYPE_MENU: 'menu',
  _NET_WM_WINDOW_TYPE_POPUP_MENU: 'menu',
  _NET_WM_WINDOW_TYPE_DROPDOWN_MENU: 'menu',
  _NET_WM_WINDOW_TYPE_COMBO: 'menu',
  _KDE_NET_WM_WINDOW_TYPE_APPLET_POPUP: 'menu',
  _NET_WM_WINDOW_TYPE_NOTIFICATION: 'chrome',
  _NET_WM_WINDOW_TYPE_DESKTOP: 'wallpaper',
};

/** A child of the root window: a frame with an application's window in it, or a pop-up. */
export interface TopLevel {
  role: Role;
  isOurs: boolean;
  /** The X client that it shows. */
  client: number;
  /** For a dock, the clients inside it: XFCE's plug-ins, and old-style tray icons. */
  guests: number[];
}

const wordsOf = (reply: Buffer | undefined, count: number): number[] =>
  Array.from({ length: reply ? count : 0 }, (_, index) => reply?.readUInt32LE(32 + 4 * index) ?? 0);

/** Finds out what top-level windows are, from the hints that their programs give the window manager. */
export class TopLevels {
  private readonly typeAtom: number;
  private readonly pidAtom: number;
  private readonly roles: ReadonlyMap<number | undefined, Role>;

  constructor(private readonly connection: XConnection) {
    const [type = 0, pid = 0, ...types] = connection.atoms([
      '_NET_WM_WINDOW_TYPE',
      '_NET_WM_PID',
      ...Object.keys(ROLES),
    ]);
    this.typeAtom = type;
    this.pidAtom = pid;
    this.roles = new Map(Object.values(ROLES).map((role, index) => [types[index], role]));
  }

  /** Those that can be seen, from the bottom up. */
  shown(): number[] {
    const all = this.childrenOf([this.connection.root]);
    const attributes = this.askAbout(CORE.getAttributes, all);
    return all.filter((_, index) => attributes[index]?.readUInt8(26) === VIEWABLE);
  }

  /** `ours` are the top-levels already known to be Staccato's. */
  describe(top: number, ours: number[]): TopLevel {
    const family = this.withDescendants(top, FRAME_DEPTH);
    const types = this.property(family, this.typeAtom);
    const pids = this.property(family, this.pidAtom);
    const roles = types.map((list) => list.map((type) => this.roles.get(type)).find(Boolean));
    // The innermost, since a frame may have hints of its own. A dock may have our own icon inside it.
    const index = roles.includes('dock')
      ? roles.indexOf('dock')
      : family.findLastIndex((_, at) => types[at]?.length || pids[at]?.length);
    const window = family[index];
    if (window === undefined)
      return { role: 'plain', isOurs: this.isBorderOf(top, ours), client: 0, guests: [] };
    const role = roles[index] ?? 'plain';
    const inside = role === 'dock' ? this.withDescendants(window, PANEL_DEPTH) : [];
    return {
      role,
      isOurs: pids[index]?.[0] === process.pid || this.isOurDialog(window),
      client: this.connection.clientOf(window),
      guests: inside.map((id) => this.connection.clientOf(id)),
    };
  }

  /** GNOME Shell and Cinnamon draw their panels on the compositor's overlay, which the root does not list. */
  isCompositorOverlay(top: number): boolean {
    return (
      !this.childrenOf([this.connection.root]).includes(top) &&
      this.askAbout(CORE.getAttributes, [top])[0] !== undefined
    );
  }

  /** A file chooser is often another program's window. */
  private isOurDialog(window: number): boolean {
    const parents = this.property([window], TRANSIENT_FOR).flat();
    return this.property(parents, this.pidAtom).flat().includes(process.pid);
  }

  /** KWin's handles for resizing are an unseen window around the frame. */
  private isBorderOf(top: number, frames: number[]): boolean {
    if (frames.length === 0 || this.askAbout(CORE.getAttributes, [top])[0]?.readUInt16LE(12) !== INPUT_ONLY)
      return false;
    const [border, ...areas] = this.askAbout(CORE.getGeometry, [top, ...frames]).map(
      (reply) => reply && areaAt(reply, 12),
    );
    const hugs = (outer: Area, inner: Area): boolean =>
      isInside(inner, outer) &&
      outer.width + outer.height - inner.width - inner.height <= 4 * WIDEST_RESIZE_BORDER;
    return areas.some((area) => border && area && hugs(border, area));
  }

  private withDescendants(window: number, depth: number): number[] {
    const generations = [[window]];
    while (generations.length <= depth) generations.push(this.childrenOf(generations.at(-1) ?? []));
    return generations.flat();
  }

  private childrenOf(windows: number[]): number[] {
    return this.askAbout(CORE.queryTree, windows).flatMap((reply) =>
      wordsOf(reply, reply?.readUInt16LE(16) ?? 0),
    );
  }

  private property(windows: number[], name: number): number[][] {
    return this.askAbout(CORE.getProperty, windows, [name, 0, 0, 8]).map((reply) =>
      wordsOf(reply, reply?.readUInt32LE(4) ?? 0),
    );
  }

  private askAbout(opcode: number, windows: number[], more: number[] = []): (Buffer | undefined)[] {
    return this.connection.askEach(
      opcode,
      windows.map((window) => [window, ...more]),
    );
  }
}
