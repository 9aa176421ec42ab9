import { win32 } from 'node:path';
import { Failure } from '../../profile/errors';
import { type Button, buttonOf } from '../../profile/inputs';
import type { Area, Point } from '../../profile/points';
import { say } from '../../text/words';
import { lazy, openLibrary, type Pointer } from '../native-library';
import { type Apps, type AppWindow, openersOf, type Posted } from '../parts/apps';
import { ClickCounter } from '../parts/click-counter';
import { OutOfReach } from '../parts/output';
import { blockerOf } from './privileges';
import { ownerOf, programOf } from './processes';
import { pointByValue, user32 } from './user32';
import { topLevelAt } from './windows';

const RELATION = { next: 2, owner: 4 } as const;
const SKIP_UNSEEN_AND_DISABLED = 7;
const MOST_WINDOWS = 5000;
const MOVE = 0x200;
/** A double click's message comes this far after its press's. A window gets it only if its class asks for it. */
const DOUBLE = { offset: 2, styleIndex: -26, style: 8 } as const;
const CLOAKED = 14;
/** It draws the frame of every Store app, whose own window lies inside. */
const FRAME_HOST = { program: 'ApplicationFrameHost.exe', inner: 'Windows.UI.Core.CoreWindow' } as const;
/** The message of a press, which a release's follows; its bit among the buttons that are down; and which side button it is. */
const BUTTONS: Readonly<Record<Button, { press: number; bit: number; side: number }>> = {
  left: { press: 0x201, bit: 1, side: 0 },
  right: { press: 0x204, bit: 2, side: 0 },
  middle: { press: 0x207, bit: 0x10, side: 0 },
  back: { press: 0x20b, bit: 0x20, side: 1 },
  forward: { press: 0x20b, bit: 0x40, side: 2 },
};

interface Api {
  first(parent: null): Pointer | null;
  related(window: Pointer, how: number): Pointer | null;
  exists(window: Pointer): number;
  isVisible(window: Pointer): number;
  isMinimised(window: Pointer): number;
  title(window: Pointer, text: Buffer, length: number): number;
  translate(from: Pointer, to: Pointer | null, point: Int32Array, count: 1): number;
  childAt(window: Pointer, packedPoint: bigint, flags: number): Pointer | null;
  classValue(window: Pointer, index: number): number;
  findChild(parent: Pointer, after: null, className: string, title: null): Pointer | null;
  attribute(window: Pointer, which: number, value: Uint32Array, size: 4): number;
}

const api = lazy((): Api => {
  const declare = openLibrary('user32.dll');
  return {
    first: declare('void *GetTopWindow(void *)'),
    related: declare('void *GetWindow(void *, uint32_t)'),
    exists: declare('int IsWindow(void *)'),
    isVisible: declare('int IsWindowVisible(void *)'),
    isMinimised: declare('int IsIconic(void *)'),
    // Not GetWindowText, which would wait for our own window's thread.
    title: declare('int InternalGetWindowText(void *, void *, int)'),
    translate: declare('int MapWindowPoints(void *, void *, void *, uint32_t)'),
    childAt: declare('void *ChildWindowFromPointEx(void *, uint64_t, uint32_t)'),
    classValue: declare('uint32_t GetClassLongW(void *, int)'),
    findChild: declare('void *FindWindowExW(void *, void *, str16, void *)'),
    attribute: openLibrary('dwmapi.dll')('int32_t DwmGetWindowAttribute(void *, uint32_t, void *, uint32_t)'),
  };
});

function translated({ x, y }: Point, from: Pointer, to: Pointer | null): Point {
  const point = Int32Array.of(x, y);
  api().translate(from, to, point, 1);
  return { x: point[0] ?? 0, y: point[1] ?? 0 };
}

/** A cloaked window counts as visible, but is not drawn: it is a suspended Store app's, or on another virtual desktop. */
function isShown(window: Pointer): boolean {
  if (!api().isVisible(window)) return false;
  const cloaked = new Uint32Array(1);
  return api().attribute(window, CLOAKED, cloaked, 4) !== 0 || cloaked[0] === 0;
}

