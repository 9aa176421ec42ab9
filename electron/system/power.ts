import type { PowerMonitor, PowerSaveBlocker } from 'electron';
import type { Controller } from '../../src/control/controller';

/** For Windows and macOS. On Linux the instance itself listens, for the terminal's sake too. */
export function followPower(
  controller: Controller,
  platform: string,
  monitor: PowerMonitor,
  blocker: PowerSaveBlocker,
): void {
  monitor.on('suspend', () => controller.stop('suspend')).on('lock-screen', () => controller.stop('lock'));
  if (platform !== 'darwin') return;
  // App Nap would stretch the timers of an app whose windows are hidden.
  let block = -1;
  controller.on('started', () => {
    if (!blocker.isStarted(block)) block = blocker.start('prevent-app-suspension');
  });
  controller.on('stopped', () => !controller.isActive && blocker.isStarted(block) && blocker.stop(block));
}
