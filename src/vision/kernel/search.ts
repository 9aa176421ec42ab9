/*
 * The inner loops, in AssemblyScript, compiled to WebAssembly with vector instructions. The caller lays out the
 * memory (../kernel.ts) and leaves 64 bytes free after everything, since loads and stores run past the end.
 */

const LOW_BYTES = i16x8(255, 255, 255, 255, 255, 255, 255, 255);
const LANE_BITS = i32x4(1, 2, 4, 8);
/** See `Pattern` in ../kernel.ts. */
const PROBE_BYTES = 8;
const CELL_BYTES = 24;
/** The telling probes are dark and bright in turn. For each, its offset, and a vector of the level that a place may not go past. */
const LIMIT_BYTES = 32;
const LIMITS = memory.data(32 * LIMIT_BYTES, 16);

function toneOfFour(at: usize, blueAndRedWeights: v128, greenWeight: v128): v128 {
  const pixels = v128.load(at);
  const blueAndRed = i32x4.dot_i16x8_s(v128.and(pixels, LOW_BYTES), blueAndRedWeights);
  return i32x4.shr_u(i32x4.add(blueAndRed, i32x4.dot_i16x8_s(i16x8.shr_u(pixels, 8), greenWeight)), 8);
}

/** One byte for each pixel, mixed from its channels by weights that add up to 256. */
export function toTone(pixels: usize, tone: usize, count: usize, blue: i32, green: i32, red: i32): void {
  const outer = i32x4.splat(blue | (red << 16));
  const middle = i32x4.splat(green);
  for (let at = pixels, to = tone; to < tone + count; at += 64, to += 16) {
    const low = i16x8.narrow_i32x4_u(toneOfFour(at, outer, middle), toneOfFour(at + 16, outer, middle));
    const high = i16x8.narrow_i32x4_u(toneOfFour(at + 32, outer, middle), toneOfFour(at + 48, outer, middle));
    v128.store(to, i8x16.narrow_i16x8_u(low, high));
  }
}

/** Each value becomes the mean of itself and the one `gap` further on. */
export function smooth(luma: usize, count: i32, gap: i32): void {
  for (let at = 0; at < count - gap; at += 16)
    v128.store(luma + at, i8x16.avgr_u(v128.load(luma + at), v128.load(luma + at + gap)));
}

/** As `smooth` with gaps of 1, 1 and 2 steps, in one pass. */
export function smoothThrice(luma: usize, count: i32, step: i32): void {
  for (let at = luma, end = luma + max(0, count - 4 * step); at < end; at += 16) {
    const second = v128.load(at + step);
    const third = v128.load(at + 2 * step);
    const fourth = v128.load(at + 3 * step);
    const near = i8x16.avgr_u(i8x16.avgr_u(v128.load(at), second), i8x16.avgr_u(second, third));
    const far = i8x16.avgr_u(i8x16.avgr_u(third, fourth), i8x16.avgr_u(fourth, v128.load(at + 4 * step)));
    v128.store(at, i8x16.avgr_u(near, far));
  }
}

function difference(one: v128, other: v128): v128 {
  return v128.or(i8x16.sub_sat_u(one, other), i8x16.sub_sat_u(other, one));
}

function allowance(bound: i32, leeway: i32): v128 {
  return i8x16.splat(<i8>min(255, (bound * leeway) >> 8));
}

/** Not zero in the lanes that are too far from what is expected. */
function excess(at: usize, expected: v128, allowed: v128): v128 {
  return i8x16.sub_sat_u(difference(v128.load(at), expected), allowed);
}

let screenPixels: usize = 0;
let screenLuma: usize = 0;
let stride = 0;
let probes: usize = 0;
let probeCount = 0;
let tellingCount = 0;
let cells: usize = 0;
let cellCount = 0;
/** Where the last place failed, which is near where the next will. It keeps flat and repeating screens quick. */
let suspectProbe = 0;
let suspectCell = 0;
let doCellsFail = false;

export function useScreen(pixels: usize, luma: usize, width: i32): void {
  screenPixels = pixels;
  screenLuma = luma;
  stride = width;
}

/** The memory is a copy, and each record's x and y are replaced by an offset into this screen. */
export function usePattern(probesAt: usize, all: i32, telling: i32, cellsAt: usize, count: i32): void {
  probes = probesAt;
  probeCount = all;
  tellingCount = telling;
  cells = cellsAt;
  cellCount = count;
  suspectProbe = 0;
  suspectCell = 0;
  doCellsFail = false;
  for (let index = 0; index < all + count; index++) {
    const at = index < all ? probes + index * PROBE_BYTES : cells + (index - all) * CELL_BYTES;
    store<i32>(at, <i32>load<u16>(at) + <i32>load<u16>(at, 2) * stride);
  }
}

