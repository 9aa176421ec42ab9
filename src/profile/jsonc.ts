import { printParseErrorCode, visit } from 'jsonc-parser';
import { InputError, quote } from './errors';
import { checkJsonLimits } from './json-limits';
import type { JsonRecord } from './records';

const SYNTAX_CAUSES: Record<string, string> = {
  PropertyNameExpected: 'expected a key in double quotes',
  ValueExpected: 'expected a value',
  ColonExpected: 'expected a colon',
  CommaExpected: 'expected a comma',
  CloseBraceExpected: 'a } is missing',
  CloseBracketExpected: 'a ] is missing',
  EndOfFileExpected: 'there is more after the closing }',
  UnexpectedEndOfString: 'a closing quote is missing',
  UnexpectedEndOfComment: 'a comment is not closed',
  InvalidSymbol: 'this is not JSON; text goes in straight double quotes',
};

/** JSON with comments and trailing commas. A repeated key is an error, since either value could be meant. */
export function parseJsonc(text: string): unknown {
  if (text.trim() === '') throw new InputError('the file is empty');
  checkJsonLimits(text);
  const root: unknown[] = [];
  const open: (unknown[] | JsonRecord)[] = [root];
  let key = '';
  const add = (value: unknown): void => {
    const parent = open[open.length - 1] ?? root;
    if (Array.isArray(parent)) parent.push(value);
    else parent[key] = value;
  };
  const begin = (container: unknown[] | JsonRecord): void => {
    add(container);
    open.push(container);
  };
  visit(
    text,
    {
      onObjectBegin: () => begin({}),
      onArrayBegin: () => begin([]),
      onObjectEnd: () => open.pop(),
      onArrayEnd: () => open.pop(),
      onLiteralValue: add,
      onObjectProperty(name, _offset, _length, line): void {
        const isTaken = name === '__proto__' || Object.hasOwn(open[open.length - 1] ?? root, name);
        if (isTaken) throw new InputError(`line ${line + 1}: ${quote(name)} is given twice`);
        key = name;
      },
      onError(code, offset, _length, line, column): void {
        const name = printParseErrorCode(code);
        const cause = /\d,\d$/.test(text.slice(Math.max(0, offset - 2), offset + 1))
          ? 'a number cannot hold a comma; write 0.5 or 1000'
          : (SYNTAX_CAUSES[name] ?? 'this is not valid JSON');
        throw new InputError(
          `line ${line + 1}, column ${column + 1}${key && `, near ${quote(key)}`}: ${cause}`,
        );
      },
    },
    { allowTrailingComma: true },
  );
  return root[0];
}
