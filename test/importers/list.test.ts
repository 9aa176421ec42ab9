import { expect, test } from 'vitest';
import { readList } from '../../src/importers/list';
import { LIMITS } from '../../src/profile/limits';
import { valueIn } from '../../src/profile/list';
import { english } from '../../src/text/translator';

function read(content, names, { isCsv = true, allowsBreaks = false } = {}) {
  const list = readList(
    Buffer.from(content),
    names.map((name) => ({ name, allowsBreaks })),
    isCsv,
  );
  return [...list.rowNumbers].map((number, index) => [
    number,
    ...names.map((name) => valueIn(list, index, name)),
  ]);
}

test.for([
  ['commas', 'Name,City\nZoë,"Rio, BR"\n', 2],
  ['semicolons and CRLF', 'Name;City\r\nZoë;Rio, BR\r\n', 2],
  ['tabs in UTF-16', Buffer.from('\uFEFFName\tCity\r\nZoë\tRio, BR', 'utf16le'), 2],
  ['a byte-order mark, and headings in another case and order', '\uFEFF city ,NAME\n"Rio, BR", Zoë \n', 2],
  ["Excel's line that names the separator", 'sep=;\nName;City\nZoë;Rio, BR\n', 2],
  ['a title and empty rows', 'People of 2026\n\nName,City,\n,,\nZoë,"Rio, BR",\n\n', 5],
  ["old Macs' line ends", 'Name,City\rZoë,"Rio, BR"\r', 2],
  ['a letter with its accent apart', 'Name,City\nZoe\u0308,"Rio, BR"', 2],
])('a list with %s is read', ([, content, row]) => {
  expect(read(content, ['Name', 'City'])).toEqual([[row, 'Zoë', 'Rio, BR']]);
});

test('without names there are no headings, and a line of a text file is one value', () => {
  expect(read('007,b\nc,d', ['2', '1'])).toEqual([
    [1, 'b', '007'],
    [2, 'd', 'c'],
  ]);
  expect(read('Smith, J\n"Doe", K', ['1'], { isCsv: false })).toEqual([
    [1, 'Smith, J'],
    [2, '"Doe", K'],
  ]);
  expect(read('Amount\n1,5\n2,5', ['Amount'])).toEqual([
    [2, '1,5'],
    [3, '2,5'],
  ]);
  expect(read('1,5;2,5\n3,5;4,5', ['1'])).toEqual([
    [1, '1,5'],
    [2, '3,5'],
  ]);
});

test("a file in the system's old code page is read, with a value to check", () => {
  const list = readList(
    Buffer.from('a\nM\xfcller \x80', 'latin1'),
    [{ name: '1', allowsBreaks: false }],
    true,
  );
  expect(valueIn(list, 1, '1')).toBe('Müller €');
  expect(english.word(list.cautions[0])).toMatch(/windows-1252.*row 2 has "Müller €"/);
});

test.for([
  ['Name,Town\na,b', /no column "City"; its headings are "Name", "Town"/],
  ['Name,City\na,b\nc', /row 3 has no column "City"/],
  ['Name,City\na,b\nSmith, J,c', /row 3 has more values than there are headings/],
  ['Name,City\na,"b\nc"', /row 2, column "City".*line end/],
  ['Name,City\na,"b\tc"', /row 2, column "City".*tab/],
  ['Name,City\na,b\u001bc', /row 2.*cannot be typed/],
  ['Name,City\na,b\n"c,d\ne,f', /row 3.*quotation mark/],
  ['Name,City,name\na,b,c', /two columns are headed "Name"/],
  ['Name,City\n', /no rows/],
  ['\n', /empty/],
  ['PK\u0003\u0004', /spreadsheet/],
])('%j is refused', ([content, message]) => {
  expect(() => read(content, ['Name', 'City'])).toThrow(message);
});

test('a line end is typed where the step allows it, and does not matter in a column that is not typed', () => {
  expect(read('A,B\n"x\r\ny",z', ['A'], { allowsBreaks: true })).toEqual([[2, 'x\ny']]);
  expect(read('A,B\n"x\ny",z', ['B'])).toEqual([[2, 'z']]);
});

test('a comma inside a value never shifts the columns in silence', () => {
  expect(() => read('Smith, Ann,10\nBob,20\nCy,30', ['1', '2'])).toThrow(/row 2 has 2 values/);
  expect(() => read('Name,Age,\nSmith, Ann,3', ['Name', 'Age'])).toThrow(/more values/);
  expect(english.wordAll(readList(Buffer.from('1,5\n2,5'), [{ name: '1' }], true).cautions)).toEqual([
    expect.stringContaining('2 values'),
  ]);
});

test('a row with an empty value, as one of totals has, is pointed out', () => {
  const { cautions } = readList(Buffer.from('A,B\nx,1\n,1'), [{ name: 'A', allowsBreaks: false }], true);
  expect(english.wordAll(cautions)).toEqual([expect.stringMatching(/^Row 3 .*"A"/)]);
});

test('the limit on rows is exact', () => {
  expect(read('a\n'.repeat(LIMITS.listRows), ['1'])).toHaveLength(LIMITS.listRows);
  expect(() => read('a\n'.repeat(LIMITS.listRows + 1), ['1'])).toThrow(/limit/);
});
