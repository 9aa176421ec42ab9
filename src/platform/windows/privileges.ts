import { win32 } from 'node:path';
import { say } from '../../text/words';
import { type Call, koffi, lazy, openLibrary, type Pointer } from '../native-library';
import type { Blocker } from '../parts/trigger-source';
import { kernel32 } from './kernel32';
import { ownerOf, programOf, withProcess } from './processes';
import { readToken } from './token';
import { user32 } from './user32';

/** In a SID with one part, which for an integrity label is the level. */
const LEVEL_AT = 8;
const ACCESS_DENIED = 5;
const SHOW_NORMAL = 1;
/** ShellExecute's results up to this are errors. */
const LAST_ERROR = 32;
const MOST_REMEMBERED = 256;

const api = lazy(() => ({
  lastError: openLibrary('kernel32.dll')<Call>('uint32_t GetLastError()'),
  meaninglessMessage: openLibrary('user32.dll')<Call>('uint32_t RegisterWindowMessageW(str16)')(
    'Staccato.Probe',
  ),
}));

function integrityOf(process: Pointer): number | undefined {
  const label = readToken(process, 'integrityLevel');
  return label && (koffi().decode(label.readBigUInt64LE(), LEVEL_AT, 'uint32_t') as number);
}

const ownIntegrity = lazy(() => integrityOf(kernel32().currentProcess()) ?? Number.POSITIVE_INFINITY);

function isAboveUs(window: Pointer, processId: number): boolean {
  const { meaninglessMessage, lastError } = api();
  const level = withProcess(processId, integrityOf);
  if (level !== undefined) return level > ownIntegrity();
  // Another user's token, or a protected game's, cannot be read. But the rule that drops input also refuses messages.
  return !user32().post(window, meaninglessMessage, 0, 0) && lastError() === ACCESS_DENIED;
}

const known = new Map<string, Blocker | undefined>();

/** Windows drops input for a program that has more privileges than we do, and hides its keys from us. It reports neither. */
export function blockerOf(window: Pointer | null): Blocker | undefined {
  const { process: owner } = ownerOf(window);
  if (!window || owner === 0) return undefined;
  const key = `${window} ${owner}`;
  if (known.size > MOST_REMEMBERED) known.clear();
  if (!known.has(key)) known.set(key, isAboveUs(window, owner) ? describe(programOf(owner)) : undefined);
  return known.get(key);
}

function describe(path: string): Blocker {
  const name = win32.basename(path) || say('windows.thatProgram');
  return {
    message: say('windows.runsAdministratorClicks', { name }),
    isSystemTool: path.toLowerCase().startsWith(`${process.env.SystemRoot ?? 'C:\\Windows'}\\`.toLowerCase()),
  };
}

/** Backslashes count double before a quotation mark, the closing one included. */
const quoted = (word: string): string =>
  `"${word.replace(/(\\*)("|$)/g, (_, slashes, mark) => `${slashes}${slashes}${mark && '\\"'}`)}"`;

/** Returns once the user has answered Windows' question: false if they declined. */
export function launchAsAdministrator(path: string, words: readonly string[]): boolean {
  const execute = openLibrary('shell32.dll')<Call>(
    'intptr_t ShellExecuteW(void *, str16, str16, str16, void *, int)',
  );
  return execute(null, 'runas', path, words.map(quoted).join(' '), null, SHOW_NORMAL) > LAST_ERROR;
}
