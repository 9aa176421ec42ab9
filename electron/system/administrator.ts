import { setTimeout as delay } from 'node:timers/promises';
import { Instance } from '../../src/app/instance';
import type { Controller } from '../../src/control/controller';
import { launchAsAdministrator } from '../../src/platform/windows/privileges';
import { Failure } from '../../src/profile/errors';
import { AlreadyRunning } from '../../src/remote/server';
import { homeFolder } from '../../src/storage/folders';
import { say } from '../../src/text/words';
import { launcher } from './login';

/** It carries the configuration folder, since the administrator may be another user, and gets none of our environment. */
const TAKE_OVER = '--take-over=';
const HAND_OVER = { tries: 100, gapMs: 100 } as const;

/** Windows asks the user first. If they decline, this process carries on. */
export async function restartAsAdministrator(controller: Controller, quit: () => void): Promise<void> {
  if (process.platform !== 'win32') throw new Failure(say('desktop.onlyWindowsPrograms'));
  controller.stop('user');
  await controller.settled();
  const { path, args } = launcher(`${TAKE_OVER}${homeFolder()}`);
  if (launchAsAdministrator(path, args)) quit();
}

/** Call it before anything reads the configuration folder. */
export function adoptFolderOfLastInstance(): void {
  const flag = process.argv.find((word) => word.startsWith(TAKE_OVER));
  if (flag) process.env.STACCATO_HOME = flag.slice(TAKE_OVER.length);
}

/** After such a restart, the instance that asked for it may still be quitting. */
export async function openDesktopInstance(home: string): Promise<Instance> {
  const takesOver = process.argv.some((word) => word.startsWith(TAKE_OVER));
  for (let tries = takesOver ? HAND_OVER.tries : 0; ; tries--) {
    try {
      return await Instance.open({ kind: 'desktop', home });
    } catch (error) {
      if (tries === 0 || !(error instanceof AlreadyRunning)) throw error;
    }
    await delay(HAND_OVER.gapMs);
  }
}
