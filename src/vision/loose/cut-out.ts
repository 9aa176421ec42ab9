/* Tells the thing in a picture from the background that its box happens to include. */

import { isOpaque, type Pixels } from '../picture';

/** A colour this near to one in the corners is the background's. */
const NEAR = 18;
/** A gradient changes by at most this much from pixel to pixel, and strays at most so far from the corners' colours. */
const GRADIENT = { step: 2, stray: 48 } as const;
/** The share of each side that a corner takes. */
const CORNER = 0.12;
/** Text falls into many pieces, and a thing is mostly one. */
const LEAST_MAIN_PIECE = 0.7;
/** Shares of the box. A white or black sign that is smaller than `bulky` is known by the colour behind it. */
const SHARE = { least: 0.04, bulky: 0.35 } as const;
const GREYISH = 32;
/** A shadow keeps at least this share of the light, darkens by at most this much a pixel, and reaches this share of the box's side. */
const SHADOW = { leastLight: 0.35, step: 30, reach: 0.12, offHue: 9 } as const;

type Rgb = readonly [number, number, number];
const rgbAt = ({ bytes }: Pixels, index: number): Rgb => [
  bytes[4 * index] ?? 0,
  bytes[4 * index + 1] ?? 0,
  bytes[4 * index + 2] ?? 0,
];
const apart = (one: Rgb, other: Rgb): number =>
  Math.max(Math.abs(one[0] - other[0]), Math.abs(one[1] - other[1]), Math.abs(one[2] - other[2]));
const sumOf = ([blue, green, red]: Rgb): number => blue + green + red;
const keyOf = ([blue, green, red]: Rgb): number => ((blue >> 3) << 10) | ((green >> 3) << 5) | (red >> 3);

/** The different colours in each corner. */
function cornersOf(picture: Pixels): Rgb[][] {
  const { width, height } = picture;
  return [0, 1, 2, 3].map((corner) => {
    const colours = new Map<number, Rgb>();
    for (let y = 0; y < CORNER * height; y++)
      for (let x = 0; x / width + y / height < CORNER; x++) {
        const rgb = rgbAt(
          picture,
          (corner & 2 ? height - 1 - y : y) * width + (corner & 1 ? width - 1 - x : x),
        );
        colours.set(keyOf(rgb), rgb);
      }
    return [...colours.values()];
  });
}

/** A tight box has the thing's own rim in its corners too, so only what goes on from the very corner counts. */
function backgroundColoursOf(picture: Pixels): Rgb[] {
  const { width, height } = picture;
  const corners = cornersOf(picture);
  const border = borderOf(picture).map((index) => rgbAt(picture, index));
  const tips = [0, width - 1, (height - 1) * width, height * width - 1].map((index) => rgbAt(picture, index));
  const isTextured =
    border.filter((rgb, index) => apart(rgb, border[index - 1] ?? rgb) > GRADIENT.step).length >
    border.length / 6;
  const isShared = (rgb: Rgb): boolean =>
    corners.filter((corner) => corner.some((other) => apart(rgb, other) <= NEAR)).length >= 2;
  return (isTextured ? corners.flat() : tips).filter(isShared);
}

/** Once round, in order. */
function borderOf({ width, height }: Pixels): number[] {
  const along = (count: number, indexOf: (step: number) => number): number[] =>
    Array.from({ length: count }, (_, step) => indexOf(step));
  return [
    ...along(width, (x) => x),
    ...along(height, (y) => y * width + width - 1),
    ...along(width, (x) => height * width - 1 - x),
    ...along(height, (y) => (height - 1 - y) * width),
  ];
}

/** Sets `mask` to 0 outwards from these pixels, wherever `spreads` allows. Returns how many it has set. */
function flood(
  mask: Uint8Array,
  width: number,
  seeds: number[],
  spreads: (to: number, from: number) => boolean,
): number {
  const queue: number[] = [];
  const visit = (to: number, from: number): void => {
    if (mask[to] !== 1 || !spreads(to, from)) return;
    mask[to] = 0;
    queue.push(to);
  };
  for (const seed of seeds) visit(seed, -1);
  for (const at of queue) {
    if (at % width > 0) visit(at - 1, at);
    if (at % width < width - 1) visit(at + 1, at);
    visit(at - width, at);
    visit(at + width, at);
  }
  return queue.length;
}

