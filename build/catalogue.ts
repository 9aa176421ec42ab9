/* What keeps the languages in step with English. The tests and `npm run languages` both use it. */

import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  isLiteralElement,
  isPluralElement,
  isPoundElement,
  isSelectElement,
  type MessageFormatElement,
  parse,
} from '@formatjs/icu-messageformat-parser';
import type { LanguageFile } from '../src/storage/languages';
import { ENGLISH } from '../src/text/english';
import { ROOT } from './paths';

export const LANGUAGES = join(ROOT, 'assets/languages');
/** Counts and fractions that the app may show. A plural form that none of these needs is not asked for. */
const PLURAL_SAMPLES = [0, 1, 2, 5, 11, 21, 1.5];

export const pathOfLanguage = (tag: string): string => join(LANGUAGES, `${tag}.json`);
export const readLanguage = (tag: string): LanguageFile =>
  JSON.parse(readFileSync(pathOfLanguage(tag), 'utf8'));

/** It changes when the English message does, which is how a translation is known to be out of date. */
export const stampOf = (english: string): string =>
  createHash('sha256').update(english).digest('hex').slice(0, 4);

function flatten(elements: MessageFormatElement[]): MessageFormatElement[] {
  return elements.flatMap((element) => [
    element,
    ...('options' in element ? Object.values(element.options).flatMap(({ value }) => flatten(value)) : []),
  ]);
}

const elementsOf = (pattern: string): MessageFormatElement[] => flatten(parse(pattern, { ignoreTag: true }));

/** With each placeholder that chooses between branches, the names of those. */
function placeholdersOf(pattern: string): string {
  const names = elementsOf(pattern).flatMap((element) => {
    if (isLiteralElement(element) || isPoundElement(element)) return [];
    return isSelectElement(element)
      ? `${element.value} (${Object.keys(element.options).sort().join(', ')})`
      : element.value;
  });
  return [...new Set(names)].sort().join(', ');
}

function problemWith(pattern: string, english: string, tag: string): string | undefined {
  const [own, wanted] = [placeholdersOf(pattern), placeholdersOf(english)];
  if (own !== wanted) return `has the placeholders [${own}], and English has [${wanted}]`;
  const rules = new Intl.PluralRules(tag);
  const forms = new Set(PLURAL_SAMPLES.map((sample) => rules.select(sample)));
  for (const { options } of elementsOf(pattern).filter(isPluralElement)) {
    // One that names only exact numbers, such as a double click's, does not decline a noun.
    const declines = Object.keys(options).some((form) => form !== 'other' && !form.startsWith('='));
    const lacking = [...forms].filter((form) => !(form in options));
    if (declines && lacking.length > 0) return `lacks the plural form ${lacking.join(', ')}`;
  }
  return undefined;
}

/** One line for each message that is missing, unknown, out of date or malformed. */
export function problemsIn(
  file: LanguageFile,
  tag: string,
  english: Record<string, string> = ENGLISH,
): string[] {
  const unknown = Object.keys(file).filter((code) => !(code in english));
  const problems = Object.entries(english).flatMap(([code, source]) => {
    const [stamp, pattern] = file[code] ?? [];
    if (pattern === undefined) return `${code} is missing: ["${stampOf(source)}", ${JSON.stringify(source)}]`;
    if (stamp !== stampOf(source))
      return `${code} is out of date; translate this and set its stamp to "${stampOf(source)}": ${source}`;
    try {
      const problem = problemWith(pattern, source, tag);
      return problem ? `${code} ${problem}` : [];
    } catch (error) {
      return `${code} cannot be read: ${error instanceof Error ? error.message : error}`;
    }
  });
  return [...unknown.map((code) => `${code} is not a message; remove it`), ...problems];
}

/** One message a line, in the order of the English ones. A missing one is added in English, with a stamp that asks for a translation. */
export function formatLanguage(file: LanguageFile): string {
  const lines = Object.entries(ENGLISH).map(([code, english]) => {
    const [stamp, pattern] = file[code] ?? ['todo', english];
    return `  "${code}": ["${stamp}", ${JSON.stringify(pattern)}]`;
  });
  return `{\n${lines.join(',\n')}\n}\n`;
}
