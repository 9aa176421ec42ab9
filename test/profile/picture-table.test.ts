import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { applyPatch } from '../../src/profile/fields';
import { formatProfile, parseProfile, reformatProfile } from '../../src/profile/format';
import { DEFAULT_PROFILE } from '../../src/profile/profile';

const PICTURE = `data:image/png;base64,${'A'.repeat(50_000)}`;
const withSteps = (count) =>
  applyPatch(DEFAULT_PROFILE, {
    steps: [
      {
        type: 'repeat',
        until: { image: PICTURE },
        steps: Array(count).fill({ type: 'find', image: PICTURE }),
      },
    ],
  });

test('a picture in 3,000 steps is saved once, with comments too, and comes back whole', () => {
  const profile = withSteps(3000);
  for (const text of [formatProfile(profile), reformatProfile('// Mine\n{}', profile)]) {
    expect(text.split(PICTURE)).toHaveLength(2);
    expect(text).toMatch(/"version": 3/);
    expect(parseProfile(text)).toEqual(profile);
  }
});

test('a picture in a few steps is saved so that an older release opens it', () =>
  expect(JSON.parse(formatProfile(withSteps(2)))).toEqual({ version: 2, steps: expect.any(Array) }));

test('a table of format version 3 opens, and a name that it lacks is refused', () => {
  const text = readFileSync(new URL('../fixtures/profiles/version-3-pictures.json', import.meta.url), 'utf8');
  expect(parseProfile(text).steps.map(({ image }) => image)).toEqual(['next.png', 'other.png', 'next.png']);
  expect(() => parseProfile(text.replace('picture:1', 'picture:toString'))).toThrow(
    /step 1: .*no picture named "toString"/,
  );
});
