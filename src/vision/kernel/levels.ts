/* The loose search's view of the screen: ever smaller grey copies of it, and the direction of the edges in each. */

/** For eight pixels: which of sixteen source bytes is left of each, and the share of its right neighbour. */
const TABLE_ENTRY_BYTES = 32;
/** An edge of this many levels over two pixels counts about two thirds. Anything much fainter is noise. */
const FAINT_EDGE: f32 = 5;
/** Below this many levels over two pixels, a place counts as flat. */
const FLAT: f32 = 10;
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

/** Shrinks by a ratio from 1 to 2, in place. `scratch` needs 5 bytes for each pixel of a row, and 128 more. */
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
  }
  for (let y = 0; y < newHeight; y++) {
    const above = tone + <i32>sourceOf(y, ratio) * width;
    const share = i16x8.splat(shareOf(sourceOf(y, ratio)));
    for (let x = 0; x < width; x += 8) {
      const row = mixed(v128.load8x8_u(above + x), v128.load8x8_u(above + width + x), share);
      v128.store64_lane(scratch + x, i8x16.narrow_i16x8_u(row, row), 0);
    }
    for (let x = 0, entry = table; x < newWidth; x += 8, entry += TABLE_ENTRY_BYTES) {
      const from = scratch + <i32>sourceOf(x, ratio);
      const picks = v128.load(entry);
      const left = i8x16.swizzle(v128.load(from), picks);
      const row = mixed(left, i8x16.swizzle(v128.load(from, 1), picks), v128.load(entry, 16));
      v128.store64_lane(tone + y * newWidth + x, i8x16.narrow_i16x8_u(row, row), 0);
    }
  }
}

/** Adding 1.5 times 2 to the 23rd leaves a float's nearest whole number in its lowest bits. */
function storeRounded(to: usize, values: v128): void {
  const bits = f32x4.add(values, f32x4.splat(12_582_912));
  v128.store32_lane(to, i8x16.shuffle(bits, bits, 0, 4, 8, 12, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0), 0);
}

function slope(at: usize, gap: i32): v128 {
  const rise = i16x8.sub(v128.load8x8_u(at + gap), v128.load8x8_u(at - gap));
  return f32x4.convert_i32x4_s(i32x4.extend_low_i16x8_s(rise));
}

/** Fills the planes that ../loose/features.ts describes, each `planeBytes` after the last. */
export function toEdges(tone: usize, width: i32, height: i32, planes: usize, planeBytes: usize): void {
  const full = f32x4.splat(FULL);
  for (let at = width; at < width * (height - 1); at += 4) {
    const across = slope(tone + at, 1);
    const down = slope(tone + at, width);
    const square = f32x4.add(f32x4.mul(across, across), f32x4.mul(down, down));
    const inverse = f32x4.div(
      f32x4.splat(1),
      f32x4.sqrt(f32x4.add(square, f32x4.splat(FAINT_EDGE * FAINT_EDGE))),
    );
    const x = f32x4.mul(across, inverse);
    const y = f32x4.mul(down, inverse);
    const fullX = f32x4.mul(x, full);
    const fullY = f32x4.mul(y, full);
    const to = planes + at;
    storeRounded(to, fullX);
    storeRounded(to + planeBytes, fullY);
    storeRounded(to + 2 * planeBytes, f32x4.sub(f32x4.mul(fullX, x), f32x4.mul(fullY, y)));
    storeRounded(to + 3 * planeBytes, f32x4.mul(fullX, f32x4.add(y, y)));
    const roughness = f32x4.pmin(f32x4.mul(square, f32x4.splat(FULL / (FLAT * FLAT))), f32x4.splat(2 * FULL));
    storeRounded(to + 4 * planeBytes, f32x4.sub(full, roughness));
  }
}
