import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { APP_ID } from '../app-id';
import { desktopEntry } from '../linux/desktop-entry';
import { UNIX_HOST } from '../unix/host';

const INSTALLED = '/opt/Staccato/';

/** The words that run the `staccato` command. A desktop's PATH is not the shell's, so all but the .deb's are absolute. */
function commandWords(): string[] {
  const { APPIMAGE, npm_node_execpath: node } = process.env;
  const script = join(__dirname, 'staccato.cjs');
  if (APPIMAGE) return [APPIMAGE, '--command-line'];
  if (process.execPath.startsWith(INSTALLED)) return ['staccato'];
  if (!process.versions.electron) return [process.execPath, script];
  if (node && existsSync(script)) return [node, script];
  const app = 'defaultApp' in process && process.defaultApp ? [join(__dirname, '..')] : [];
  return [process.execPath, ...app, ...UNIX_HOST.sandboxFlags(), '--command-line'];
}

const forShell = (word: string): string =>
  /^[\w./=:+@-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;

export function toggleCommand(): string {
  const { STACCATO_HOME } = process.env;
  const home = STACCATO_HOME ? ['env', `STACCATO_HOME=${STACCATO_HOME}`] : [];
  return [...home, ...commandWords(), 'toggle'].map(forShell).join(' ');
}

/** Newer portals know an app only by a menu entry, which an AppImage and a checkout lack. This one shows in no menu. */
export function writeHiddenMenuEntry(): void {
  const folder = join(process.env.XDG_DATA_HOME || join(homedir(), '.local/share'), 'applications');
  const command = commandWords().filter((word) => word !== '--command-line');
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, `${APP_ID}.desktop`), `${desktopEntry(command)}NoDisplay=true\n`);
}
