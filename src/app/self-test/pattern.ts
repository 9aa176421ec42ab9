import type { Area } from '../../profile/points';
import type { Pixels } from '../../vision/picture';

const [SIDE_PX, TILE_PX] = [48, 8];

/** Where the self-test's page shows the pattern. On a scaled screen it covers less of this, since it is not stretched. */
export const PATTERN_AREA: Area = { x: 16, y: 16, width: SIDE_PX, height: SIDE_PX };

/** Tiles in strong colours, which are the first to go wrong when a screen's colours are misread. */
export function pattern(): Pixels {
  const bytes = new Uint8Array(4 * SIDE_PX * SIDE_PX);
  for (let index = 0; index < SIDE_PX * SIDE_PX; index++) {
    const [column, row] = [Math.floor((index % SIDE_PX) / TILE_PX), Math.floor(index / SIDE_PX / TILE_PX)];
    bytes.set([30 + 40 * column, 30 + 40 * row, (column + row) % 2 ? 230 : 30, 255], 4 * index);
  }
  return { width: SIDE_PX, height: SIDE_PX, bytes };
}
