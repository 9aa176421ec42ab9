import { basename } from 'node:path';
import { Instance } from '../app/instance';
import { guardShutdown } from '../app/shutdown';
import { describeStop } from '../control/describe';
import { describePlace } from '../control/describe-profile';
import type { Ending, Status } from '../control/status';
import { BACKEND_NAMES } from '../platform/parts/output';
import { effectsOf } from '../profile/effects';
import { FieldError } from '../profile/errors';
import { actionOf, describePace, keysOf, type Profile, targetOf } from '../profile/profile';
import { readField } from '../profile/records';
import { parseChoice } from '../profile/units';
import { homeFolder } from '../storage/folders';
import type { Exit } from './exit';
import { patchOf, type RunOptions } from './flags';
import { ProfileSource } from './profile-source';
import { Terminal } from './terminal';

function describeReady(profile: Profile, hotkey: string | null): string {
  const what = {
    dwell: 'dwell clicking',
    sequence: `a sequence of ${profile.steps.length} steps`,
    click: `${profile.key ?? `the ${profile.button} button`}${targetOf(profile) ? describePlace(profile) : ''}, ${describePace(profile)}`,
  }[actionOf(profile)];
  const how =
    profile.mode === 'hold' && hotkey
      ? `Hold ${hotkey} to click`
      : `${hotkey ?? '`staccato toggle`'} starts and stops`;
  return `Staccato is ready: ${what}. ${how}; Ctrl+C quits.`;
}

const hasFailed = ({ reason }: Ending): boolean => reason === 'error' || reason === 'timeout';

const SLOW_MS = 500;

async function sayIfSlow(work: Promise<void>, terminal: Terminal, awaited: string | false): Promise<void> {
  const timer = setTimeout(() => awaited && terminal.warn(`Waiting for ${awaited}.`), SLOW_MS);
  await work.finally(() => clearTimeout(timer));
}

export async function run(options: RunOptions, exit: Exit): Promise<void> {
  const home = homeFolder();
  const backend =
    options.backend === undefined
      ? undefined
      : readField({ ...options }, 'backend', (name) => parseChoice(name, BACKEND_NAMES));
  const source = new ProfileSource(patchOf(options), options.profile, home);
  const first = source.current();

  const instance = await Instance.open({ kind: 'terminal', home, backend });
  const { controller, platform } = instance;
  const shutdown = guardShutdown(instance, exit);
  const terminal = new Terminal(options.json === true);
  const name = options.profile === undefined ? 'Command line' : basename(options.profile, '.json');
  const apply = (profile: Profile): void => {
    instance.check(profile);
    controller.setProfiles(new Map([[name, profile]]), name);
  };

  instance.check(first);
  apply(first);
  instance.onEdit = (patch) => source.override(patch, apply);
  await sayIfSlow(
    instance.ready(),
    terminal,
    'triggers' in platform.input && 'the desktop to assign the hotkey; it may be showing a dialog',
  );
  for (const { field, chord } of keysOf(first)) {
    const hotkey = instance.triggers.check(chord);
    if (!hotkey.works && hotkey.isUnknownKey) throw new FieldError(field, hotkey.problem);
  }

  // A lost display is reported by the run and by the listener, in either order.
  let lastFailure = '';
  const fail = (message: string): void => {
    if (message !== lastFailure) terminal.warn(message);
    lastFailure = message;
  };
  terminal.follow(controller);
  controller.on('warning', (message) => terminal.warn(message));
  controller.on('started', () => terminal.say({ event: 'started' }, 'Started.'));
  let pausedBy: Status['pausedBy'] = null;
  controller.on('changed', () => {
    const status = controller.status();
    const isNews = status.pausedBy !== pausedBy && controller.isActive;
    pausedBy = status.pausedBy;
    if (isNews && pausedBy) terminal.say({ event: 'paused', reason: pausedBy }, `Paused: ${status.why}.`);
    else if (isNews) terminal.say({ event: 'resumed' }, 'Resumed.');
  });
  controller.on('stopped', (ending) => {
    terminal.say({ event: 'stopped', ...ending }, describeStop(ending));
    if (ending.message && (options.json || !process.stdout.isTTY)) fail(ending.message);
    if (options.now) shutdown(hasFailed(ending) ? 1 : 0, 'quit');
  });
  controller.on('deaf', (message) => {
    fail(message);
    shutdown(1, 'error', message);
  });
  source.follow(apply, (message) => terminal.warn(message));

  if (options.now) controller.checkStart('launch');
  await sayIfSlow(
    platform.output.connect(effectsOf(first)),
    terminal,
    "your consent in the desktop's dialog",
  );
  for (const caution of instance.cautions(first)) terminal.warn(caution);
  terminal.say({ event: 'ready' }, describeReady(first, controller.status().hotkey));
  if (options.now) controller.start('launch');
}