/** Whether it is that colour with less light on it. */
function isShadeOf(rgb: Rgb, lit: Rgb): boolean {
  const light = sumOf(rgb) / (sumOf(lit) + 1);
  const shade: Rgb = [light * lit[0], light * lit[1], light * lit[2]];
  return light >= SHADOW.leastLight && light <= 1 && apart(rgb, shade) <= SHADOW.offHue;
}

/** A shadow lets the ground show through, so on another ground it has other colours. It begins softly, where a thing's own edge is sharp. */
function cutShadow(picture: Pixels, mask: Uint8Array, background: Rgb[]): void {
  const { width, height } = picture;
  const neighboursOf = (at: number): number[] => [
    ...(at % width > 0 ? [at - 1] : []),
    ...(at % width < width - 1 ? [at + 1] : []),
    at - width,
    at + width,
  ];
  let front = [...mask.keys()].filter((at) => mask[at] === 0 && neighboursOf(at).some((to) => mask[to]));
  for (let depth = 0; depth < SHADOW.reach * Math.min(width, height); depth++)
    front = front.flatMap((from) =>
      neighboursOf(from).filter((to) => {
        if (mask[to] !== 1) return false;
        const [rgb, outer] = [rgbAt(picture, to), rgbAt(picture, from)];
        // It deepens with every pixel. A stripe in a darker shade does not.
        const deepens = sumOf(rgb) < sumOf(outer) && apart(rgb, outer) <= SHADOW.step;
        const isShadow = deepens && background.some((lit) => isShadeOf(rgb, lit));
        if (isShadow) mask[to] = 0;
        return isShadow;
      }),
    );
}

function isSeparable(picture: Pixels, mask: Uint8Array, background: Rgb): boolean {
  const own = [...mask.keys()].filter((index) => mask[index]);
  const rest = mask.slice();
  const mainPiece = own.reduce(
    (most, index) => Math.max(most, rest[index] ? flood(rest, picture.width, [index], () => true) : 0),
    0,
  );
  if (own.length < SHARE.least * mask.length || mainPiece < LEAST_MAIN_PIECE * own.length) return false;
  if (own.length >= SHARE.bulky * mask.length) return true;
  const colours = own.map((index) => rgbAt(picture, index));
  const boldest = colours.reduce((best, rgb) =>
    apart(rgb, background) > apart(best, background) ? rgb : best,
  );
  if (Math.max(...boldest) - Math.min(...boldest) > GREYISH) return true;
  // A sign has no colours but blends of its own with the background.
  const isBlend = (rgb: Rgb): boolean => {
    const share = apart(rgb, background) / apart(boldest, background);
    return background.every(
      (from, channel) =>
        Math.abs(from + share * ((boldest[channel] ?? 0) - from) - (rgb[channel] ?? 0)) <= GREYISH,
    );
  };
  return colours.filter(isBlend).length < 0.9 * own.length;
}

export function opaqueMaskOf({ width, height, bytes }: Pixels): Uint8Array {
  return new Uint8Array(width * height).map((_, index) => Number(isOpaque(bytes[4 * index + 3] ?? 0)));
}

export interface CutOut {
  /** 1 for each pixel that is not background. */
  mask: Uint8Array;
  /** False if the background is part of what is meant, as it is behind a word. */
  isSeparable: boolean;
}

export function cutOut(picture: Pixels): CutOut {
  const { width } = picture;
  const mask = opaqueMaskOf(picture);
  if (mask.includes(0)) return { mask, isSeparable: true };
  const background = backgroundColoursOf(picture);
  const distances = new Map<number, number>();
  const fromBackground = (rgb: Rgb): number => {
    const distance = distances.get(keyOf(rgb)) ?? Math.min(...background.map((each) => apart(rgb, each)));
    distances.set(keyOf(rgb), distance);
    return distance;
  };
  flood(mask, width, borderOf(picture), (to, from) => {
    const rgb = rgbAt(picture, to);
    const isSmooth = from >= 0 && apart(rgb, rgbAt(picture, from)) <= GRADIENT.step;
    return fromBackground(rgb) <= (isSmooth ? GRADIENT.stray : NEAR);
  });
  if (!background[0] || !isSeparable(picture, mask, background[0])) return { mask, isSeparable: false };
  cutShadow(picture, mask, background);
  return { mask, isSeparable: true };
}
