import {
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  truncateSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { LIMITS } from '../../src/profile/limits';
import { parseProfileName, suggestProfileName } from '../../src/profile/names';
import { DEFAULT_PROFILE } from '../../src/profile/profile';
import { Library } from '../../src/storage/library';
import { inEnglish } from '../../src/text/translator';
import { resultOrNamedError, scratchFolder } from '../rig/scratch';

function libraryWith(files) {
  const folder = join(scratchFolder(), 'profiles');
  mkdirSync(folder);
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  return new Library(folder);
}

test('no name leaves the folder, and any text suggests a valid one', () => {
  const risky = fc.string({ unit: fc.constantFrom('.', '/', '\\', ' ', 'a', '\0', ':', 'nul', '\n') });
  fc.assert(
    fc.property(fc.oneof(risky, fc.string({ unit: 'grapheme', maxLength: 99 })), (text) => {
      for (const name of [
        resultOrNamedError(() => parseProfileName(text)) ?? 'refused',
        parseProfileName(suggestProfileName(text)),
      ]) {
        expect(dirname(join('folder', `${name}.json`))).toBe('folder');
      }
    }),
  );
});

test.for(['{"rate": ', '{"version": 99}'])('the file %j is never overwritten', (text) => {
  const library = libraryWith({ 'A.json': '{"rate": 5}' });
  const file = library.file('A');
  writeFileSync(file.path, text);
  library.refresh();
  expect(file.profile.rate).toBe(5);
  expect(() => file.save(DEFAULT_PROFILE)).toThrow(/not saved.*A\.json/);
  expect(() => library.claim('a')).toThrow('already a profile');
  expect(readFileSync(file.path, 'utf8')).toBe(text);
});

test('a file past the size limit is refused unread', () => {
  const library = libraryWith({ 'Huge.json': '' });
  truncateSync(library.file('Huge').path, LIMITS.fileBytes + 1);
  library.refresh();
  expect(inEnglish(library.file('Huge').problem)).toContain('the limit is 192 MB');
});

test('the remains of a killed save are cleared away', () => {
  const library = libraryWith({ 'A.json': '{}', 'A.json.123.staccato-tmp': '{', 'notes.txt': '' });
  expect(readdirSync(library.folder).sort()).toEqual(['A.json', 'notes.txt']);
});

test('writes, saves by rename, additions and removals are all noticed', async () => {
  const library = libraryWith({ 'A.json': '{}' });
  const path = (name) => join(library.folder, name);
  let seen = '';
  onTestFinished(
    library.watch(() => {
      seen = library
        .names()
        .map((name) => `${name}${library.file(name).profile?.rate}`)
        .join();
    }),
  );
  for (const rate of [1, 2]) {
    writeFileSync(path('.swap'), JSON.stringify({ rate }));
    renameSync(path('.swap'), path('A.json'));
    await expect.poll(() => seen).toBe(`A${rate}`);
  }
  writeFileSync(path('A.json'), '{"rate": 3}');
  writeFileSync(path('B.json'), '{"rate": 4}');
  await expect.poll(() => seen).toBe('A3,B4');
  rmSync(path('A.json'));
  await expect.poll(() => seen).toBe('B4');
});
