import JSON5 from 'json5';
import { InputError, printable } from '../profile/errors';
import { checkJsonLimits } from '../profile/json-limits';
import { say } from '../text/words';

/** JSON5, as KeymouseGo writes it. Plain JSON takes the built-in parser, which is many times quicker. */
export function parseForeignJson(text: string): unknown {
  checkJsonLimits(text);
  try {
    return JSON.parse(text);
  } catch {
    // JSON5's error says where.
  }
  try {
    return JSON5.parse(text);
  } catch (error) {
    const { message, lineNumber, columnNumber } = error as Error & {
      lineNumber: number;
      columnNumber: number;
    };
    const cause = message.includes('end of input')
      ? say('import.fileCutShort')
      : printable(message.replace(/^JSON5: | at \d+:\d+$/g, ''));
    throw new InputError(
      say('json.atColumn', { line: lineNumber, column: columnNumber, hasKey: false, key: '', cause }),
    );
  }
}
