import { type Area, centreOf, grown, isInside, overlapOf, type Point } from '../../profile/points';
import type { Kernel } from '../../vision/kernel';
import type { Pixels } from '../../vision/picture';
import { chooseBox, opaqueCropOf } from './boxes';
import { changedAreas, compareEdges } from './changes';
import { cropOf, type Frame, FrameHistory } from './frames';
import { type Hover, hoverAt } from './hover';

/** How far from a place a box may lie, in screen coordinates. */
const REACH = { x: 400, y: 140 } as const;
/** A program has shown a typed character by then. */
const ECHO_MS = 400;
const TALLEST_LINE = 64;
/** A caret alone changes no more than this. */
const NARROWEST_TEXT_PX = 8;
const SAME_SHAPE = 0.9;
/** With weaker edges than this, it is greyed out or dimmed, and not merely in another state. */
const LEAST_STRENGTH = 0.95;

/** What a place will be found again by, in the pane's pixels. */
export interface Landmark {
  id: number;
  centre: Point;
  /** The first is how it looks without the pointer. */
  looks: Pixels[];
  needsPointer: boolean;
}

interface Click extends Hover {
  id: number;
  place: Point;
  region: Area;
  /** The last before the press. */
  frame: Frame;
}

const wholeOf = ({ width, height }: Frame): Area => ({ x: 0, y: 0, width, height });

/** A longer value would take up the blank part of its field too. */
function toEndOfField(frame: Frame, text: Area): Area {
  const rows = frame.rows.slice(text.y, text.y + text.height);
  const isBlank = (x: number): boolean =>
    rows.every((row) => row.compare(row, 4 * x, 4 * x + 3, 4 * x + 4, 4 * x + 7) === 0);
  let end = text.x + text.width;
  while (end < frame.width - 1 && isBlank(end)) end++;
  return { ...text, width: end - text.x };
}

/**
 * Gives each click on one pane a landmark, and also typing that goes into something newly opened. A click's box is
 * chosen when the next action begins, since what the click and the typing after it changed is known only then.
 */
export class PaneFollower {
  readonly history = new FrameHistory();
  readonly landmarks: Landmark[] = [];
  private click: Click | undefined;
  private typing: { id: number; before: Frame; lastAt: number } | undefined;
  /** Where text was typed, and how it looked. With a list, other text will be there. */
  private readonly typed: { area: Area; look: Pixels }[] = [];
  /** The screen as playback will last have checked it. */
  private lastChecked: Frame | undefined;

  constructor(
    private readonly kernel: Kernel,
    private readonly scale: number,
  ) {}

  /** `window` is the area of the window at that place, if that is known. */
  press(id: number, time: number, place: Point, window: Area | undefined): void {
    const [frame, ...earlier] = this.history.before(time);
    const region = frame && this.regionAround(place, frame, window);
    if (!frame || !region) return;
    this.click = { id, place, region, frame, ...hoverAt(place, [frame, ...earlier], region) };
    this.lastChecked = frame;
  }

  character(id: number, time: number): void {
    const frames = this.history.before(time);
    const before = this.typing?.before ?? frames[0];
    this.lastChecked ??= frames.at(-1);
    if (before) this.typing = { id: this.typing?.id ?? id, before, lastAt: time };
  }

  /** For any other key. */
  endTyping(time: number, windowAt: (place: Point) => Area | undefined): void {
    const { typing, click } = this;
    this.typing = undefined;
    const [after] = typing ? this.history.before(Math.min(time, typing.lastAt + ECHO_MS)) : [];
    if (!typing || !after) return;
    const texts = changedAreas(typing.before, after, wholeOf(after))
      .flatMap((area) => overlapOf(area, wholeOf(after)) ?? [])
      .filter(({ width, height }) => height <= TALLEST_LINE * this.scale && width > NARROWEST_TEXT_PX)
      .sort((a, b) => b.width - a.width)
      .map((area) => toEndOfField(after, area));
    const isInClickedField =
      click && texts.some((area) => isInside(click.place, grown(area, 16 * this.scale)));
    this.endClick(isInClickedField ? after : typing.before, isInClickedField ? texts : []);
    const [text] = texts;
    if (text && !isInClickedField) this.markTyping(typing, after, texts, windowAt(centreOf(text)));
    this.typed.push(...texts.map((area) => ({ area, look: cropOf(after, area) })));
  }

  /** `texts` is where the typing that followed it went. */
  endClick(after: Frame | undefined, texts: readonly Area[] = []): void {
    const { click } = this;
    this.click = undefined;
    if (!click) return;
    const { id, place, region, frame, unlit, lit, needsPointer } = click;
    // A field gains and loses its border and its caret, so its label is the better landmark.
    const unsteady = after && texts.length > 0 ? changedAreas(unlit, after, region) : [];
    const box = chooseBox(this.kernel, {
      place,
      region,
      frame: unlit,
      scale: this.scale,
      avoided: [...texts, ...this.typedIn(frame)],
      rank: (each) =>
        texts.length > 0
          ? Number(unsteady.some((area) => overlapOf(area, each)))
          : Number(!lit || !isInside(centreOf(each), lit)),
    });
    if (!box) return;
    const looks = [unlit, frame].map((each) => opaqueCropOf(each, box));
    // In the next pass it may still be as the click left it: with the focus, or in a window that is now active.
    const left =
      after?.width === frame.width && after.height === frame.height ? opaqueCropOf(after, box) : undefined;
    const likeness = left && compareEdges(looks[0] as Pixels, left);
    if (likeness && likeness.shape >= SAME_SHAPE && likeness.strength >= LEAST_STRENGTH) looks.push(left);
    this.landmarks.push({ id, centre: centreOf(box), looks, needsPointer });
  }

  /** Keys that follow a shortcut or a button must wait for the dialog that those opened. */
  private markTyping(
    { id, before }: { id: number; before: Frame },
    after: Frame,
    texts: readonly Area[],
    window: Area | undefined,
  ): void {
    const [text = wholeOf(after)] = texts;
    const place = { x: text.x, y: centreOf(text).y };
    const region = this.regionAround(place, before, window);
    if (!region || !this.lastChecked) return;
    const unsteady = changedAreas(before, after, region);
    const avoided = [...texts, ...unsteady, ...this.typedIn(before)];
    const box = chooseBox(this.kernel, {
      place,
      region,
      frame: before,
      scale: this.scale,
      avoided,
      rank: () => 0,
    });
    if (!box || compareEdges(cropOf(this.lastChecked, box), cropOf(before, box)).shape >= SAME_SHAPE) return;
    this.lastChecked = before;
    this.landmarks.push({
      id,
      centre: centreOf(box),
      looks: [opaqueCropOf(before, box)],
      needsPointer: false,
    });
  }

  /** The typed texts that are still to be seen. */
  private typedIn(frame: Frame): Area[] {
    return this.typed.flatMap(({ area, look }) =>
      compareEdges(look, cropOf(frame, area)).shape >= 0.5 ? area : [],
    );
  }

  /** What lies outside the window does not move with it. */
  private regionAround({ x, y }: Point, frame: Frame, window: Area | undefined): Area | undefined {
    const [across, down] = [Math.round(REACH.x * this.scale), Math.round(REACH.y * this.scale)];
    const near = overlapOf(
      { x: x - across, y: y - down, width: 2 * across, height: 2 * down },
      wholeOf(frame),
    );
    return near && window && isInside({ x, y }, window) ? overlapOf(near, window) : near;
  }
}
