import { existsSync, type FSWatcher, realpathSync, watch } from 'node:fs';
import { dirname } from 'node:path';

/** Editors truncate and write, or remove and rename, so the first event comes too early to read. */
const SETTLE_MS = 80;

/**
 * Calls back when anything changes in a folder, or beside the target of one of the files, which may be links.
 * Folders are watched because a watch on a file is lost when an editor saves by rename.
 */
export function watchFolder(folder: string, files: () => string[], onChange: () => void): () => void {
  let watchers: FSWatcher[] = [];
  let timer: NodeJS.Timeout | undefined;

  const close = (): void => {
    clearTimeout(timer);
    timer = undefined;
    for (const watcher of watchers.splice(0)) watcher.close();
  };
  const settle = (): void => {
    timer ??= setTimeout(() => {
      // Opened anew, as the folder may have been replaced or a link added.
      open();
      onChange();
    }, SETTLE_MS).unref();
  };
  const open = (): void => {
    close();
    const targets = files()
      .filter(existsSync)
      .map((file) => dirname(realpathSync(file)));
    const nearest = existsSync(folder) ? folder : dirname(folder);
    watchers = [...new Set([nearest, ...targets])]
      .filter(existsSync)
      // On Windows, watching a folder by its short 8.3 name aborts Node.
      .map((path) => watch(realpathSync.native(path), { persistent: false }, settle).on('error', settle));
  };
  open();
  return close;
}
