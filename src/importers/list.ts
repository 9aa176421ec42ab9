/* Takes the columns that a profile types out of a CSV or text file, and refuses what could not be typed. */

import { InputError, quote } from '../profile/errors';
import type { Column } from '../profile/fill';
import { LIMITS } from '../profile/limits';
import { type List, type ListRow, packList } from '../profile/list';
import type { Words } from '../text/words';
import { placed, say } from '../text/words';
import { decodeList, isBlankRow, rowsOf } from './list-table';

/** A title or a note may stand above the headings. */
const MOST_ROWS_ABOVE = 20;
const MOST_HEADINGS_SHOWN = 12;

const isNumber = ({ name }: Column): boolean => /^[1-9]\d{0,3}$/.test(name);
const folded = (heading: string): string =>
  heading.normalize('NFKC').trim().replace(/\s+/g, ' ').toLowerCase();

function describeMissing(named: Column[], rows: string[][]): Words {
  const has = (cells: string[], { name }: Column): boolean => cells.map(folded).includes(folded(name));
  const filled = rows.slice(0, MOST_ROWS_ABOVE).filter((cells) => !isBlankRow(cells));
  const headings = filled.find((cells) => named.some((column) => has(cells, column))) ?? filled[0] ?? [];
  const missing = named.find((column) => !has(headings, column));
  const shown = headings.slice(0, MOST_HEADINGS_SHOWN).map(quote).join(', ');
  return say('list.noColumnHeadings', { name: quote(missing?.name), shown });
}

function indexOfColumn(column: Column, headings: string[]): number {
  if (isNumber(column)) return Number(column.name) - 1;
  const [all, wanted] = [headings.map(folded), folded(column.name)];
  if (all.indexOf(wanted) === all.lastIndexOf(wanted)) return all.indexOf(wanted);
  throw new InputError(say('list.twoColumnsAre', { name: quote(column.name) }));
}

function checkValue(value: string, { name, allowsBreaks }: Column, row: number): void {
  if (!/\p{Cc}|\p{Cs}|\uFFFD/u.test(value) && value.length <= LIMITS.textLength) return;
  const refuse = (cause: Words): never => {
    throw new InputError(placed(say('place.cell', { row, column: quote(name) }), cause));
  };
  if (value.length > LIMITS.textLength)
    refuse(say('list.longerThanCharacters', { textLength: LIMITS.textLength }));
  if (/[^\P{Cc}\n\t]|\p{Cs}|\uFFFD/u.test(value))
    refuse(say('list.characterCannotTyped', { value: quote(value) }));
  if (!allowsBreaks) refuse(say('list.tabLineEnd', { value: quote(value), isTab: value.includes('\t') }));
}

/** A row of totals or of units shows in this way too. */
function cautionAboutGaps(names: string[], rows: ListRow[]): Words | undefined {
  const gappy = rows.filter(({ values }) => values.includes(''));
  const [first] = gappy;
  if (!first) return undefined;
  const others = gappy.length - 1;
  const hasOthers = others > 0;
  return say('list.rowListNothing', {
    number: first.number,
    value: quote(names[first.values.indexOf('')]),
    hasOthers,
    others,
  });
}

function cautionAboutCodePage(codePage: string, rows: ListRow[]): Words | undefined {
  const isForeign = (value: string): boolean => /\P{ASCII}/u.test(value);
  const row = rows.find(({ values }) => values.some(isForeign));
  if (!row) return undefined;
  return say('list.notUnicode', {
    codePage,
    number: row.number,
    values: quote(row.values.find(isForeign)),
  });
}

/** The file has a row of headings if any column is asked for by name. `isCsv` says that its name ends in .csv or .tsv. */
export function readList(bytes: Buffer, columns: Column[], isCsv: boolean): List {
  const { text, codePage } = decodeList(bytes);
  const named = columns.filter((column) => !isNumber(column));
  const isHeadings = (cells: readonly string[]): boolean =>
    named.every(({ name }) => cells.some((cell) => folded(cell) === folded(name)));
  const firstLine = folded(/.*/.exec(text)?.[0] ?? '');
  const wantsWholeLines = columns.every(({ name }) => name === '1' || folded(name) === firstLine);
  const all = rowsOf(
    text,
    !isCsv && wantsWholeLines && !text.includes('\t'),
    named.length > 0 ? isHeadings : undefined,
  );
  if (all.every(isBlankRow)) throw new InputError(say('list.itIsEmpty'));
  const headingsAt = named.length > 0 ? all.slice(0, MOST_ROWS_ABOVE).findIndex(isHeadings) : -1;
  if (named.length > 0 && headingsAt < 0) throw new InputError(describeMissing(named, all));
  const headings = all[headingsAt] ?? [];
  const indexes = columns.map((column) => indexOfColumn(column, headings));

  const first = all.find((cells) => !isBlankRow(cells)) ?? [];
  const width = headings.findLastIndex((heading) => heading.trim() !== '') + 1;
  const rows: ListRow[] = [];
  for (const [index, cells] of all.entries()) {
    if (index <= headingsAt || isBlankRow(cells)) continue;
    const number = index + 1;
    if (headingsAt >= 0 && !isBlankRow(cells.slice(width)))
      throw new InputError(say('list.rowMoreValues', { number }));
    if (headingsAt < 0 && cells.length !== first.length)
      throw new InputError(
        say('list.rowValuesFirst', { number, count: cells.length, firstCount: first.length }),
      );
    const values = columns.map((column, at) => {
      const value = cells[indexes[at] ?? 0]?.trim().normalize('NFC');
      if (value === undefined)
        throw new InputError(say('list.rowNoColumn', { number, name: quote(column.name) }));
      checkValue(value, column, number);
      return value;
    });
    if (rows.push({ number, values }) > LIMITS.listRows)
      throw new InputError(say('list.moreThanLimit', { listRows: LIMITS.listRows }));
  }
  if (rows.length === 0) throw new InputError(say('list.noRowsUnder'));
  const names = columns.map(({ name }) => name);
  const isCut = String(names) === '1' && first.length > 1;
  return {
    ...packList(names, rows),
    cautions: [
      codePage && cautionAboutCodePage(codePage, rows),
      cautionAboutGaps(names, rows),
      isCut ? say('list.eachRowRead', { count: first.length, value: quote(first[0]) }) : undefined,
    ].flatMap((each) => each ?? []),
  };
}