function probeExcess(place: i32, index: i32, bound: i32): v128 {
  const probe = probes + index * PROBE_BYTES;
  return excess(
    screenLuma + place + load<i32>(probe),
    v128.load8_splat(probe, 4),
    allowance(bound, load<u16>(probe, 6)),
  );
}

/** The middle, and then one before it and one after it in turn, going round at the ends. */
function around(middle: i32, turn: i32, count: i32): i32 {
  const index = middle + ((turn >> 1) ^ -(turn & 1));
  return index < 0 ? index + count : index >= count ? index - count : index;
}

/** Of 16 places side by side, those that still stand after these probes. They are tried outwards from the suspect. */
function sift(place: i32, standing: i32, bound: i32): i32 {
  let fallen = i8x16.splat(0);
  let left = standing;
  for (let tried = 0, count = probeCount - tellingCount; tried < count; tried++) {
    const index = around(suspectProbe, tried, count);
    fallen = v128.or(fallen, probeExcess(place, tellingCount + index, bound));
    left &= i8x16.bitmask(i8x16.eq(fallen, i8x16.splat(0)));
    if (left === 0) {
      suspectProbe = index;
      doCellsFail = false;
      break;
    }
  }
  return left;
}

/** For blue, green and red: how far the cell's sum is from the picture's, times 256. */
function cellError(place: i32, cell: usize): v128 {
  let sums = i16x8.splat(0);
  let at = screenPixels + 4 * (place + load<i32>(cell));
  for (let mask = <i32>load<u16>(cell, 4); mask !== 0; mask >>= 4, at += 4 * stride) {
    const row = v128.and(v128.load(at), i32x4.eq(v128.and(i32x4.splat(mask), LANE_BITS), LANE_BITS));
    sums = i16x8.add(sums, i16x8.add(i16x8.extend_low_i8x16_u(row), i16x8.extend_high_i8x16_u(row)));
  }
  const total = i32x4.add(i32x4.extend_low_i16x8_u(sums), i32x4.extend_high_i16x8_u(sums));
  const error = i32x4.abs(i32x4.sub(total, v128.load16x4_u(cell, 8)));
  return i32x4.replace_lane(i32x4.shl(error, 8), 3, 0);
}

function doCellsPass(place: i32, bound: i32): bool {
  for (let tried = 0; tried < cellCount; tried++) {
    const index = around(suspectCell, tried, cellCount);
    const cell = cells + index * CELL_BYTES;
    const allowed = i32x4.mul(v128.load16x4_u(cell, 16), i32x4.splat(bound));
    if (v128.any_true(i32x4.gt_s(cellError(place, cell), allowed))) {
      suspectCell = index;
      doCellsFail = true;
      return false;
    }
  }
  return true;
}

function siftCells(place: i32, standing: i32, bound: i32): i32 {
  let left = standing;
  for (let rest = standing; rest !== 0; rest &= rest - 1)
    if (!doCellsPass(place + ctz(rest), bound)) left ^= 1 << ctz(rest);
  return left;
}

function leastBound(error: i32, leeway: i32): i32 {
  return (error + leeway - 1) / leeway;
}

/** The least bound that this place passes. */
export function distanceAt(place: i32): i32 {
  let worst = 0;
  for (let probe = probes; probe < probes + probeCount * PROBE_BYTES; probe += PROBE_BYTES) {
    const error = abs(<i32>load<u8>(screenLuma + place + load<i32>(probe)) - <i32>load<u8>(probe, 4)) << 8;
    if (error > worst * <i32>load<u16>(probe, 6)) worst = leastBound(error, load<u16>(probe, 6));
  }
  for (let cell = cells; cell < cells + cellCount * CELL_BYTES; cell += CELL_BYTES) {
    const error = cellError(place, cell);
    worst = max(worst, leastBound(i32x4.extract_lane(error, 0), load<u16>(cell, 16)));
    worst = max(worst, leastBound(i32x4.extract_lane(error, 1), load<u16>(cell, 18)));
    worst = max(worst, leastBound(i32x4.extract_lane(error, 2), load<u16>(cell, 20)));
  }
  return worst;
}

/** Of 16 places, those outside every rectangle. Each is four numbers: left, top, right and bottom, inclusive. */
function outside(x: i32, y: i32, rectangles: usize, count: i32): i32 {
  let left = 0xffff;
  for (let at = rectangles; at < rectangles + 16 * count; at += 16) {
    const from = max(0, load<i32>(at) - x);
    const to = min(15, load<i32>(at, 8) - x);
    if (from <= to && y >= load<i32>(at, 4) && y <= load<i32>(at, 12)) left &= ~((2 << to) - (1 << from));
  }
  return left;
}

