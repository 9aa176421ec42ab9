import { existsSync, type FSWatcher, realpathSync, watch } from 'node:fs';
import { dirname } from 'node:path';
import { causeOf } from '../profile/errors';
import type { Words } from '../text/words';
import { say } from '../text/words';

/** Editors truncate and write, or remove and rename, so the first event comes too early to read. */
const SETTLE_MS = 80;
/** How often to call back while the system will not watch the folder. */
const POLL_MS = 800;

/**
 * Calls back when anything changes in a folder, or beside the target of one of the files, which may be links.
 * Folders are watched because a watch on a file is lost when an editor saves by rename. Where the system refuses
 * a watch, this warns once and calls back regularly instead, so `onChange` must see for itself whether anything changed.
 */
export function watchFolder(
  folder: string,
  files: () => string[],
  onChange: () => void,
  warn: (message: Words) => void,
): () => void {
  const watchers: FSWatcher[] = [];
  let hasWarned = false;
  let timer: NodeJS.Timeout | undefined;

  const close = (): void => {
    clearTimeout(timer);
    timer = undefined;
    for (const watcher of watchers.splice(0)) watcher.close();
  };
  const callBackIn = (ms: number): void => {
    timer ??= setTimeout(() => {
      // Opened anew, as the folder may have been replaced or a link added.
      open();
      onChange();
    }, ms).unref();
  };
  const settle = (): void => callBackIn(SETTLE_MS);
  const open = (): void => {
    close();
    const targets = files()
      .filter(existsSync)
      .map((file) => dirname(realpathSync(file)));
    const nearest = existsSync(folder) ? folder : dirname(folder);
    try {
      // On Windows, watching a folder by its short 8.3 name aborts Node.
      for (const path of [...new Set([nearest, ...targets])].filter(existsSync))
        watchers.push(watch(realpathSync.native(path), { persistent: false }, settle).on('error', settle));
    } catch (error) {
      if (!hasWarned) warn(say('files.cannotWatchedEdits', { folder, cause: causeOf(error) }));
      hasWarned = true;
      callBackIn(POLL_MS);
    }
  };
  open();
  return close;
}
