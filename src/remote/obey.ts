import type { Controller } from '../control/controller';
import { describeStatus } from '../control/describe';
import { describeProfile } from '../control/describe-profile';
import { InputError } from '../profile/errors';
import type { Patch } from '../profile/fields';
import type { DwellClick } from '../profile/profile';
import type { InstanceKind, Reply, Request } from './protocol';

/** What a command can reach of the running instance. */
export interface Commanded {
  kind: InstanceKind;
  controller: Controller;
  /** What a second launch asks for. */
  onShow: (() => void) | undefined;
  /** Changes the selected profile, or throws and changes nothing. */
  onEdit: ((patch: Patch) => void) | undefined;
}

export async function obey(
  { kind, controller, onShow, onEdit }: Commanded,
  { command, patch = {} }: Request,
): Promise<Reply> {
  if (command === 'start') controller.start('command');
  else if (command === 'stop') controller.stop('command');
  else if (command === 'toggle') controller.toggle('command', 'command');
  else if (command === 'pause' || command === 'resume') await controller.pause(command === 'pause');
  else if (command === 'set' && !onEdit)
    throw new Error('This instance is recording, and has no profile to change.');
  else if (command === 'set') onEdit?.(patch);
  else if (command === 'show' && !onShow) throw new InputError('This instance has no window');
  else if (command === 'show') onShow?.();
  else if (command !== 'status') controller.chooseNextDwellClick(command.slice('next '.length) as DwellClick);
  if (!controller.isActive) await controller.settled();
  const status = controller.status();
  // A run that has only just begun has no figures yet.
  const isFresh = command !== 'status' && status.state === 'running' && !status.paused;
  const state = isFresh ? 'Running.' : describeStatus(status);
  const summary = command === 'set' ? `${describeProfile(controller.profile)}.` : state;
  return { ok: true, summary, kind, status };
}
