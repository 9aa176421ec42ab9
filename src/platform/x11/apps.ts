import { readFileSync } from 'node:fs';
import type { Area, Point } from '../../profile/points';
import { now } from '../clock';
import { lazy } from '../native-library';
import { type Apps, type AppWindow, openersOf, type Posted } from '../parts/apps';
import { EVENT, pair, type XConnection } from './connection';
import { ATOM, CORE, isViewable } from './core';
import { maskOf, X_BUTTONS } from './devices';
import { TopLevels } from './top-levels';

const FOLLOWS_POINTER = 1;
const ENTER = 7;
const ALL_WORKSPACES = 0xffff_ffff;
const LONGEST_NAME_WORDS = 128;
const SMALLEST_PX = 16;
const MOST_REMEMBERED = 512;

type Known = Omit<AppWindow, 'title'>;

function textOf(reply: Buffer | undefined): string {
  const bytes = reply?.subarray(32, 32 + reply.readUInt32LE(16)) ?? Buffer.of();
  // Old programs write Latin-1.
  return bytes.toString().includes('\uFFFD') ? bytes.toString('latin1') : bytes.toString();
}

/** The value of a property that is one number. */
const numberOf = (reply: Buffer | undefined): number | undefined =>
  reply?.readUInt32LE(16) ? reply.readUInt32LE(32) : undefined;

function commandOf(pid: number): string {
  try {
    return readFileSync(`/proc/${pid}/comm`, 'utf8').trim();
  } catch {
    return '';
  }
}

export class X11Apps implements Apps {
  private readonly topLevels = lazy(() => new TopLevels(this.connection));
  private readonly atoms = lazy(() => this.connection.atoms(['_NET_WM_NAME', '_NET_WM_PID', 'WM_STATE']));
  private readonly workspaceAtoms = lazy(() =>
    this.connection.atoms(['_NET_WM_DESKTOP', '_NET_CURRENT_DESKTOP']),
  );
  /** By top-level. Only titles change. */
  private readonly known = new Map<number, Known>();
  private lastFocus: { window: number; top: number } | undefined;
  private aimed: (Point & { id: number; window: number; inner: Point; onScreen: Point }) | undefined;
  private buttonsDown = 0;

  constructor(private readonly connection: XConnection) {}

  list(): AppWindow[] {
    const tops = this.topLevels().childrenOf([this.connection.root]).flat().reverse();
    const [roles, shown] = [this.topLevels().describe(tops), this.topLevels().shown()];
    const [, , state = 0] = this.atoms();
    // A minimised window is not shown, but the window manager still has a state for it.
    const isManaged = ({ id }: AppWindow): boolean =>
      Boolean(this.properties(id, [state])[0]?.readUInt32LE(16));
    // A window manager keeps a tiny window of its own, with its name.
    const isSeen = ({ id, topLevel }: AppWindow): boolean => {
      const area = shown.includes(topLevel) && this.areaOf(id);
      return typeof area === 'object' && Math.max(area.width, area.height) >= SMALLEST_PX;
    };
    return tops
      .flatMap((top, index) => (roles[index]?.role === 'plain' && this.describe(top)) || [])
      .filter((window) => window.title !== '' && (isManaged(window) || isSeen(window)));
  }

  focused(): AppWindow | undefined {
    const { connection } = this;
    const window = connection.ask(CORE.getInputFocus, 0).readUInt32LE(8);
    if (window === FOLLOWS_POINTER || window === connection.root) return this.at(connection.pointer());
    if (window === 0) return undefined;
    if (this.lastFocus?.window !== window) this.lastFocus = { window, top: this.topOf(window) };
    const focused = this.describe(this.lastFocus.top);
    // A window gets a new frame when it is shown again.
    if (!focused) this.lastFocus = undefined;
    return focused;
  }

  at(point: Point): AppWindow | undefined {
    const top = this.topLevelAt(point);
    return top ? this.describe(top) : undefined;
  }

  /** 0 if there is none. */
  topLevelAt(point: Point): number {
    const { root } = this.connection;
    return this.translate(root, root, point)?.child ?? 0;
  }

  areaOf(id: number): Area | 'hidden' | 'gone' {
    const [attributes] = this.topLevels().askAbout(CORE.getAttributes, [id]);
    const area = this.topLevels().areaOf(id);
    if (!attributes || !area) return 'gone';
    return isViewable(attributes) ? area : 'hidden';
  }

