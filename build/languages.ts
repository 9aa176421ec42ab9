import { existsSync, writeFileSync } from 'node:fs';
import { namesIn } from '../src/storage/library';
import { ENGLISH } from '../src/text/english';
import { formatLanguage, LANGUAGES, pathOfLanguage, problemsIn, readLanguage, stampOf } from './catalogue';
import { main } from './shell';

/** Brings the named languages' files, or all, in step with English, and lists what is left to translate. `--done` says that they are translated. */
main(async () => {
  const words = process.argv.slice(2);
  const named = words.filter((word) => word !== '--done').flatMap((tag) => Intl.getCanonicalLocales(tag));
  let code = 0;
  for (const tag of named.length > 0 ? named : namesIn(LANGUAGES)) {
    const file = existsSync(pathOfLanguage(tag)) ? readLanguage(tag) : {};
    for (const [name, english] of words.includes('--done') ? Object.entries(ENGLISH) : []) {
      const entry = file[name];
      if (entry) entry[0] = stampOf(english);
    }
    writeFileSync(pathOfLanguage(tag), formatLanguage(file));
    const problems = problemsIn(readLanguage(tag), tag);
    console.log([`${tag}: ${problems.length} to mend`, ...problems.map((line) => `  ${line}`)].join('\n'));
    if (problems.length > 0) code = 1;
  }
  return code;
});
