/** Every bound on what a user may ask for. docs/profiles.md lists them. */
export const LIMITS = {
  fileBytes: 192 * 1024 * 1024,
  nesting: 32,
  steps: 2_500_000,
  jsonValues: 15_000_000,
  jsonContainers: 3_000_000,
  jsonKeysPerObject: 1_000,
  textLength: 100_000,
  totalTextLength: 1_000_000,
  points: 1_000,
  coordinate: 32_767,
  slowestRate: 0.000_001,
  fastestRate: 1_000_000,
  workers: 16,
  clicksPerTick: 100,
  count: 1_000_000_000_000,
  durationMs: 365 * 24 * 3_600_000,
  nameLength: 60,
  alongside: 8,
  /** Of the programs or the zones in one list. */
  listed: 100,
  windowText: 200,
  /** Of `if` and `repeat` inside each other. */
  blockDepth: 10,
  pictureBytes: 8 * 1024 * 1024,
  pictureSide: 1024,
  /** Different ones in a profile, and their pixels together. */
  pictures: 1_000,
  picturePixels: 4_000_000,
  screenshotSide: 8192,
  listBytes: 20 * 1024 * 1024,
  listRows: 250_000,
  /** Of profiles that play each other in a chain. */
  playDepth: 10,
} as const;