  areaElsewhere(id: number): Area | undefined {
    const [desktop = 0, current = 0] = this.workspaceAtoms();
    const own = numberOf(this.properties(id, [desktop])[0]);
    if (own === undefined || own === ALL_WORKSPACES) return undefined;
    const isHere = own === numberOf(this.properties(this.connection.root, [current])[0]);
    return isHere ? undefined : this.topLevels().areaOf(id);
  }

  /** With no mask, an event goes to the program that made the window, whatever that has asked to hear. */
  post(id: number, event: Posted): void {
    const { connection, aimed: last } = this;
    const isSamePlace = last?.id === id && last.x === event.x && last.y === event.y;
    const aimed = isSamePlace && event.input !== undefined ? last : this.aim(id, event);
    this.aimed = aimed;
    const send = (type: number, detail: number): void => {
      const places = [aimed.onScreen, aimed.inner].map(({ x, y }) => pair(x, y));
      const sameScreen = type === ENTER ? 0x200 : 1;
      connection.send(CORE.sendEvent, 0, [
        aimed.window,
        0,
        type | (detail << 8),
        now() >>> 0,
        connection.root,
        aimed.window,
        0,
        ...places,
        pair(this.buttonsDown, sameScreen),
      ]);
    };
    if (event.input === undefined) {
      if (this.buttonsDown === 0) send(ENTER, 0);
      send(EVENT.motion, 0);
      return;
    }
    const button = X_BUTTONS[event.input] ?? 1;
    const bit = maskOf(button);
    send(event.down ? EVENT.buttonDown : EVENT.buttonUp, button);
    this.buttonsDown = event.down ? this.buttonsDown | bit : this.buttonsDown & ~bit;
  }

  /** At the innermost window there. */
  private aim(id: number, { x, y }: Point): NonNullable<X11Apps['aimed']> {
    let [window, inner] = [id, { x, y }];
    for (
      let found = this.translate(id, id, inner);
      found;
      found = found.child ? this.translate(id, window, { x, y }) : undefined
    ) {
      inner = { x: found.x, y: found.y };
      window = found.child || window;
    }
    return {
      id,
      x,
      y,
      window,
      inner,
      onScreen: this.translate(id, this.connection.root, { x, y }) ?? { x, y },
    };
  }

  private translate(from: number, to: number, { x, y }: Point): (Point & { child: number }) | undefined {
    const [reply] = this.connection.askEach(CORE.translateCoordinates, [[from, to, pair(x, y)]]);
    return reply && { child: reply.readUInt32LE(8), x: reply.readInt16LE(12), y: reply.readInt16LE(14) };
  }

  private topOf(window: number): number {
    const parent = this.topLevels().parentOf(window);
    return !parent || parent === this.connection.root ? window : this.topOf(parent);
  }

  private properties(window: number, names: number[]): (Buffer | undefined)[] {
    return this.connection.askEach(
      CORE.getProperty,
      names.map((name) => [window, name, 0, 0, LONGEST_NAME_WORDS]),
    );
  }

  private describe(top: number): AppWindow | undefined {
    const known = this.known.get(top) ?? this.examine(top);
    const names = this.properties(known.id, [this.atoms()[0] ?? 0, ATOM.name]);
    if (this.known.size > MOST_REMEMBERED) this.known.clear();
    // One without a program may be a frame whose window is not in it yet.
    if (names[0] && known.programs.length > 0) this.known.set(top, known);
    else this.known.delete(top);
    const title = textOf(names[0]) || textOf(names[1]);
    return names[0] && { ...known, title, isMenu: known.isMenu || title === '' };
  }

  private examine(top: number): Known {
    const family = (this.topLevels().withFramedWindows([top])[0] ?? []).map((id) => {
      const [kind, pid, name] = this.properties(id, [ATOM.class, this.atoms()[1] ?? 0, ATOM.name]);
      const classes = textOf(kind).split('\0').filter(Boolean).reverse();
      return {
        id,
        classes,
        pid: numberOf(pid) ?? 0,
        hasName: textOf(name) !== '',
      };
    });
    const {
      id = top,
      classes = [],
      pid = 0,
    } = family.findLast((each) => each.classes.length > 0 || each.hasName) ?? {};
    const programs = [...classes, pid ? commandOf(pid) : ''].filter(Boolean);
    const openerOf = (window: number): number =>
      numberOf(this.properties(window, [ATOM.transientFor])[0]) ?? 0;
    return {
      id,
      topLevel: top,
      owner: this.connection.clientOf(id),
      programs,
      isOurs: pid === process.pid,
      isMenu: this.topLevels().describe([top])[0]?.role === 'menu',
      dialogOf: openersOf(id, openerOf),
    };
  }
}
