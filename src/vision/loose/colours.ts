/* Whether a place has the subject's colours, allowing for a fade into the background and for being lit up. */

import { type Colour, colourDistance, meanColourOf } from './grid';
import type { Sketch } from './subject';

const OPACITIES = [1, 0.9, 0.8, 0.7, 0.6, 0.5, 0.45];
/** What lighting up may do: make it lighter or darker by so many levels, and more or less vivid by this factor. */
const LIT = { levels: 50, vividness: 1.35 } as const;
/** How far a hue may be off: this many levels, and this share of how vivid it is. */
const HUE = { levels: 10, share: 0.15 } as const;
const LEAST_SHARE = 0.04;

export const brightnessOf = ([blue, green, red]: Colour): number => (blue + green + red) / 3;

/** What is left of a colour without its grey. */
function chromaOf(colour: Colour): Colour {
  return colour.map((value) => value - brightnessOf(colour)) as Colour;
}

export const vividnessOf = (colour: Colour): number => Math.hypot(...chromaOf(colour));

/** At most 1 if `seen` has the hue of `wanted`, and is from `least` to `most` times as vivid. */
export function hueError(wanted: Colour, seen: Colour, least: number, most: number): number {
  const [own, there] = [chromaOf(wanted), chromaOf(seen)];
  const along = (own[0] * there[0] + own[1] * there[1] + own[2] * there[2]) / (vividnessOf(wanted) ** 2 + 1);
  const factor = Math.max(least, Math.min(most, along));
  const nearest = own.map((value) => factor * value) as Colour;
  return colourDistance(nearest, there) / (HUE.levels + HUE.share * vividnessOf(nearest));
}

export interface Patch {
  cells: number[];
  colour: Colour;
}

const patchesBySketch = new WeakMap<Sketch, Patch[]>();

/** The subject's main colours and the cells of each, the largest first. A mean over many cells is the same however the text is drawn. */
export function patchesOf(sketch: Sketch): Patch[] {
  const known = patchesBySketch.get(sketch);
  if (known) return known;
  const groups = new Map<string, number[]>();
  for (const index of sketch.core) {
    const colour = meanColourOf(sketch.cells, [index]);
    const key = [brightnessOf(colour) / 48, ...chromaOf(colour).map((value) => value / 64)]
      .map(Math.round)
      .join();
    (groups.get(key) ?? groups.set(key, []).get(key))?.push(index);
  }
  const patches = [...groups.values()]
    .sort((a, b) => b.length - a.length)
    .filter(({ length }, rank) => rank < 2 || length >= LEAST_SHARE * sketch.core.length)
    .map((cells) => ({ cells, colour: meanColourOf(sketch.cells, cells) }));
  patchesBySketch.set(sketch, patches);
  return patches;
}

export interface Colouring {
  /** At most 1 if the colours are the subject's. */
  error: number;
  opacity: number;
  /** How much lighter its main colour is than the fade explains. */
  lightening: number;
  /** It has lost some of its colour, and gained no other. */
  isGreyer: boolean;
}

export function compareColours(sketch: Sketch, seen: Float32Array, background: Colour): Colouring {
  const pairs = patchesOf(sketch).map(({ cells, colour }) => ({ colour, there: meanColourOf(seen, cells) }));
  const colourings = OPACITIES.map((opacity) => {
    let [error, lightening, misfit]: [number, number | undefined, number] = [0, undefined, 0];
    for (const { colour, there } of pairs) {
      const faded = colour.map(
        (value, channel) => opacity * value + (1 - opacity) * (background[channel] ?? 0),
      ) as Colour;
      const lighter = brightnessOf(there) - brightnessOf(faded);
      // It is either faded or lit up. Allowing all of both would let any colour pass for any other.
      const vividness = 1 + (LIT.vividness - 1) * opacity;
      error = Math.max(
        error,
        hueError(faded, there, 1 / vividness, vividness),
        Math.abs(lighter) / (LIT.levels * opacity),
      );
      lightening ??= lighter;
      misfit += colourDistance(faded, there);
    }
    return { error, opacity, lightening: lightening ?? 0, misfit };
  });
  const best = colourings.reduce((one, other) => (other.misfit < one.misfit ? other : one));
  const [own = 0, seenAtMost = 0] = [pairs.map(({ colour }) => colour), pairs.map(({ there }) => there)].map(
    (colours) => Math.max(0, ...colours.map(vividnessOf)),
  );
  const keepsHues = pairs.every(({ colour, there }) => hueError(colour, there, 0, 1 / LIT.vividness) <= 1);
  const isGreyer = own > 2 * HUE.levels && (keepsHues || seenAtMost < own / 4);
  return { ...best, isGreyer, error: Math.min(...colourings.map(({ error }) => error)) };
}
