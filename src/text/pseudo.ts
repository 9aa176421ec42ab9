/* A made-up language: English with an accent on every letter. Whatever is still plain in it is not in the catalogue. */

import { isLiteralElement, type MessageFormatElement, parse } from '@formatjs/icu-messageformat-parser';
import { printAST } from '@formatjs/icu-messageformat-parser/printer.js';
import { ENGLISH } from './english';

export const PSEUDO = 'pseudo';
const ACCENTED = 'áƀçðéƒĝĥíĵķĺɱñóþɋŕšţúṽŵẋýž';

function accented(text: string): string {
  return text.replace(/[a-z]/gi, (letter) => {
    const other = ACCENTED[letter.toLowerCase().charCodeAt(0) - 'a'.charCodeAt(0)] ?? letter;
    return letter < 'a' ? other.toUpperCase() : other;
  });
}

function accent(elements: MessageFormatElement[]): MessageFormatElement[] {
  for (const element of elements) {
    if (isLiteralElement(element)) element.value = accented(element.value);
    else if ('options' in element) for (const { value } of Object.values(element.options)) accent(value);
  }
  return elements;
}

export function pseudoMessages(): Record<string, string> {
  return Object.fromEntries(
    Object.entries(ENGLISH).map(([code, pattern]) => [
      code,
      printAST(accent(parse(pattern, { ignoreTag: true }))),
    ]),
  );
}
