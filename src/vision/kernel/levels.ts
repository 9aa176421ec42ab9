/* The loose search's view of the screen: ever smaller grey copies of it, and the direction of the edges in each. */

/** For eight pixels: which of sixteen source bytes is left of each, the share of its right neighbour, and where those bytes begin. */
const TABLE_ENTRY_BYTES = 48;
/** An edge of this many levels over two pixels counts about two thirds. Anything much fainter is noise. */
const FAINT_EDGE = 5;
/** Below this many levels over two pixels, a place counts as flat. */
const FLAT = 10;
/** Sixteen of these add up within a byte. */
const FULL: f32 = 7;

export function mixed(one: v128, other: v128, share: v128): v128 {
  return i16x8.add(one, i16x8.q15mulr_sat_s(i16x8.sub(other, one), share));
}

function sourceOf(index: i32, ratio: f32): f32 {
  return (<f32>index + 0.5) * ratio - 0.5;
}

function shareOf(place: f32): i16 {
  return <i16>((place - floor(place)) * 32_767);
}

/** Shrinks by a ratio from 1 to 2, in place. `scratch` needs 7 bytes for each pixel of a row, and 256 more. */
export function shrink(
  tone: usize,
  width: i32,
  newWidth: i32,
  newHeight: i32,
  ratio: f32,
  scratch: usize,
): void {
  const table = scratch + width + 32;
  for (let x = 0; x < newWidth + 7; x++) {
    const entry = table + (x >> 3) * TABLE_ENTRY_BYTES + 2 * (x & 7);
    // A high byte that points outside the vector gives zero, which widens the pixel to 16 bits.
    store<u16>(entry, 0x8000 | (<i32>sourceOf(x, ratio) - <i32>sourceOf(x & ~7, ratio)));
    store<i16>(entry, shareOf(sourceOf(x, ratio)), 16);
    if ((x & 7) === 0) store<i32>(entry, <i32>sourceOf(x, ratio), 32);
  }
  for (let y = 0; y < newHeight; y++) {
    const above = tone + <i32>sourceOf(y, ratio) * width;
    const share = i16x8.splat(shareOf(sourceOf(y, ratio)));
    for (let x = 0; x < width; x += 16) {
      const low = mixed(v128.load8x8_u(above + x), v128.load8x8_u(above + width + x), share);
      const high = mixed(v128.load8x8_u(above + x, 8), v128.load8x8_u(above + width + x, 8), share);
      v128.store(scratch + x, i8x16.narrow_i16x8_u(low, high));
    }
    for (let x = 0, entry = table; x < newWidth; x += 8, entry += TABLE_ENTRY_BYTES) {
      const from = scratch + load<i32>(entry, 32);
      const picks = v128.load(entry);
      const left = i8x16.swizzle(v128.load(from), picks);
      const row = mixed(left, i8x16.swizzle(v128.load(from, 1), picks), v128.load(entry, 16));
      v128.store64_lane(tone + y * newWidth + x, i8x16.narrow_i16x8_u(row, row), 0);
    }
  }
}

function times(values: v128, factor: f32): v128 {
  return i16x8.q15mulr_sat_s(values, i16x8.splat(<i16>(factor * 32_768)));
}

function slope(at: usize, gap: i32): v128 {
  return i16x8.sub(v128.load8x8_u(at + gap), v128.load8x8_u(at - gap));
}

/** 131,072 over the root of each, to within 4%. Halving a float's bits halves its exponent, which nearly takes its root. */
function inverseRoots(squares: v128): v128 {
  const bits = f32x4.convert_i32x4_s(i32x4.add(squares, i32x4.splat(FAINT_EDGE * FAINT_EDGE)));
  const roots = i32x4.sub(i32x4.splat(0x5f37_59df + (17 << 23)), i32x4.shr_u(bits, 1));
  // Adding 2 to the 23rd leaves a float's nearest whole number in its lowest bits.
  return v128.and(f32x4.add(roots, f32x4.splat(8_388_608)), i32x4.splat(0xffff));
}

function storeEight(to: usize, values: v128): void {
  v128.store64_lane(to, i8x16.narrow_i16x8_s(values, values), 0);
}

/** Fills the planes that ../loose/features.ts describes, each `planeBytes` after the last. */
export function toEdges(tone: usize, width: i32, height: i32, planes: usize, planeBytes: usize): void {
  for (let at = width; at < width * (height - 1); at += 8) {
    const across = slope(tone + at, 1);
    const down = slope(tone + at, width);
    const firstPairs = i16x8.shuffle(across, down, 0, 8, 1, 9, 2, 10, 3, 11);
    const lastPairs = i16x8.shuffle(across, down, 4, 12, 5, 13, 6, 14, 7, 15);
    const firstSquares = i32x4.dot_i16x8_s(firstPairs, firstPairs);
    const lastSquares = i32x4.dot_i16x8_s(lastPairs, lastPairs);
    const inverse = i16x8.narrow_i32x4_s(inverseRoots(firstSquares), inverseRoots(lastSquares));
    // The edge's direction, with 16,384 for 1.
    const x = i16x8.shl(i16x8.q15mulr_sat_s(i16x8.shl(across, 7), inverse), 5);
    const y = i16x8.shl(i16x8.q15mulr_sat_s(i16x8.shl(down, 7), inverse), 5);
    const upright = i16x8.q15mulr_sat_s(i16x8.shr_s(i16x8.add(x, y), 1), i16x8.sub(x, y));
    const roughness = i16x8.min_s(
      i16x8.narrow_i32x4_s(firstSquares, lastSquares),
      i16x8.splat(<i16>(2 * FLAT * FLAT)),
    );
    const to = planes + at;
    storeEight(to, times(x, FULL / 16_384));
    storeEight(to + planeBytes, times(y, FULL / 16_384));
    storeEight(to + 2 * planeBytes, times(upright, FULL / 4096));
    storeEight(to + 3 * planeBytes, times(i16x8.q15mulr_sat_s(x, y), FULL / 4096));
    storeEight(
      to + 4 * planeBytes,
      i16x8.sub(i16x8.splat(<i16>FULL), times(roughness, FULL / <f32>(FLAT * FLAT))),
    );
  }
}
