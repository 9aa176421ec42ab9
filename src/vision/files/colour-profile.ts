/* ICC profiles of the kind that screens have, three curves and a matrix, and the way from one to sRGB. */

import { Failure } from '../../profile/errors';
import { say } from '../../text/words';

/** From a stored level to an amount of light, both from 0 to 1. */
type Curve = (level: number) => number;

export interface ColourSpace {
  /** For red, green and blue, or one for all. */
  curves: Curve[];
  /** The X, Y and Z of red, green and blue, in the light of D50. Without them, they are sRGB's. */
  primaries?: number[][];
}

const SRGB_FROM_XYZ = [
  [3.133_856, -1.616_867, -0.490_615],
  [-0.978_768, 1.916_142, 0.033_454],
  [0.071_945, -0.228_991, 1.405_243],
];
const AT = { space: 16, connection: 20, tagCount: 128, tags: 132 } as const;
const TAG_BYTES = 12;
/** By the number of a parametric curve's formula. */
const PARAMETER_COUNTS = [1, 3, 4, 5, 7];
const LIGHT_STEPS = 16_384;

const fixedAt = (data: Buffer, at: number): number => data.readInt32BE(at) / 65_536;

function curveOf(data: Buffer): Curve {
  if (data.toString('latin1', 0, 4) === 'para') {
    const formula = data.readUInt16BE(8);
    const parameters = Array.from({ length: PARAMETER_COUNTS[formula] ?? 0 }, (_, index) =>
      fixedAt(data, 12 + 4 * index),
    );
    const [power = 1, a = 1, b = 0, c = 0, d = 0, e = 0, f = 0] = parameters;
    const bend = (level: number): number => Math.max(0, a * level + b) ** power;
    return formula < 3
      ? (level) => bend(level) + c
      : (level) => (level >= d ? bend(level) + e : c * level + f);
  }
  const table = Array.from({ length: Math.min(65_536, data.readUInt32BE(8)) }, (_, index) =>
    data.readUInt16BE(12 + 2 * index),
  );
  if (table.length < 2) return (level) => level ** ((table[0] ?? 256) / 256);
  return (level) => {
    const place = level * (table.length - 1);
    const [below = 0, above = below] = table.slice(Math.floor(place), Math.floor(place) + 2);
    return (below + (above - below) * (place % 1)) / 65_535;
  };
}

function spaceOf(profile: Buffer): ColourSpace | undefined {
  const wordAt = (at: number): string => profile.toString('latin1', at, at + 4);
  const tags = new Map<string, Buffer>();
  for (let index = 0, at = AT.tags; index < profile.readUInt32BE(AT.tagCount); index++, at += TAG_BYTES)
    tags.set(wordAt(at), profile.subarray(profile.readUInt32BE(at + 4)));
  const all = (...names: string[]): Buffer[] => names.flatMap((name) => tags.get(name) ?? []);
  if (wordAt(AT.connection) !== 'XYZ ') return undefined;
  if (wordAt(AT.space) === 'GRAY' && tags.has('kTRC')) return { curves: all('kTRC').map(curveOf) };
  const curves = all('rTRC', 'gTRC', 'bTRC').map(curveOf);
  const primaries = all('rXYZ', 'gXYZ', 'bXYZ').map((data) => [8, 12, 16].map((at) => fixedAt(data, at)));
  return curves.length === 3 && primaries.length === 3 ? { curves, primaries } : undefined;
}

export function readColourProfile(profile: Buffer): ColourSpace {
  let space: ColourSpace | undefined;
  try {
    space = spaceOf(profile);
  } catch {
    throw new Failure(say('profile.colourProfileDamaged'));
  }
  if (!space) throw new Failure(say('profile.colourProfileNot'));
  return space;
}

const srgbLevelOf = (light: number): number =>
  light <= 0.003_130_8 ? 12.92 * light : 1.055 * light ** (1 / 2.4) - 0.055;

/** In place. The bytes are blue, green, red and alpha. */
export function convertToSrgb(bytes: Uint8Array, { curves, primaries }: ColourSpace): void {
  const [red, green, blue] = [0, 1, 2].map((channel) =>
    Float32Array.from({ length: 256 }, (_, level) => (curves[channel] ?? curves[0])?.(level / 255) ?? 0),
  );
  const matrix = SRGB_FROM_XYZ.flatMap((row, to) =>
    [0, 1, 2].map((from) =>
      primaries
        ? row.reduce((sum, share, axis) => sum + share * (primaries[from]?.[axis] ?? 0), 0)
        : Number(from === to),
    ),
  );
  const levels = Uint8Array.from({ length: LIGHT_STEPS + 1 }, (_, step) =>
    Math.round(255 * srgbLevelOf(step / LIGHT_STEPS)),
  );
  const converted = (stored: ArrayLike<number>, at: number, to: number): number => {
    const light =
      (matrix[3 * to] ?? 0) * (red?.[stored[at + 2] ?? 0] ?? 0) +
      (matrix[3 * to + 1] ?? 0) * (green?.[stored[at + 1] ?? 0] ?? 0) +
      (matrix[3 * to + 2] ?? 0) * (blue?.[stored[at] ?? 0] ?? 0);
    return levels[Math.round(LIGHT_STEPS * Math.max(0, Math.min(1, light)))] ?? 0;
  };
  // A profile that is sRGB but for its rounding must change nothing, since a tolerance of 0 asks for the same pixels.
  const keeps = (stored: number[]): boolean =>
    [0, 1, 2].every((to) => Math.abs(converted(stored, 0, to) - (stored[2 - to] ?? 0)) <= 2);
  const trials = [16, 64, 128, 240].flatMap((level) => [
    [level, 64, 64],
    [64, level, 64],
    [64, 64, level],
  ]);
  if (trials.every(keeps)) return;
  const stored = Uint8Array.from(bytes);
  for (let at = 0; at < bytes.length; at += 4)
    for (let to = 0; to < 3; to++) bytes[at + 2 - to] = converted(stored, at, to);
}
