import { join } from 'node:path';
import { app } from 'electron';
import { homeFolder } from '../../src/storage/folders';
import { Languages } from '../../src/storage/languages';
import { logError } from '../../src/storage/log';
import { Settings } from '../../src/storage/settings';
import { speak } from '../../src/text/current';
import { PSEUDO } from '../../src/text/pseudo';
import { assetPath } from '../pages/pages';

export const languages = new Languages(assetPath('languages'));

/** The system says its convention for numbers only once Chromium is ready, so call this again then. */
export function followLanguage(
  choice = new Settings(join(homeFolder(), 'settings.json')).values.language,
): void {
  const isChosen = choice !== null && [PSEUDO, ...languages.tags()].includes(choice);
  const systemTag = languages.bestFor(app.getPreferredSystemLanguages());
  const tag = isChosen ? choice : systemTag;
  // Someone who picks German on an English system expects 2,5 too.
  const isSystems = tag === systemTag && app.isReady();
  try {
    speak(languages.load(tag, isSystems ? app.getSystemLocale() : tag));
  } catch (error) {
    logError(`The language ${tag} cannot be read`, error);
  }
}
