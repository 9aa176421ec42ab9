/* The user's language, for the code that shows text in the app. It is English until the app has chosen. */

import { english, type Language, Translator, type Worded } from './translator';
import { type Code, say, type ValuesOf } from './words';

let translator = english;

export function speak(language: Language): void {
  translator = new Translator(language);
}

export const currentLanguage = (): Language => translator.language;

export const worded = <Data>(data: Data): Worded<Data> => translator.wordAll(data);

/** Short for translate. */
export const t = <Of extends Code>(code: Of, ...values: ValuesOf<Of>): string =>
  translator.word(say(code, ...values));
