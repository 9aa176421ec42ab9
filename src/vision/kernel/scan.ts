/* Scores every place of one level by a picture's features, and keeps the best in each tile of the screen. */

/** A group is how many of its features are added, the least score to go on with, and then an offset for each feature. */
const GROUP_FEATURES = 16;
const GROUP_BYTES = 8 + 4 * GROUP_FEATURES;
/** A tile is four floats: its best score, and the x, y and pose of that. */
const TILE_BYTES = 16;
/** Room for the scores of 32 places. */
const SCORES = memory.data(64, 16);

let tiles: usize = 0;
let tileColumns = 0;
let tileSide: f32 = 1;
let origin: f32 = 0;
let pixelSide: f32 = 1;

export function useTiles(at: usize, columns: i32, side: f32): void {
  tiles = at;
  tileColumns = columns;
  tileSide = side;
}

/** Where on the screen the middle of the level's first pixel is, and how large its pixels are there. */
export function useLevel(first: f32, side: f32): void {
  origin = first;
  pixelSide = side;
}

function keep(score: f32, column: i32, row: i32, pose: f32): void {
  const x = origin + <f32>column * pixelSide;
  const y = origin + <f32>row * pixelSide;
  const tile = tiles + TILE_BYTES * (<i32>(y / tileSide) * tileColumns + <i32>(x / tileSide));
  if (score > load<f32>(tile)) v128.store(tile, f32x4(score, x, y, pose));
}

/** Leaves the scores of 32 places side by side in SCORES, and returns a bit for each that passed the last group. */
function scoreBlock(place: usize, groups: usize, end: usize): i32 {
  let first = i16x8.splat(0);
  let second = first;
  let third = first;
  let fourth = first;
  let least = first;
  for (let group = groups; group < end; group += GROUP_BYTES) {
    let left = i8x16.splat(0);
    let right = left;
    let feature = group + 8;
    for (const lastAdded = feature + 4 * load<i32>(group); feature < lastAdded; feature += 4) {
      const at = place + load<i32>(feature);
      left = i8x16.add(left, v128.load(at));
      right = i8x16.add(right, v128.load(at, 16));
    }
    for (; feature < group + GROUP_BYTES; feature += 4) {
      const at = place + load<i32>(feature);
      left = i8x16.sub(left, v128.load(at));
      right = i8x16.sub(right, v128.load(at, 16));
    }
    first = i16x8.add(first, i16x8.extend_low_i8x16_s(left));
    second = i16x8.add(second, i16x8.extend_high_i8x16_s(left));
    third = i16x8.add(third, i16x8.extend_low_i8x16_s(right));
    fourth = i16x8.add(fourth, i16x8.extend_high_i8x16_s(right));
    least = v128.load16_splat(group, 4);
    const best = i16x8.max_s(i16x8.max_s(first, second), i16x8.max_s(third, fourth));
    if (!v128.any_true(i16x8.ge_s(best, least))) return 0;
  }
  v128.store(SCORES, first);
  v128.store(SCORES, second, 16);
  v128.store(SCORES, third, 32);
  v128.store(SCORES, fourth, 48);
  const low = i8x16.narrow_i16x8_s(i16x8.ge_s(first, least), i16x8.ge_s(second, least));
  const high = i8x16.narrow_i16x8_s(i16x8.ge_s(third, least), i16x8.ge_s(fourth, least));
  return i8x16.bitmask(low) | (i8x16.bitmask(high) << 16);
}

/** The places are those from `left` and `top` up to `right` and `bottom`. A score is kept as a share of `fullScore`. */
export function scan(
  planes: usize,
  width: i32,
  left: i32,
  top: i32,
  right: i32,
  bottom: i32,
  groups: usize,
  groupCount: i32,
  fullScore: f32,
  pose: f32,
): void {
  const end = groups + groupCount * GROUP_BYTES;
  for (let y = top; y < bottom; y++)
    for (let x = left; x < right; x += 32)
      for (let passed = scoreBlock(planes + y * width + x, groups, end); passed !== 0; passed &= passed - 1) {
        const lane = ctz(passed);
        if (x + lane < right) keep(<f32>load<i16>(SCORES + 2 * lane) / fullScore, x + lane, y, pose);
      }
}
