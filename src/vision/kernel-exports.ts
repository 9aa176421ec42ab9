/** What kernel/index.ts exports. Each is explained there. */
export interface Exports {
  memory: WebAssembly.Memory;
  toTone(pixels: number, tone: number, count: number, blue: number, green: number, red: number): void;
  smooth(luma: number, count: number, gap: number): void;
  smoothThrice(luma: number, count: number, step: number): void;
  useScreen(pixels: number, luma: number, width: number): void;
  usePattern(probes: number, all: number, telling: number, cells: number, count: number): void;
  search(columns: number, rows: number, bound: number, barred: number, count: number): number;
  distanceAt(place: number): number;
  stretchesOf(row: number, width: number, colour: number, tolerance: number, out: number): number;
  shrink(
    tone: number,
    width: number,
    newWidth: number,
    newHeight: number,
    ratio: number,
    scratch: number,
  ): void;
  toEdges(tone: number, width: number, height: number, planes: number, planeBytes: number): void;
  useTiles(tiles: number, columns: number, side: number): void;
  useLevel(first: number, side: number): void;
  scan(
    planes: number,
    width: number,
    left: number,
    top: number,
    right: number,
    bottom: number,
    groups: number,
    groupCount: number,
    fullScore: number,
    pose: number,
  ): void;
  resample(
    pixels: number,
    width: number,
    height: number,
    frame: number,
    columns: number,
    rows: number,
    samples: number,
    grid: number,
  ): void;
}
