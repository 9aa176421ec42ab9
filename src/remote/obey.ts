import { basename } from 'node:path';
import type { Controller } from '../control/controller';
import { describeStatus } from '../control/describe';
import { describeProfile } from '../control/describe-profile';
import { causeOf, InputError, quote } from '../profile/errors';
import type { Patch } from '../profile/fields';
import { isSameName } from '../profile/names';
import { adviceOnPace } from '../profile/press-length';
import type { DwellClick } from '../profile/profile';
import { english, inEnglish } from '../text/translator';
import { asSentence } from '../text/words';
import type { InstanceKind, Reply, Request } from './protocol';

/** What a command can reach of the running instance. */
export interface Commanded {
  kind: InstanceKind;
  controller: Controller;
  /** Of releases that have failed. */
  retries: { tryNow(): Promise<void> };
  /** What a second launch asks for. */
  onShow: (() => void) | undefined;
  /** Changes a profile, or throws and changes nothing. */
  onEdit: ((patch: Patch, profile: string) => void) | undefined;
}

/** In any case, and as the file that `--also` was given. */
function nameFor(written: string, { profiles }: Controller): string {
  const wanted = basename(written, '.json');
  const name = profiles.has(written)
    ? written
    : [...profiles.keys()].find((each) => isSameName(each, wanted));
  if (name === undefined)
    throw new InputError(
      `There is no profile named ${quote(written)}; there is ${[...profiles.keys()].map(quote).join(', ')}`,
    );
  return name;
}

/** Where a key is bound to the command, nobody reads what that prints, so the app says it too. */
function startOrToggle(
  controller: Controller,
  command: 'start' | 'toggle',
  name: string,
  kind: InstanceKind,
): void {
  try {
    if (command === 'start') controller.start('command', name);
    else controller.toggle('command', 'command', name);
  } catch (error) {
    if (kind === 'desktop') controller.emit('refused', causeOf(error));
    throw error;
  }
}

export async function obey(
  { kind, controller, retries, onShow, onEdit }: Commanded,
  { command, patch = {}, profile }: Request,
): Promise<Reply> {
  const name = profile === undefined ? controller.selected : nameFor(profile, controller);
  if (command === 'start' || command === 'toggle') startOrToggle(controller, command, name, kind);
  else if (command === 'stop' && profile !== undefined) controller.stopOne('command', name);
  else if (command === 'stop') controller.stop('command');
  else if (command === 'pause' || command === 'resume')
    await controller.pause(command === 'pause', profile && name);
  else if (command === 'set' && !onEdit)
    throw new Error('This instance is recording, and has no profile to change.');
  else if (command === 'set') onEdit?.(patch, name);
  else if (command === 'show' && !onShow) throw new InputError('This instance has no window');
  else if (command === 'show') onShow?.();
  else if (command !== 'status') controller.chooseNextDwellClick(command.slice('next '.length) as DwellClick);
  if (!controller.lanes.named(name)?.isActive) await controller.settled();
  if (command === 'stop') await retries.tryNow();
  const status = english.wordAll(controller.status(name));
  // A run that has only just begun has no figures yet.
  const isFresh =
    command !== 'status' && status.state === 'running' && !status.paused && status.others.length === 0;
  const state = isFresh ? 'Running.' : describeStatus(status);
  const edited = controller.profiles.get(name) ?? controller.profile;
  if (command !== 'set') return { ok: true, summary: state, kind, status };
  const summary = inEnglish(asSentence(describeProfile(edited)));
  return { ok: true, summary, caution: english.wordAll(adviceOnPace(edited)), kind, status };
}
