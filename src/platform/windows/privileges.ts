import { win32 } from 'node:path';
import { say } from '../../text/words';
import { type Call, koffi, lazy, openLibrary, type Pointer } from '../native-library';
import type { Blocker } from '../parts/trigger-source';
import { kernel32 } from './kernel32';
import { ownerOf, programOf, withProcess } from './processes';

const TOKEN = { query: 8, integrityLevel: 25 } as const;
/** In a SID with one part, which for an integrity label is the level. */
const LEVEL_AT = 8;
const ACCESS_DENIED = 5;
const SHOW_NORMAL = 1;
/** ShellExecute's results up to this are errors. */
const LAST_ERROR = 32;
const MOST_REMEMBERED = 256;

const api = lazy(() => {
  const [security, user] = [openLibrary('advapi32.dll'), openLibrary('user32.dll')];
  return {
    openToken: security<Call>('int OpenProcessToken(void *, uint32_t, void *)'),
    readToken: security<Call>('int GetTokenInformation(void *, int, void *, uint32_t, void *)'),
    post: user<Call>('int PostMessageW(void *, uint32_t, uintptr_t, intptr_t)'),
    lastError: openLibrary('kernel32.dll')<Call>('uint32_t GetLastError()'),
    meaninglessMessage: user<Call>('uint32_t RegisterWindowMessageW(str16)')('Staccato.Probe'),
  };
});

function integrityOf(process: Pointer): number | undefined {
  const [token, label] = [new BigUint64Array(1), Buffer.allocUnsafeSlow(128)];
  if (!api().openToken(process, TOKEN.query, token)) return undefined;
  const isRead = api().readToken(token[0], TOKEN.integrityLevel, label, label.length, new Uint32Array(1));
  kernel32().close(token[0] ?? 0n);
  return isRead ? (koffi().decode(label.readBigUInt64LE(), LEVEL_AT, 'uint32_t') as number) : undefined;
}

const ownIntegrity = lazy(() => integrityOf(kernel32().currentProcess()) ?? Number.POSITIVE_INFINITY);

function isAboveUs(window: Pointer, processId: number): boolean {
  const { post, meaninglessMessage, lastError } = api();
  const level = withProcess(processId, integrityOf);
  if (level !== undefined) return level > ownIntegrity();
  // Another user's token, or a protected game's, cannot be read. But the rule that drops input also refuses messages.
  return !post(window, meaninglessMessage, 0, 0) && lastError() === ACCESS_DENIED;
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
