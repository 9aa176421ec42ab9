/* Cuts a CSV or text file into rows and cells. */

import { InputError } from '../profile/errors';
import { decodeText } from '../profile/text';
import { say } from '../text/words';

// Loaded on first use, which plain clicking never makes.
const papa = (): typeof import('papaparse') => require('papaparse');

/** The least likely to be part of a value comes first. */
const SEPARATORS = ['\t', ';', '|', ','];
const SAMPLE = { rows: 50, characters: 100_000 } as const;
/** What Excel saves a plain CSV file in, by the system's language. */
const CODE_PAGES: readonly [RegExp, string][] = [
  [/^(ru|uk|be|bg|sr|mk|kk)\b/, 'windows-1251'],
  [/^(pl|cs|sk|hu|ro|sl|hr)\b/, 'windows-1250'],
  [/^el\b/, 'windows-1253'],
  [/^tr\b/, 'windows-1254'],
  [/^he\b/, 'windows-1255'],
  [/^(ar|fa)\b/, 'windows-1256'],
  [/^(lt|lv|et)\b/, 'windows-1257'],
  [/^zh-(Hant|TW|HK)\b/, 'big5'],
  [/^zh\b/, 'gb18030'],
  [/^ja\b/, 'shift_jis'],
  [/^ko\b/, 'euc-kr'],
];

export const isBlankRow = (cells: readonly string[]): boolean => cells.every((cell) => cell.trim() === '');

/** `codePage` is set if the file is not Unicode, so that its encoding had to be guessed. */
export function decodeList(bytes: Buffer): { text: string; codePage?: string } {
  if (['504b0304', 'd0cf11e0'].includes(bytes.toString('hex', 0, 4)))
    throw new InputError(say('list.spreadsheetSaveCsv'));
  const withPlainLineEnds = (text: string): string => text.replaceAll('\r\n', '\n').replace(/\cZ$/, '');
  try {
    return { text: withPlainLineEnds(decodeText(bytes)) };
  } catch {
    const { locale } = new Intl.DateTimeFormat().resolvedOptions();
    const codePage = CODE_PAGES.find(([language]) => language.test(locale))?.[1] ?? 'windows-1252';
    return { text: withPlainLineEnds(decodeText(bytes, codePage)), codePage };
  }
}

function split(text: string, delimiter: string): string[][] {
  const { data, errors } = papa().parse<string[]>(text, { delimiter, newline: '\n' });
  const [error] = errors;
  if (!error) return data;
  throw new InputError(say('list.rowValueBegins', { number: (error.row ?? 0) + 1 }));
}

function firstRows(text: string, delimiter: string): string[][] {
  return papa().parse<string[]>(text.slice(0, SAMPLE.characters), {
    delimiter,
    newline: '\n',
    preview: SAMPLE.rows,
  }).data;
}

/** How well a separator fits the first rows: most of them should have the same number of cells, and more than one. */
function fitOf(text: string, delimiter: string): number {
  const widths = firstRows(text, delimiter)
    .filter((cells) => !isBlankRow(cells))
    .map(({ length }) => length);
  const shareOf = (width: number): number => widths.filter((each) => each === width).length / widths.length;
  return Math.max(0, ...widths.map((width) => shareOf(width) * (width > 1 ? 2 : 1)));
}

/**
 * One entry for each row that a spreadsheet would show, blank ones too. With `isPlainText`, each line is one value,
 * commas and all. `isHeadings` recognises the row of headings, if the file is to have one.
 */
export function rowsOf(
  text: string,
  isPlainText: boolean,
  isHeadings?: (cells: readonly string[]) => boolean,
): string[][] {
  // Excel's own way of naming the separator. It does not show that line.
  const named = /^"?sep=(.)"?\n/i.exec(text);
  if (named?.[1]) return split(text.slice(named[0].length), named[1]);
  if (isPlainText) return text.split('\n').map((line) => [line]);
  const headingsWith = (delimiter: string): string[] | undefined =>
    isHeadings && firstRows(text, delimiter).find(isHeadings);
  const scoreOf = (delimiter: string): number => {
    const width = headingsWith(delimiter)?.length;
    // Under a single heading a comma is part of the value, as in a German 1,5.
    if (width === 1) return 10 - Number(text.includes(delimiter));
    return (width ? 10 : 0) + fitOf(text, delimiter);
  };
  const scores = SEPARATORS.map(scoreOf);
  return split(text, SEPARATORS[scores.indexOf(Math.max(...scores))] ?? ',');
}
