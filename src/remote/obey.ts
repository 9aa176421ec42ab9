import type { Controller } from '../control/controller';
import { describeStatus } from '../control/describe';
import { InputError } from '../profile/errors';
import type { DwellClick } from '../profile/profile';
import type { Command, InstanceKind, Reply } from './protocol';

/** What a command can reach of the running instance. */
export interface Commanded {
  kind: InstanceKind;
  controller: Controller;
  /** What a second launch asks for. */
  onShow: (() => void) | undefined;
}

export async function obey({ kind, controller, onShow }: Commanded, command: Command): Promise<Reply> {
  if (command === 'start') controller.start('command');
  else if (command === 'stop') controller.stop('command');
  else if (command === 'toggle') controller.toggle('command', 'command');
  else if (command === 'show' && !onShow) throw new InputError('This instance has no window');
  else if (command === 'show') onShow?.();
  else if (command !== 'status') controller.chooseNextDwellClick(command.slice('next '.length) as DwellClick);
  if (!controller.isActive) await controller.settled();
  const status = controller.status();
  // A run that has only just begun has no figures yet.
  const summary = command !== 'status' && status.state === 'running' ? 'Running.' : describeStatus(status);
  return { ok: true, summary, kind, status };
}
