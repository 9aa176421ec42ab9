import { printParseErrorCode, visit } from 'jsonc-parser';
import type { Words } from '../text/words';
import { say } from '../text/words';
import { InputError, quote } from './errors';
import { checkJsonLimits } from './json-limits';
import type { JsonRecord } from './records';

const SYNTAX_CAUSES: Record<string, Words> = {
  PropertyNameExpected: say('json.expectedKeyDouble'),
  ValueExpected: say('json.expectedValue'),
  ColonExpected: say('json.expectedColon'),
  CommaExpected: say('json.expectedComma'),
  CloseBraceExpected: say('json.braceMissing'),
  CloseBracketExpected: say('json.bracketMissing'),
  EndOfFileExpected: say('json.moreAfterClosing'),
  UnexpectedEndOfString: say('json.closingQuoteMissing'),
  UnexpectedEndOfComment: say('json.commentNotClosed'),
  InvalidSymbol: say('json.notJsonText'),
};

/** JSON with comments and trailing commas. A repeated key is an error, since either value could be meant. */
export function parseJsonc(text: string): unknown {
  if (text.trim() === '') throw new InputError(say('import.fileEmpty'));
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
        if (isTaken)
          throw new InputError(say('json.lineGivenTwice', { number: line + 1, name: quote(name) }));
        key = name;
      },
      onError(code, offset, _length, line, column): void {
        const name = printParseErrorCode(code);
        const cause = /\d,\d$/.test(text.slice(Math.max(0, offset - 2), offset + 1))
          ? say('json.numberCannotHold')
          : (SYNTAX_CAUSES[name] ?? say('json.notValidJson'));
        throw new InputError(
          say('json.atColumn', {
            line: line + 1,
            column: column + 1,
            hasKey: key !== '',
            key: quote(key),
            cause,
          }),
        );
      },
    },
    { allowTrailingComma: true },
  );
  return root[0];
}
