/* Reads a turned and resized piece of the screen onto an upright grid. A cell is four floats: blue, green, red and alpha. */

import { mixed } from './levels';

const CELL_BYTES = 16;
/** Places count in 32,768ths of a pixel, which is how the vector unit takes a share. */
const POINT = 15;
const PART = (1 << POINT) - 1;
/** Levels count in 64ths while they are mixed. */
const EXTRA_BITS = 6;

function fixed(place: f32): i32 {
  return <i32>(place * <f32>(1 << POINT));
}

/** Between two pairs of pixels, and then between the two. Beyond the edge, the edge's own pixels go on. */
function sample(pixels: usize, width: i32, height: i32, x: i32, y: i32): v128 {
  const across = max(0, min((width - 1) << POINT, x));
  const down = max(0, min((height - 1) << POINT, y));
  const at = pixels + 4 * ((down >> POINT) * width + (across >> POINT));
  const above = i16x8.shl(v128.load8x8_u(at), EXTRA_BITS);
  const below = i16x8.shl(v128.load8x8_u((down & PART) === 0 ? at : at + 4 * width), EXTRA_BITS);
  const pair = mixed(above, below, i16x8.splat(<i16>(down & PART)));
  return i32x4.extend_low_i16x8_s(
    mixed(pair, i64x2.shuffle(pair, pair, 1, 1), i16x8.splat(<i16>(across & PART))),
  );
}

/** Each cell takes a quarter from each neighbour, along a line of cells that are `gap` bytes apart. */
function blurLine(first: usize, count: i32, gap: i32): void {
  let before = v128.load(first);
  for (let index = 0, at = first; index < count; index++, at += gap) {
    const own = v128.load(at);
    const sides = f32x4.add(before, index < count - 1 ? v128.load(at + gap) : own);
    v128.store(at, f32x4.mul(f32x4.add(f32x4.add(own, own), sides), f32x4.splat(0.25)));
    before = own;
  }
}

/**
 * `frame` is six floats: the grid's top left corner on the screen, the step to the next column, and that to the next row.
 * Each cell is the mean of `samples` by `samples` points, and is then blurred.
 */
export function resample(
  pixels: usize,
  width: i32,
  height: i32,
  frame: usize,
  columns: i32,
  rows: i32,
  samples: i32,
  grid: usize,
): void {
  const part: f32 = 1 / <f32>samples;
  const acrossX = load<f32>(frame, 8);
  const acrossY = load<f32>(frame, 12);
  const downX = load<f32>(frame, 16);
  const downY = load<f32>(frame, 20);
  const stepX = fixed(acrossX);
  const stepY = fixed(acrossY);
  const firstX = load<f32>(frame) - 0.5;
  const firstY = load<f32>(frame, 4) - 0.5;
  const share = f32x4.splat((part * part) / <f32>(1 << EXTRA_BITS));
  memory.fill(grid, 0, columns * rows * CELL_BYTES);
  for (let down = 0; down < samples; down++)
    for (let across = 0; across < samples; across++) {
      // The points are slanted, so that no two share a row or a column, and a thin line cannot slip between them.
      const u = (<f32>across + (<f32>down + 0.5) * part) * part;
      const v = (<f32>down + 1 - (<f32>across + 0.5) * part) * part;
      for (let row = 0, to = grid; row < rows; row++) {
        let x = fixed(firstX + u * acrossX + (v + <f32>row) * downX);
        let y = fixed(firstY + u * acrossY + (v + <f32>row) * downY);
        for (let column = 0; column < columns; column++, to += CELL_BYTES, x += stepX, y += stepY) {
          const colour = f32x4.convert_i32x4_s(sample(pixels, width, height, x, y));
          v128.store(to, f32x4.add(v128.load(to), f32x4.mul(colour, share)));
        }
      }
    }
  for (let row = 0; row < rows; row++) blurLine(grid + row * columns * CELL_BYTES, columns, CELL_BYTES);
  for (let column = 0; column < columns; column++)
    blurLine(grid + column * CELL_BYTES, rows, columns * CELL_BYTES);
}