function insideOf(window: Pointer): Area {
  const edges = new Int32Array(4);
  user32().contentEdges(window, edges);
  return { ...translated({ x: 0, y: 0 }, window, null), width: edges[2] ?? 0, height: edges[3] ?? 0 };
}

export class Win32Apps implements Apps {
  readonly clicks = new ClickCounter();
  private readonly text = Buffer.alloc(1024);
  private readonly programs = new Map<string, string>();
  private buttonsDown = 0;

  list(): AppWindow[] {
    const windows: AppWindow[] = [];
    // The order can change meanwhile, and then the walk might never end.
    for (
      let window = api().first(null), seen = 0;
      window && seen < MOST_WINDOWS;
      window = api().related(window, RELATION.next), seen++
    )
      if (isShown(window)) windows.push(this.describe(window));
    return windows.filter(({ title }) => title !== '');
  }

  focused(): AppWindow | undefined {
    const window = user32().foregroundWindow();
    return window ? this.describe(window) : undefined;
  }

  at(point: Point): AppWindow | undefined {
    const window = topLevelAt(point);
    return window ? this.describe(window) : undefined;
  }

  areaOf(id: number): Area | 'hidden' | 'gone' {
    const window = BigInt(id);
    if (!api().exists(window)) return 'gone';
    if (api().isMinimised(window) || !isShown(window)) return 'hidden';
    return insideOf(window);
  }

  areaElsewhere(id: number): Area | undefined {
    const window = BigInt(id);
    return api().isVisible(window) && !api().isMinimised(window) ? insideOf(window) : undefined;
  }

  post(id: number, event: Posted): void {
    let [window, place]: [Pointer, Point] = [BigInt(id), event];
    for (
      let child = api().childAt(window, pointByValue(place), SKIP_UNSEEN_AND_DISABLED);
      child && child !== window;
      child = api().childAt(window, pointByValue(place), SKIP_UNSEEN_AND_DISABLED)
    )
      [window, place] = [child, translated(place, window, child)];
    const button = event.input === undefined ? undefined : BUTTONS[buttonOf(event.input) ?? 'left'];
    const isDown = 'down' in event && event.down;
    if (button) this.buttonsDown = isDown ? this.buttonsDown | button.bit : this.buttonsDown & ~button.bit;
    const isSecond = isDown && this.clicks.count(event.input, event) % 2 === 0;
    const isDouble = isSecond && (api().classValue(window, DOUBLE.styleIndex) & DOUBLE.style) !== 0;
    const message = button ? button.press + (isDouble ? DOUBLE.offset : Number(!isDown)) : MOVE;
    const isPosted = user32().post(
      window,
      message,
      ((button?.side ?? 0) << 16) | this.buttonsDown,
      (place.y << 16) | (place.x & 0xffff),
    );
    if (isPosted || !isDown || !api().exists(window)) return;
    const blocker = blockerOf(window);
    throw blocker ? new OutOfReach(blocker.message) : new Failure(say('windows.refusedClick'));
  }

  private programAt(window: Pointer): string {
    const owner = ownerOf(window).process;
    const key = `${window} ${owner}`;
    if (this.programs.size > MOST_WINDOWS) this.programs.clear();
    const program = this.programs.get(key) ?? win32.basename(programOf(owner));
    this.programs.set(key, program);
    return program;
  }

  private describe(window: Pointer): AppWindow {
    const owner = ownerOf(window).process;
    const program = this.programAt(window);
    const inner = program === FRAME_HOST.program && api().findChild(window, null, FRAME_HOST.inner, null);
    const title = this.text.toString('utf16le', 0, 2 * api().title(window, this.text, this.text.length / 2));
    return {
      id: Number(window),
      topLevel: Number(window),
      owner,
      programs: inner ? [this.programAt(inner), program] : [program],
      title,
      isOurs: owner === process.pid,
      isMenu: title === '',
      dialogOf: openersOf(Number(window), (id) => Number(api().related(BigInt(id), RELATION.owner) ?? 0)),
    };
  }
}
