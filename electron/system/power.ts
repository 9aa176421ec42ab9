import type { PowerMonitor } from 'electron';
import type { Controller } from '../../src/control/controller';

/** For Windows and macOS. On Linux the instance itself listens, for the terminal's sake too. */
export function followPower(controller: Controller, monitor: PowerMonitor): void {
  monitor.on('suspend', () => controller.stop('suspend')).on('lock-screen', () => controller.stop('lock'));
}
