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
  /** What the user should check, if the file could be read in more than one way. */
  caution?: string;
}

export interface ListRow {
  number: number;
  /** One for each of the list's columns. */
  values: string[];
}

export function packList(columns: string[], rows: readonly ListRow[]): List {
  const values = rows.flatMap((row) => row.values);
  const joined = values.join('');
  const text = new Uint16Array(new SharedArrayBuffer(2 * joined.length));
  Buffer.from(text.buffer).write(joined, 'utf16le');
  const starts = new Uint32Array(new SharedArrayBuffer(4 * (values.length + 1)));
  for (const [index, value] of values.entries()) starts[index + 1] = (starts[index] ?? 0) + value.length;
  const rowNumbers = new Uint32Array(new SharedArrayBuffer(4 * rows.length));
  rowNumbers.set(rows.map(({ number }) => number));
  return { columns, rowNumbers, text, starts, characters: [...new Set(joined)] };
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
