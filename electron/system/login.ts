import { existsSync, readFileSync, rmSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { app } from 'electron';
import { APP_ID } from '../../src/platform/app-id';
import { desktopEntry } from '../../src/platform/linux/desktop-entry';
import { Failure } from '../../src/profile/errors';
import { writeAtomically } from '../../src/storage/disk';
import { say } from '../../src/text/words';

const AT_LOGIN = '--at-login';

const autostartFile = (): string =>
  join(process.env.XDG_CONFIG_HOME || join(homedir(), '.config'), 'autostart', `${APP_ID}.desktop`);

/** An AppImage and the portable build run from a folder that is gone once they have quit. */
export function launcher(flag = AT_LOGIN): { path: string; args: string[] } {
  const path = process.env.APPIMAGE ?? process.env.PORTABLE_EXECUTABLE_FILE ?? process.execPath;
  return { path, args: [...(process.defaultApp ? [app.getAppPath()] : []), flag] };
}

export function startsAtLogin(): boolean {
  return process.platform === 'linux'
    ? existsSync(autostartFile())
    : app.getLoginItemSettings(launcher()).openAtLogin;
}

export function setStartsAtLogin(isOn: boolean): void {
  // macOS takes no path or arguments for a login item, and would start a bare Electron.
  if (isOn && process.platform === 'darwin' && process.defaultApp)
    throw new Failure(say('desktop.macosOnlyInstalled'));
  const { path, args } = launcher();
  if (process.platform !== 'linux') app.setLoginItemSettings({ openAtLogin: isOn, path, args });
  else if (isOn) writeAtomically(autostartFile(), desktopEntry([path, ...args]));
  else rmSync(autostartFile(), { force: true });
}

export function isLaunchAtLogin(): boolean {
  // macOS passes no arguments to a login item.
  return (
    process.argv.includes(AT_LOGIN) ||
    (process.platform === 'darwin' && app.getLoginItemSettings().wasOpenedAtLogin)
  );
}

/** An entry made by version 0.1.0 lacks the flag, and so would open the window at every login. */
export function upgradeLoginEntry(): void {
  if (process.platform === 'linux' && startsAtLogin()) {
    const entry = readFileSync(autostartFile(), 'utf8');
    if (!entry.includes(AT_LOGIN))
      writeAtomically(autostartFile(), entry.replace(/^Exec=.*/m, `$& ${AT_LOGIN}`));
  } else if (process.platform === 'win32') {
    const { path, args } = launcher();
    if (app.getLoginItemSettings({ path, args: args.slice(0, -1) }).openAtLogin) setStartsAtLogin(true);
  }
}
