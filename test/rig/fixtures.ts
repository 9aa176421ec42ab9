import { test as base, expect } from 'vitest';
import { Stage } from './stage';
import type { Witness } from './witness';

/** `stage` has no display; `x11` is the same stage with one; `witness` covers it. */
export const test = base.extend<{ stage: Stage; x11: Stage; witness: Witness }>({
  // biome-ignore lint/correctness/noEmptyPattern: vitest reads a fixture's needs from this pattern
  stage: async ({}, use) => {
    const stage = new Stage();
    await use(stage);
    await stage.close();
  },
  x11: async ({ stage }, use) => use(await stage.openDisplay()),
  witness: async ({ x11 }, use) => use(await x11.witness()),
});

export const clicks = (count, button: number | string = 1) =>
  Array.from({ length: count }, () => [`down ${button}`, `up ${button}`]).flat();

/** Exactly this many whole clicks arrived, none inside another, and nothing is down. */
export async function expectClicks(witness, count, button: number | string = 1) {
  await witness.receives(count, 'up');
  const story = (await witness.story()).filter((line) => !line.startsWith('key'));
  expect(story.length).toBe(2 * count);
  expect(story.findIndex((line, index) => line !== `${index % 2 ? 'up' : 'down'} ${button}`)).toBe(-1);
  expect(await witness.held()).toBe(0);
}

export const places = (seen) => seen.map(({ x, y }) => `${x},${y}`);
