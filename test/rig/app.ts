import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { _electron, type ElectronApplication, type Page } from 'playwright-core';
import { CACHE } from '../../build/paths';
import type { Stage } from './stage';
import { until } from './until';

/** The command that starts the desktop app, as `npm test` worked it out. */
export function appCommand(): string[] {
  return JSON.parse(readFileSync(join(CACHE, 'app-command.json'), 'utf8'));
}

export const TRAY_ICON = { x: 12, y: 12 };

export async function startWindowManager(stage: Stage): Promise<void> {
  await stage.spawn(['openbox', '--startup', 'echo started']).says(/started/);
}

export async function startTray(stage: Stage): Promise<void> {
  stage.spawn('trayer --edge top --align left --widthtype pixel --width 120 --height 26'.split(' '));
  await until('the tray', () => {
    // Openbox can sleep on a request that came during its start, until another event wakes it.
    stage.exec('xprop', '-root', '-f', 'NUDGE', '8s', '-set', 'NUDGE', '1');
    return visibleWindows(stage).some(({ name }) => name === 'panel');
  });
}

export interface XWindow {
  id: string;
  name: string;
  x: number;
  y: number;
  width: number;
  height: number;
}

export function visibleWindows(stage: Stage, { topLevelsOnly = false } = {}): XWindow[] {
  const attempt = (...words: string[]): string => {
    try {
      return stage.exec('xwininfo', ...words);
    } catch {
      // A window went away while it was being listed.
      return '';
    }
  };
  const lines = attempt('-root', topLevelsOnly ? '-children' : '-tree').matchAll(
    /(0x\w+) (?:"(.*?)"|\(has no name\)):.* (\d+)x(\d+)\S+ +\+-?\d+\+-?\d+/g,
  );
  return [...lines]
    .filter(([, , , width, height]) => Number(width) > 15 && Number(height) > 15)
    .flatMap(([, id = '', name = '']) => {
      // Not the list's place: a menu that is shown by now may have been listed before it was moved there.
      const details = attempt('-id', id);
      const [x = 0, y = 0, width = 0, height = 0] = [
        ...details.matchAll(/^ +(?:Absolute upper-left [XY]|Width|Height): +(-?\d+)/gm),
      ].map(([, value]) => Number(value));
      return details.includes('IsViewable') ? [{ id, name, x, y, width, height }] : [];
    });
}

export function endWithStage(stage: Stage, app: ElectronApplication): void {
  const child = app.process();
  // Or a crash would show only as a page that has gone.
  child.stderr?.on('data', (text) => /unexpected error|FATAL/.test(text) && console.error(String(text)));
  stage.defer(
    () =>
      child.exitCode === null &&
      child.signalCode === null &&
      process.kill(-(child.pid ?? Number.NaN), 'SIGKILL'),
  );
}

export async function launchApp(
  stage: Stage,
  flags: string[] = [],
  { isInstance = true } = {},
): Promise<ElectronApplication> {
  const [executablePath, ...args] = appCommand();
  // `null` leaves the colour scheme to the app.
  const app = await _electron.launch({
    executablePath,
    args: [...args, ...flags],
    env: stage.env,
    colorScheme: null,
  });
  endWithStage(stage, app);
  if (isInstance) await until('the app', async () => (await stage.staccato('status').exited) === 0);
  return app;
}

export function pageOf(app: ElectronApplication, name = 'main'): Promise<Page> {
  return until(`the ${name} page`, () => app.windows().find((page) => page.url().endsWith(`#${name}`)));
}
