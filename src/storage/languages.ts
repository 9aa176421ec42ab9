import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { PSEUDO, pseudoMessages } from '../text/pseudo';
import type { Language } from '../text/translator';
import { namesIn } from './library';

/** Each message has the stamp of the English one that it was translated from. */
export type LanguageFile = Record<string, [stamp: string, pattern: string]>;

function localeOf(tag: string): Intl.Locale | undefined {
  try {
    return new Intl.Locale(tag.replace(/[.@].*/, '').replace('_', '-')).maximize();
  } catch {
    // Such as `C`.
    return undefined;
  }
}

/** The folder with a file for each language but English. */
export class Languages {
  constructor(private readonly folder: string) {}

  tags(): string[] {
    return ['en', ...namesIn(this.folder)];
  }

  /** The first of the user's languages that there is, in the same script: Portuguese gets Brazil's, but Taiwan's Chinese not the mainland's. */
  bestFor(preferred: readonly string[]): string {
    const tags = this.tags();
    const matches = preferred.flatMap((each) => {
      const wanted = localeOf(each);
      const alike = tags.filter(
        (tag) => localeOf(tag)?.language === wanted?.language && localeOf(tag)?.script === wanted?.script,
      );
      return alike.find((tag) => localeOf(tag)?.region === wanted?.region) ?? alike[0] ?? [];
    });
    return matches[0] ?? 'en';
  }

  /** Numbers and times follow `region`, or else the language. */
  load(tag: string, region = tag): Language {
    // The digits stay the ones that the fields can read.
    const convention = `${(localeOf(region) ?? localeOf(tag))?.baseName ?? 'en'}-u-nu-latn`;
    if (tag === PSEUDO) return { tag: 'en', region: 'en', messages: pseudoMessages() };
    const file: LanguageFile =
      tag === 'en' ? {} : JSON.parse(readFileSync(join(this.folder, `${tag}.json`), 'utf8'));
    const messages = Object.fromEntries(Object.entries(file).map(([code, [, pattern]]) => [code, pattern]));
    return { tag, region: convention, messages };
  }
}
