import { say } from '../text/words';
import { InputError } from './errors';

function unicodeEncodingOf(bytes: Uint8Array): string {
  const [first, second, third, fourth] = bytes;
  if ((third === 0 && fourth === 0) || (first === 0 && second === 0)) {
    throw new InputError(say('json.notUtfUtf'));
  }
  // Without a byte-order mark, the zero byte beside an opening ASCII character gives UTF-16 away.
  if ((first === 0xff && second === 0xfe) || second === 0) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || first === 0) return 'utf-16be';
  return 'utf-8';
}

function decode(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    const decoder = new TextDecoder(encoding, { fatal: true });
    // In one piece, Node 20 takes windows-1252 for Latin-1, which has no euro sign.
    return encoding === 'windows-1252'
      ? decoder.decode(bytes, { stream: true }) + decoder.decode()
      : decoder.decode(bytes);
  } catch {
    return undefined;
  }
}

export function lineAt(text: string, offset: number): number {
  let line = 1;
  for (let at = text.indexOf('\n'); at !== -1 && at < offset; at = text.indexOf('\n', at + 1)) line++;
  return line;
}

/**
 * The one place where a file's bytes become text. `legacy` is a code page to try when they are not Unicode;
 * there is none by default, because a wrong guess would type the wrong characters.
 */
export function decodeText(bytes: Uint8Array, legacy?: string): string {
  const encoding = unicodeEncodingOf(bytes);
  const text =
    decode(bytes, encoding) ?? (legacy && encoding === 'utf-8' ? decode(bytes, legacy) : undefined);
  if (text !== undefined) return text.replace(/^\uFEFF+/, '').replace(/\r(?!\n)/g, '\n');
  const damaged = new TextDecoder(encoding).decode(bytes);
  const line = lineAt(damaged, damaged.indexOf('\uFFFD'));
  throw new InputError(say('json.lineNotValid', { line, encoding: encoding.toUpperCase() }));
}
