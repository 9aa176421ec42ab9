import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { LANGUAGES, problemsIn, readLanguage, stampOf } from '../../build/catalogue';
import { ROOT } from '../../build/paths';
import { Languages } from '../../src/storage/languages';
import { namesIn } from '../../src/storage/library';
import { ENGLISH } from '../../src/text/english';
import { inEnglish, Translator } from '../../src/text/translator';
import { asSentence, say } from '../../src/text/words';

const languages = new Languages(LANGUAGES);
const sources = ['src', 'electron']
  .flatMap((folder) =>
    readdirSync(join(ROOT, folder), { recursive: true }).map((name) =>
      join(folder, name).replaceAll('\\', '/'),
    ),
  )
  .filter((path) => /\.tsx?$/.test(path) && !path.startsWith('src/text/english'))
  .map((path) => ({ path, text: readFileSync(join(ROOT, path), 'utf8') }));

test('the promised languages are there', () => {
  expect(languages.tags()).toEqual(expect.arrayContaining(['en', 'de', 'es', 'pt-BR', 'ru', 'zh-CN']));
});

test.for(namesIn(LANGUAGES))('%s has every message, up to date and with the same placeholders', (tag) => {
  expect(problemsIn(readLanguage(tag), tag)).toEqual([]);
});

test('a missing, unknown, outdated or mismatched message is named', () => {
  const english = { a: 'A', b: 'B', c: '{name}', d: '{count, plural, one{# row} other{# rows}}', e: 'E' };
  const stamped = (code, pattern) => [stampOf(english[code]), pattern];
  const file = {
    b: [stampOf('An older B'), 'Б'],
    c: stamped('c', '{imya}'),
    d: stamped('d', '{count, plural, one{# строка} other{# строки}}'),
    e: stamped('e', '{'),
    z: ['0000', 'Я'],
  };
  expect(problemsIn(file, 'ru', english)).toEqual(
    [
      /^z is not a/,
      /^a is missing/,
      /^b is out of date/,
      /^c has the placeholders/,
      /^d lacks .*many/,
      /^e cannot/,
    ].map((line) => expect.stringMatching(line)),
  );
});

test('every message is used', () => {
  const all = sources.map(({ text }) => text).join('\n');
  // A code may be put together from a fixed part and a value, whose type makes sure that it exists.
  const families = [...all.matchAll(/`(\w+\.[\w.]*\$\{[^`]*)`/g)].map(
    ([, template]) =>
      new RegExp(
        `^${template
          .replace(/\$\{.*?\}/g, '§')
          .replaceAll('.', '\\.')
          .replaceAll('§', '([\\w-]+)')}$`,
      ),
  );
  const isOfFamily = (code) =>
    families.some((family) =>
      family
        .exec(code)
        ?.slice(1)
        .every((part) => new RegExp(`\\b${part}\\b`).test(all)),
    );
  expect(Object.keys(ENGLISH).filter((code) => !all.includes(`'${code}'`) && !isOfFamily(code))).toEqual([]);
});

test('no error that the app may show is written out in the code', () => {
  const written = sources
    .filter(({ path }) => !/^src\/(cli|remote)\//.test(path))
    .flatMap(({ path, text }) =>
      [...text.matchAll(/new (?:Failure|InputError|FieldError\([^,]+,|RunEnded\([^,]+,)\(?\s*['"`].*/g)].map(
        ([line]) => `${path}: ${line}`,
      ),
    );
  expect(written).toEqual([]);
});

test('plurals follow the language, and numbers the region', () => {
  const minutes = (tag, region) =>
    [1, 2, 5, 21, 1.5].map((count) =>
      new Translator(languages.load(tag, region)).word(say('unit.minutes', { count })),
    );
  expect(minutes('en', 'de-DE')).toEqual(['1 minute', '2 minutes', '5 minutes', '21 minutes', '1,5 minutes']);
  const russian = new Translator(languages.load('ru'));
  expect(
    new Set([1, 2, 5].map((count) => russian.word(say('summary.plays', { count })).replace(/\d/, ''))).size,
  ).toBe(3);
});

test("a user's text is never read as a message", () => {
  const name = "{count} <b>'#'</b>";
  expect(inEnglish(say('home.importing', { name }))).toBe(`Importing ${name}`);
  expect(inEnglish(asSentence('It ended.'))).toBe('It ended.');
});

test.for([
  [['de-AT', 'en'], 'de'],
  [['fr-FR', 'es-MX'], 'es'],
  [['pt_PT.UTF-8'], 'pt-BR'],
  [['zh-Hans-SG'], 'zh-CN'],
  [['zh-TW'], 'en'],
  [['C'], 'en'],
  [[], 'en'],
])('a system that prefers %j gets %s', ([preferred, tag]) => {
  expect(languages.bestFor(preferred)).toBe(tag);
});
