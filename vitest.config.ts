import { defineConfig } from 'vitest/config';

const patience = {
  testTimeout: 120_000,
  hookTimeout: 120_000,
  expect: { poll: { timeout: Number(process.env.PATIENCE_MS ?? 30_000), interval: 25 } },
};

export default defineConfig({
  test: {
    maxWorkers: 2,
    projects: [
      {
        test: {
          ...patience,
          name: 'unit',
          include: ['test/**/*.test.ts'],
          exclude: [
            'test/e2e/**',
            'test/desktop-app/**',
            'test/desktops/**',
            'test/long/**',
            'test/programs/**',
            'test/debian13/**',
          ],
          globalSetup: 'test/rig/unit-setup.ts',
          setupFiles: 'test/rig/seed.ts',
        },
      },
      { test: { ...patience, name: 'e2e', include: ['test/e2e/**/*.test.ts'] } },
      { test: { ...patience, name: 'desktop-app', include: ['test/desktop-app/**/*.test.ts'] } },
      { test: { ...patience, name: 'desktops', include: ['test/desktops/**/*.test.ts'] } },
      // Only inside the system of build/debian13.ts. One desktop at a time, since some of these count stops.
      { test: { ...patience, name: 'debian13', include: ['test/debian13/**/*.test.ts'], maxWorkers: 1 } },
      // After the desktops, which a build of the installers would starve.
      {
        test: { ...patience, name: 'long', include: ['test/long/**/*.test.ts'], sequence: { groupOrder: 1 } },
      },
      // One at a time, and last: a game that is kept from the processor skips frames.
      {
        test: {
          ...patience,
          name: 'programs',
          include: ['test/programs/**/*.test.ts'],
          maxWorkers: 1,
          sequence: { groupOrder: 2 },
        },
      },
    ],
  },
});