function setLimits(bound: i32): void {
  for (let index = 0; index < tellingCount; index++) {
    const probe = probes + index * PROBE_BYTES;
    const expected = v128.load8_splat(probe, 4);
    const allowed = allowance(bound, load<u16>(probe, 6));
    const limit = LIMITS + index * LIMIT_BYTES;
    store<i32>(limit, load<i32>(probe));
    v128.store(
      limit,
      index & 1 ? i8x16.sub_sat_u(expected, allowed) : i8x16.add_sat_u(expected, allowed),
      16,
    );
  }
}

function standingOf(fallen: v128): u64 {
  return <u64>i8x16.bitmask(i8x16.eq(fallen, i8x16.splat(0)));
}

/** Of 64 places side by side, those where no dark probe is too bright and no bright one too dark. This rules out nearly all. */
function sweep(place: usize): u64 {
  let first = i8x16.splat(0);
  let second = first;
  let third = first;
  let fourth = first;
  for (let limit = LIMITS, end = LIMITS + tellingCount * LIMIT_BYTES; limit < end; limit += 2 * LIMIT_BYTES) {
    const dark = place + load<i32>(limit);
    const bright = place + load<i32>(limit, LIMIT_BYTES);
    const most = v128.load(limit, 16);
    const least = v128.load(limit, LIMIT_BYTES + 16);
    first = v128.or(
      first,
      v128.or(i8x16.sub_sat_u(v128.load(dark), most), i8x16.sub_sat_u(least, v128.load(bright))),
    );
    second = v128.or(
      second,
      v128.or(i8x16.sub_sat_u(v128.load(dark, 16), most), i8x16.sub_sat_u(least, v128.load(bright, 16))),
    );
    third = v128.or(
      third,
      v128.or(i8x16.sub_sat_u(v128.load(dark, 32), most), i8x16.sub_sat_u(least, v128.load(bright, 32))),
    );
    fourth = v128.or(
      fourth,
      v128.or(i8x16.sub_sat_u(v128.load(dark, 48), most), i8x16.sub_sat_u(least, v128.load(bright, 48))),
    );
    if (i8x16.all_true(i8x16.min_u(i8x16.min_u(first, second), i8x16.min_u(third, fourth)))) return 0;
  }
  return (
    standingOf(first) | (standingOf(second) << 16) | (standingOf(third) << 32) | (standingOf(fourth) << 48)
  );
}

/** The place with the least distance within the bound, and of those the first; -1 if there is none. */
export function search(columns: i32, rows: i32, firstBound: i32, barred: usize, barredCount: i32): i32 {
  let bound = firstBound;
  let best = -1;
  setLimits(bound);
  for (let y = 0; y < rows; y++)
    for (let left = 0; left < columns; left += 64)
      for (
        let x = left, swept = sweep(screenLuma + y * stride + left);
        swept !== 0 && x < columns;
        x += 16, swept >>= 16
      ) {
        const place = y * stride + x;
        let standing = <i32>swept & ((1 << min(16, columns - x)) - 1);
        if (standing !== 0) standing &= outside(x, y, barred, barredCount);
        while (standing !== 0) {
          const areCellsFirst = doCellsFail;
          if (areCellsFirst) standing = siftCells(place, standing, bound);
          if (standing !== 0) standing = sift(place, standing, bound);
          if (!areCellsFirst) standing = siftCells(place, standing, bound);
          if (standing === 0) break;
          const distance = distanceAt(place + ctz(standing));
          if (distance <= bound) {
            if (distance === 0) return place + ctz(standing);
            best = place + ctz(standing);
            bound = distance - 1;
            setLimits(bound);
          }
          standing &= standing - 1;
        }
      }
  return best;
}

/** The stretches of one row that are within the tolerance of a colour: start, end and summed difference of each. */
export function stretchesOf(row: usize, width: i32, colour: i32, tolerance: i32, out: usize): i32 {
  const wanted = i32x4.splat(colour);
  const allowed = i32x4.splat((tolerance * 0x01_0101) | 0xff00_0000);
  let count = 0;
  for (let x = 0; x < width; ) {
    const near = i32x4.bitmask(i32x4.eq(excess(row + 4 * x, wanted, allowed), i32x4.splat(0)));
    x += near === 0 ? 4 : ctz(near);
    if (near === 0 || x >= width) continue;
    const stretch = out + 12 * count++;
    store<i32>(stretch, x);
    let sum = 0;
    for (; x < width; x++) {
      const apart = i32x4.extract_lane(difference(v128.load32_zero(row + 4 * x), wanted), 0);
      const most = max(apart & 255, max((apart >> 8) & 255, (apart >> 16) & 255));
      if (most > tolerance) break;
      sum += most;
    }
    store<i32>(stretch, x, 4);
    store<i32>(stretch, sum, 8);
  }
  return count;
}
