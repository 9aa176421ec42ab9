import { type Area, grown, isInside, type Point } from '../../profile/points';
import { now } from '../clock';
import { lazy } from '../native-library';
import type { XConnection } from './connection';
import { CORE, isViewable } from './core';
import { areaAt } from './screen';
import type { TopLevels } from './top-levels';

/** The window inside a frame changes its size a moment after the frame, and we are not told of that. */
const KNOWN_MS = 250;
/** Further from the frame than this, the pointer cannot reach it between a look and the press. */
const NEAR_PX = 200;

interface Frame {
  /** The program's own window, on the screen. */
  content: Area;
  /** The window manager's windows for the title bar, its buttons and the borders. */
  parts: number[];
}

/** Tells a window's title bar and borders from what its program draws. */
export class Frames {
  private readonly known = new Map<number, { frame: Frame | undefined; at: number }>();
  private readonly managedAtom = lazy(() => this.connection.atoms(['WM_STATE'])[0] ?? 0);

  constructor(
    private readonly connection: XConnection,
    private readonly topLevels: () => TopLevels,
  ) {}

  isOnFrame(top: number, pointer: Point): boolean {
    const frame = this.frameOf(top);
    return frame !== undefined && !isInside(pointer, frame.content);
  }

  /** The parts that a press could still land on, with the pointer last seen here. */
  partsNear(top: number, pointer: Point): number[] {
    const frame = this.frameOf(top);
    return !frame || isInside(pointer, grown(frame.content, -NEAR_PX)) ? [] : frame.parts;
  }

  /** Without a window, all of them. */
  forget(top?: number): void {
    if (top === undefined) this.known.clear();
    else this.known.delete(top);
  }

  private frameOf(top: number): Frame | undefined {
    const known = this.known.get(top);
    if (known && now() - known.at < KNOWN_MS) return known.frame;
    const frame = top === 0 ? undefined : this.examine(top);
    this.known.set(top, { frame, at: now() });
    return frame;
  }

  private examine(top: number): Frame | undefined {
    const { connection } = this;
    const [, ...inside] = this.topLevels().withFramedWindows([top])[0] ?? [];
    // Only a window that the window manager has framed gets this property. Another may be a program's own plug-in.
    const states = connection.askEach(
      CORE.getProperty,
      inside.map((id) => [id, this.managedAtom(), 0, 0, 0]),
    );
    const window = inside.find((_, index) => states[index]?.readUInt32LE(8));
    if (!window) return undefined;
    const children = this.topLevels().childrenOf([top]).flat();
    const ask = (opcode: number, ids: number[]): (Buffer | undefined)[] =>
      connection.askEach(
        opcode,
        ids.map((id) => [id]),
      );
    const [geometry] = ask(CORE.getGeometry, [window]);
    const [corner] = connection.askEach(CORE.translateCoordinates, [[window, connection.root, 0]]);
    if (!geometry || !corner) return undefined;
    const parent = ask(CORE.queryTree, [window])[0]?.readUInt32LE(12);
    const attributes = ask(CORE.getAttributes, children);
    return {
      content: { ...areaAt(geometry, 12), x: corner.readInt16LE(12), y: corner.readInt16LE(14) },
      parts: children.filter((id, index) => id !== window && id !== parent && isViewable(attributes[index])),
    };
  }
}
