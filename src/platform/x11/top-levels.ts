import { type Area, isInside } from '../../profile/points';
import type { XConnection } from './connection';
import { ATOM, CORE, isViewable } from './core';
import { areaAt } from './screen';

const INPUT_ONLY = 2;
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
  /** The program's own window, which is inside the frame if there is one; 0 if it gives no hints. */
  window: number;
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
    const all = this.childrenOf([this.connection.root]).flat();
    const attributes = this.askAbout(CORE.getAttributes, all);
    return all.filter((_, index) => isViewable(attributes[index]));
  }

  /** Asks about all of them at each step, so that the round trips do not grow with their number. */
  describe(tops: number[]): TopLevel[] {
    const families = this.withFramedWindows(tops);
    const everyone = families.flat();
    const types = this.property(everyone, this.typeAtom);
    const pids = this.property(everyone, this.pidAtom);
    const roleOf = (window: number): Role | undefined =>
      types
        .get(window)
        ?.map((type) => this.roles.get(type))
        .find(Boolean);
    // The innermost, since a frame may have hints of its own. A dock may have our own icon inside it.
    const windows = families.map(
      (family) =>
        family.find((window) => roleOf(window) === 'dock') ??
        family.findLast((window) => types.get(window)?.length || pids.get(window)?.length) ??
        0,
    );
    // A file chooser is often another program's window.
    const parents = this.property(windows.filter(Boolean), ATOM.transientFor);
    const parentPids = this.property([...parents.values()].flat(), this.pidAtom);
    return windows.map((window) => ({
      window,
      role: roleOf(window) ?? 'plain',
      isOurs: [pids.get(window), parentPids.get(parents.get(window)?.[0] ?? 0)].flat().includes(process.pid),
    }));
  }

  /** The X clients that make up these docks: their own, XFCE's plug-ins, and old-style tray icons. */
  clientsIn(docks: number[]): number[] {
    const generations = [docks];
    while (generations.length <= PANEL_DEPTH)
      generations.push(this.childrenOf(generations.at(-1) ?? []).flat());
    return generations.flat().map((id) => this.connection.clientOf(id));
  }

  /** GNOME Shell and Cinnamon draw their panels on the compositor's overlay, which the root does not list. */
  isCompositorOverlay(top: number): boolean {
    return (
      !this.childrenOf([this.connection.root]).flat().includes(top) &&
      this.askAbout(CORE.getAttributes, [top])[0] !== undefined
    );
  }

  /** KWin's handles for resizing are an unseen window around the frame. */
  isBorderOf(top: number, frames: number[]): boolean {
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

  /** Each top-level, and then the other clients' windows in it. A frame's dozens of own parts need no questions. */
  withFramedWindows(tops: number[]): number[][] {
    const { connection } = this;
    const searches = tops.map((top) => ({ top, open: [top], found: [] as number[] }));
    for (let level = 0; level < FRAME_DEPTH; level++) {
      const children = this.childrenOf(searches.flatMap(({ open }) => open));
      for (const search of searches) {
        const inside = children.splice(0, search.open.length).flat();
        search.found.push(
          ...inside.filter((id) => connection.clientOf(id) !== connection.clientOf(search.top)),
        );
        search.open = search.found.length > 0 ? [] : inside;
      }
    }
    return searches.map(({ top, found }) => [top, ...found]);
  }

  childrenOf(windows: number[]): number[][] {
    return this.askAbout(CORE.queryTree, windows).map((reply) =>
      wordsOf(reply, reply?.readUInt16LE(16) ?? 0),
    );
  }

  /** Undefined for a window that has gone. */
  parentOf(window: number): number | undefined {
    return this.askAbout(CORE.queryTree, [window])[0]?.readUInt32LE(12);
  }

  /** On the screen. Undefined for a window that has gone. */
  areaOf(window: number): Area | undefined {
    const [geometry] = this.askAbout(CORE.getGeometry, [window]);
    const [corner] = this.askAbout(CORE.translateCoordinates, [window], [this.connection.root, 0]);
    return (
      geometry && corner && { ...areaAt(geometry, 12), x: corner.readInt16LE(12), y: corner.readInt16LE(14) }
    );
  }

  private property(windows: number[], name: number): Map<number, number[]> {
    const replies = this.askAbout(CORE.getProperty, windows, [name, 0, 0, 8]);
    return new Map(
      replies.map((reply, index) => [windows[index] ?? 0, wordsOf(reply, reply?.readUInt32LE(4) ?? 0)]),
    );
  }

  /** One request for each window, in one round trip. */
  askAbout(opcode: number, windows: number[], more: number[] = []): (Buffer | undefined)[] {
    return this.connection.askEach(
      opcode,
      windows.map((window) => [window, ...more]),
    );
  }
}
