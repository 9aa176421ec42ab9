/* Says, as a person would, how the most alike thing on the screen differs from a picture. */

import type { Area } from '../profile/points';
import type { Words } from '../text/words';
import { say } from '../text/words';
import type { Miss } from './finder';
import { type Kernel, LUMA } from './kernel';
import { align } from './loose/align';
import { patchesOf } from './loose/colours';
import { colourDistance, meanColourOf, readGrid } from './loose/grid';
import { errorOf, judge, type Verdict } from './loose/judge';
import { LooseSearch } from './loose/loose-search';
import { boxOf, DEGREE, uprightAt } from './loose/pose';
import { Subject } from './loose/subject';
import type { Pixels } from './picture';

/** A block that is off by more than this has changed. */
const CHANGED_BLOCK = 0.08;
const SMALL_PART = 0.06;
/** Something that the picture explains less well than this is something else. */
const RELATED = 0.6;
/** On a grid of so few cells, a button is still a button, but its word cannot be read. */
const BLURRED_CELLS = 200;
const SAME_COLOUR = 16;
const GREYED_OUT = say('sight.palerIfGreyed');
const IN_FULL = Number.POSITIVE_INFINITY;

export type Difference = Omit<Miss, 'distance'>;

/** One large change makes the others read a little off, so a slight one is named only where there is no marked one. */
function changesIn({
  pose: { angle, scale },
  colouring,
  backgroundChange,
}: Verdict): { why: Words; isShade: boolean }[] {
  const degrees = Math.round(Math.abs(angle) / DEGREE);
  const { opacity, lightening } = colouring;
  const changes = [
    { why: say('sight.backgroundDifferent'), by: backgroundChange, slight: 16, marked: 60 },
    { why: say('sight.palerIfGreyedOut'), by: 1 - opacity, slight: 0.05, marked: 0.25 },
    {
      why: say('sight.turned', { count: degrees }),
      by: degrees,
      slight: 1,
      marked: 2,
    },
    {
      why: say('sight.atPictureSize', { scale: Math.round(100 * scale) }),
      by: Math.abs(scale - 1),
      slight: 0.015,
      marked: 0.07,
    },
    {
      why: lightening > 0 ? say('sight.lighterIfUnder') : say('sight.darkerIfUnder'),
      by: Math.abs(lightening),
      slight: 8,
      marked: 255,
      isShade: true,
    },
  ].map((change) => ({ isShade: false, ...change }));
  const marked = changes.filter(({ by, marked }) => by >= marked);
  const slight = changes
    .filter(({ by, slight }) => by >= slight)
    .sort((a, b) => b.by / b.marked - a.by / a.marked);
  return marked.length > 0 ? marked : slight.slice(0, 1);
}

function describe(verdict: Verdict, limit: number): Pick<Miss, 'why' | 'isOtherShade'> {
  const { shapeError, contrastError, colouring, detail } = verdict;
  const part = detail.offShare <= SMALL_PART ? say('sight.smallPartDifferent') : say('sight.partDifferent');
  if (shapeError > Math.max(1, limit)) return { why: part };
  if (colouring.error > Math.max(1, limit))
    return { why: colouring.isGreyer ? GREYED_OUT : say('sight.coloursAreDifferent') };
  if (contrastError > Math.max(1, limit)) return { why: GREYED_OUT };
  const changes = changesIn(verdict);
  const [first, ...others] = changes.map(({ why }) => why);
  const isSame = detail.worst <= CHANGED_BLOCK;
  return {
    why: first
      ? others.reduce((before, next) => say('join.and', { before, next }), first)
      : isSame
        ? say('sight.drawnLittleDifferently')
        : part,
    isOtherShade: isSame && changes.every(({ isShade }) => isShade),
  };
}

const hasSameColours = ({ colouring }: Verdict): boolean => colouring.error <= 1 && colouring.opacity === 1;

/** The same button with another word is too unlike for a loose search to get as far as judging it. */
function rewordedAt(kernel: Kernel, subject: Subject, place: Area): Verdict | undefined {
  const pose = uprightAt(place);
  const sketch = subject.sketchFor(1, BLURRED_CELLS);
  const seen = readGrid(kernel, sketch, pose);
  const [face] = patchesOf(sketch);
  const isOfFace = (cells: number[]): boolean =>
    face !== undefined && colourDistance(face.colour, meanColourOf(seen, cells)) < SAME_COLOUR;
  // Any blank place has the colour of a link's background, but there that goes on all around.
  const isButton = isOfFace(face?.cells ?? []) && !isOfFace(sketch.around);
  if (!isButton && align(kernel, sketch, subject.mix, pose, 0).quality < RELATED) return undefined;
  const verdict = judge(kernel, subject, pose, IN_FULL);
  return isButton || verdict.colouring.error <= 1 ? { ...verdict, pose } : undefined;
}

/** Undefined if nothing is like it. A loose search takes errors up to `limit`. `leastUnlike` is where the exact search came nearest. */
export function differenceFrom(
  kernel: Kernel,
  picture: Pixels,
  limit: number,
  leastUnlike?: Area,
): Difference | undefined {
  const subject = new Subject(kernel, picture);
  const own = new LooseSearch(subject).verdicts(kernel, IN_FULL);
  // The search sees best in the picture's own colours, and needs plain brightness to see it in others.
  const all = [
    ...own,
    ...new LooseSearch(new Subject(kernel, picture, { mix: LUMA })).verdicts(kernel, IN_FULL),
  ];
  const byError = (a: Verdict, b: Verdict): number => errorOf(a) - errorOf(b);
  const [taken] = own.filter((each) => errorOf(each) <= limit).sort(byError);
  const verdict =
    taken ??
    all.filter(({ shapeError }) => shapeError <= 1).sort(byError)[0] ??
    all
      .filter((each) => each.quality >= RELATED && hasSameColours(each))
      .sort((a, b) => b.quality - a.quality)[0] ??
    (leastUnlike && rewordedAt(kernel, subject, leastUnlike));
  return (
    verdict && {
      ...boxOf(verdict.pose, picture),
      ...describe(verdict, limit),
      isAlike: true,
      isLooseMatch: verdict === taken,
    }
  );
}
