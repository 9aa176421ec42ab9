/* The first stage of a loose search: a rough score for every place, size and angle, on the vector path. */

import { after, type Kernel } from '../kernel';
import { type Features, featuresOf, GROUP_SIZE, REACH } from './features';
import { Level } from './level';
import { type Pose, RANGE } from './pose';
import type { Subject } from './subject';

/** From one size or angle to the next, the farthest feature moves by this many cells. */
const STEP_CELLS = 1.4;
const FULL_VALUE = 7;
/** A place is given up once its score is this far behind, times the root of the groups so far. */
const SLACK = 11;
const LEAST_SCORE = 0.42;
const TILE_WORDS = 4;

export interface Sizes {
  least: number;
  most: number;
}

/** So many steps that none is larger than `step`, with half of one left at each end. */
function spaced(least: number, most: number, step: number): number[] {
  const count = Math.max(1, Math.ceil((most - least) / step));
  return Array.from({ length: count }, (_, index) => least + ((index + 0.5) * (most - least)) / count);
}

export class Scanner {
  /** The side of the cells in which it sees the subject, in the picture's pixels. */
  readonly side: number;
  private readonly step: number;
  private readonly turns: (Features & { angle: number })[];

  constructor(private readonly subject: Subject) {
    const { width, height } = subject.extent;
    const radius = Math.hypot(width, height) / 2;
    // The work grows with the fourth power of how fine the cells are, so a small picture gets fewer of them.
    this.side = Math.max(
      1.5,
      Math.sqrt(0.3 * radius),
      Math.min(radius / (REACH - 1), Math.min(width, height) / 7),
    );
    this.step = STEP_CELLS / Math.min(REACH, radius / this.side);
    // An odd number, so that upright is among them.
    const count = Math.ceil((2 * RANGE.mostAngle) / this.step - 0.3) | 1;
    this.turns = spaced(-RANGE.mostAngle, RANGE.mostAngle, (2.001 * RANGE.mostAngle) / count).flatMap(
      (angle) => {
        const features = featuresOf(subject.draw(this.side, angle));
        return features ? [{ ...features, angle }] : [];
      },
    );
  }

  /** Poses in which the subject may be on the screen that the kernel holds, the likeliest first. */
  candidates(kernel: Kernel, { least, most }: Sizes, count: number): Pose[] {
    const { turns, side, subject } = this;
    if (turns.length === 0) return [];
    const tileSide = Math.max(12, Math.min(subject.extent.width, subject.extent.height) / 2);
    const tileColumns = Math.ceil(kernel.size.width / tileSide) + 2;
    const tileWords = TILE_WORDS * tileColumns * (Math.ceil(kernel.size.height / tileSide) + 2);
    const level = new Level(kernel, after(kernel.freeAt, 4 * tileWords), subject.mix);
    const tiles = (): Float32Array => new Float32Array(kernel.code.memory.buffer, kernel.freeAt, tileWords);
    tiles().fill(0);
    kernel.code.useTiles(kernel.freeAt, tileColumns, tileSide);
    const scales = spaced(
      Math.log(Math.max(least, 0.95 / side)),
      Math.log(Math.max(most, 1 / side)),
      this.step,
    ).map(Math.exp);
    let leastScore = LEAST_SCORE;
    for (const [index, scale] of scales.entries()) {
      level.shrinkTo(Math.max(1, side * scale));
      const freeAt = level.findEdges();
      kernel.code.useLevel(level.first, level.side);
      for (const [turn, features] of turns.entries())
        scan(kernel, level, freeAt, features, leastScore, index * turns.length + turn);
      leastScore = Math.max(leastScore, scoreToBeat(tiles(), count));
    }
    return bestOf(tiles(), leastScore)
      .slice(0, count)
      .flatMap(([, x = 0, y = 0, pose = 0]) => {
        const [scale = 1, turn] = [scales[Math.floor(pose / turns.length)], turns[pose % turns.length]];
        if (!turn) return [];
        const { anchor, angle } = turn;
        return { x: x - anchor.x * side * scale, y: y - anchor.y * side * scale, scale, angle, stretch: 1 };
      });
  }
}

function scan(
  kernel: Kernel,
  level: Level,
  freeAt: number,
  { list }: Features,
  leastScore: number,
  pose: number,
): void {
  const groups: number[] = [];
  const groupCount = list.length / GROUP_SIZE;
  let fullScore = 0;
  for (let done = 1; done <= groupCount; done++) {
    const group = list.slice(GROUP_SIZE * (done - 1), GROUP_SIZE * done).sort((a, b) => b.value - a.value);
    for (const { value } of group) fullScore += FULL_VALUE * Math.abs(value);
    groups.push(
      group.filter(({ value }) => value > 0).length,
      leastScore * fullScore - (done < groupCount ? SLACK * Math.sqrt(done) : 0),
      ...group.map(({ x, y, plane }) => plane * level.planeBytes + y * level.width + x),
    );
  }
  kernel.put(freeAt, Int32Array.from(groups));
  const [xs, ys] = [list.map(({ x }) => x), list.map(({ y }) => y)];
  const [left, top] = [1 - Math.min(0, ...xs), 1 - Math.min(0, ...ys)];
  const [right, bottom] = [level.width - 1 - Math.max(0, ...xs), level.height - 1 - Math.max(0, ...ys)];
  kernel.code.scan(
    level.planesAt,
    level.width,
    left,
    top,
    right,
    bottom,
    freeAt,
    groupCount,
    fullScore,
    pose,
  );
}

/** About the least score that is still among the candidates. */
function scoreToBeat(tiles: Float32Array, count: number): number {
  const counts = new Int32Array(100);
  for (let at = 0; at < tiles.length; at += TILE_WORDS) {
    if (tiles[at] === 0) continue;
    const percent = Math.min(99, Math.floor(100 * (tiles[at] ?? 0)));
    counts[percent] = (counts[percent] ?? 0) + 1;
  }
  let [percent, above] = [100, 0];
  while (percent > 0 && above < count) above += counts[--percent] ?? 0;
  return percent / 100;
}

function bestOf(tiles: Float32Array, leastScore: number): number[][] {
  const kept: number[][] = [];
  for (let at = 0; at < tiles.length; at += TILE_WORDS)
    if ((tiles[at] ?? 0) >= leastScore) kept.push([...tiles.subarray(at, at + TILE_WORDS)]);
  return kept.sort(([one = 0], [other = 0]) => other - one);
}
