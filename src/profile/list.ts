import type { Words } from '../text/words';

/** The values that a profile types from its list. They are in shared memory, so N workers hold one copy. */
export interface List {
  /** As the steps name them. */
  columns: string[];
  /** For each pass: its row's number, as a spreadsheet shows it. */
  rowNumbers: Uint32Array;
  /** All values as UTF-16, row after row, and where each begins. */
  text: Uint16Array;
  starts: Uint32Array;
  /** Each different character of the values. */
  characters: string[];
  /** What the user should check before a run. */
  cautions?: Words[];
}

export interface ListRow {
  number: number;
  /** One for each of the list's columns. */
  values: string[];
}

/** A set of millions of one-letter strings would take most of a second. */
function charactersOf(text: string): string[] {
  const [isSeen, characters] = [new Uint8Array(0x11_0000), [] as string[]];
  for (let at = 0; at < text.length; at++) {
    const code = text.codePointAt(at) ?? 0;
    if (code > 0xffff) at++;
    if (!isSeen[code]) characters.push(String.fromCodePoint(code));
    isSeen[code] = 1;
  }
  return characters;
}

export function packList(columns: string[], rows: readonly ListRow[]): List {
  const values: string[] = [];
  for (const row of rows) values.push(...row.values);
  const joined = values.join('');
  const text = new Uint16Array(new SharedArrayBuffer(2 * joined.length));
  Buffer.from(text.buffer).write(joined, 'utf16le');
  const starts = new Uint32Array(new SharedArrayBuffer(4 * (values.length + 1)));
  for (const [index, value] of values.entries()) starts[index + 1] = (starts[index] ?? 0) + value.length;
  const rowNumbers = new Uint32Array(new SharedArrayBuffer(4 * rows.length));
  rowNumbers.set(rows.map(({ number }) => number));
  return { columns, rowNumbers, text, starts, characters: charactersOf(joined) };
}

/** `index` counts the rows that are played, from 0. */
export function valueIn({ columns, text, starts }: List, index: number, column: string): string {
  const cell = index * columns.length + columns.indexOf(column);
  return Buffer.from(text.buffer).toString('utf16le', 2 * (starts[cell] ?? 0), 2 * (starts[cell + 1] ?? 0));
}

/** The index of the first row with this number or a higher one; -1 if there is none. */
export function indexOfRow({ rowNumbers }: List, number: number): number {
  return rowNumbers.findIndex((each) => each >= number);
}

/** The number of the first row that has this character. */
export function rowWith(list: List, character: string): number | undefined {
  return list.rowNumbers.find((_, index) =>
    list.columns.some((column) => valueIn(list, index, column).includes(character)),
  );
}
