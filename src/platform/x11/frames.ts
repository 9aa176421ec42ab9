import { type Area, isInside, type Point } from '../../profile/points';
import { now } from '../clock';
import { lazy } from '../native-library';
import type { XConnection } from './connection';
import { CORE, isViewable } from './core';
import type { TopLevels } from './top-levels';

/** The window inside a frame changes its size a moment after the frame, and we are not told of that. So we soon ask again. */
const KNOWN_MS = { atFirst: 250, later: 2000 } as const;

interface Frame {
  /** The program's own window, on the screen. */
  content: Area;
  /** The window manager's windows for the title bar, its buttons and the borders. */
  parts: number[];
}

/** Tells a window's title bar and borders from what its program draws. */
export class Frames {
  private readonly known = new Map<number, { frame: Frame | undefined; until: number }>();
  private readonly managedAtom = lazy(() => this.connection.atoms(['WM_STATE'])[0] ?? 0);

  constructor(
    private readonly connection: XConnection,
    private readonly topLevels: () => TopLevels,
  ) {}

  isOnFrame(top: number, pointer: Point): boolean {
    const frame = this.frameOf(top);
    return frame !== undefined && !isInside(pointer, frame.content);
  }

  partsOf(top: number): number[] {
    return this.frameOf(top)?.parts ?? [];
  }

  /** Without a window, all of them. */
  forget(top?: number): void {
    if (top === undefined) this.known.clear();
    else this.known.delete(top);
  }

  private frameOf(top: number): Frame | undefined {
    const known = this.known.get(top);
    if (known && now() < known.until) return known.frame;
    const frame = top === 0 ? undefined : this.examine(top);
    this.known.set(top, { frame, until: now() + KNOWN_MS[known ? 'later' : 'atFirst'] });
    return frame;
  }

  private examine(top: number): Frame | undefined {
    const topLevels = this.topLevels();
    const [, ...inside] = topLevels.withFramedWindows([top])[0] ?? [];
    // Only a window that the window manager has framed gets this property. Another may be a program's own plug-in.
    const states = topLevels.askAbout(CORE.getProperty, inside, [this.managedAtom(), 0, 0, 0]);
    const window = inside.find((_, index) => states[index]?.readUInt32LE(8));
    const content = window && topLevels.areaOf(window);
    if (!window || !content) return undefined;
    const children = topLevels.childrenOf([top]).flat();
    const parent = topLevels.parentOf(window);
    const attributes = topLevels.askAbout(CORE.getAttributes, children);
    return {
      content,
      parts: children.filter((id, index) => id !== window && id !== parent && isViewable(attributes[index])),
    };
  }
}
