import { expect, test } from 'vitest';
import { resumption } from '../../src/control/variation';
import { readList } from '../../src/importers/list';

const listOf = (text) => readList(Buffer.from(text.replaceAll(' ', '\n')), [{ name: '1' }], false);
const goOn = (now) => resumption({ links: { list: listOf(now) } }, 3, listOf('a b c d')).of({}).fromRow;

test('a run goes on in a list whose later rows were mended, and not in one whose rows have shifted', () => {
  expect(goOn('a b C d e')).toBe(3);
  for (const changed of ['c d', 'c d e f', 'x a b c d']) expect(() => goOn(changed)).toThrow(/has changed/);
});
