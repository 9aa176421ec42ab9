/* A small log for bug reports. Every thread and process appends to the same file. Nothing here ever throws. */

import {
  closeSync,
  constants,
  fstatSync,
  mkdirSync,
  openSync,
  readFileSync,
  renameSync,
  statSync,
  writeSync,
} from 'node:fs';
import { arch, homedir, release, type } from 'node:os';
import { dirname, join } from 'node:path';
import { getEnvironmentData, isMainThread, setEnvironmentData, threadId } from 'node:worker_threads';
import { version } from '../../package.json';
import { errorCode, printable } from '../profile/errors';
import { withoutUserInput } from '../profile/redaction';

/** At this size the file becomes the one older file, and a new one begins. */
const MOST_BYTES = 128 * 1024;
const LONGEST_ENTRY = 4000;
const TAIL_LINES = 80;
/** Without blocking, in case the path is a pipe. Windows has no such flag. */
const APPEND = constants.O_WRONLY | constants.O_APPEND | constants.O_CREAT | (constants.O_NONBLOCK ?? 0);

/** Threads inherit this from the main thread. */
const DESTINATION = 'log';
type Destination = { path: string; role: string } | undefined;

export const logPath = (home: string): string => join(home, 'staccato.log');
const olderPath = (path: string): string => `${path}.old`;

/** Call it on the main thread, before any other starts. `role` says what kind of process this is. */
export function openLog(home: string, role: string): void {
  if (getEnvironmentData(DESTINATION)) return;
  setEnvironmentData(DESTINATION, { path: logPath(home), role } satisfies Destination);
  const { node, electron } = process.versions;
  const runtime = electron ? `Electron ${electron}` : `Node ${node}`;
  logLine(`Staccato ${version}, ${runtime}, ${type()} ${release()} ${arch()}`);
  process.on('uncaughtExceptionMonitor', (error) => logError('Uncaught error', error));
  process.on('worker', (thread) => thread.on('error', (error) => logError('A thread died', error)));
}

/** `text` must hold nothing of the user's: no key, typed text, window title, picture or profile name. */
export function logLine(text: string): void {
  const destination = getEnvironmentData(DESTINATION) as Destination;
  if (!destination) return;
  const { path, role } = destination;
  const source = `${role} ${process.pid}${isMainThread ? '' : `.${threadId}`}`;
  try {
    mkdirSync(dirname(path), { recursive: true });
    const file = openSync(path, APPEND, 0o600);
    let isFull: boolean;
    try {
      const entry = text.replaceAll(homedir(), '~').slice(0, LONGEST_ENTRY);
      writeSync(file, `${new Date().toISOString()} [${source}] ${entry}\n`);
      isFull = fstatSync(file).size >= MOST_BYTES;
    } finally {
      closeSync(file);
    }
    if (isFull) renameSync(path, olderPath(path));
  } catch {
    // A run is worth more than its log.
  }
}

/** Logs the error's stack, and its message with whatever may be the user's taken out. */
export function logError(what: string, error: unknown): void {
  const { name = 'Error', message = String(error), stack = '' } = error instanceof Error ? error : {};
  // The stack begins with the message, which may itself have lines.
  const frames = stack
    .replace(message, '')
    .split('\n')
    .filter((line) => /^\s+at /.test(line));
  const kind = [name, errorCode(error)].filter(Boolean).join(' ');
  logLine([`${what}: ${kind}: ${withoutUserInput(message)}`, ...frames].map(printable).join('\n'));
}

/** The last lines, for a bug report. */
export function logTail(home: string): string {
  const read = (path: string): string => {
    try {
      return statSync(path).isFile() ? readFileSync(path, 'utf8') : '';
    } catch {
      return '';
    }
  };
  const path = logPath(home);
  return (read(olderPath(path)) + read(path)).trimEnd().split('\n').slice(-TAIL_LINES).join('\n');
}
