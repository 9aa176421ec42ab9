import { once } from 'node:events';
import { Instance } from '../app/instance';
import { symbolsOf } from '../app/keyboard-symbols';
import { visibleCornerOf } from '../app/other-windows';
import { guardShutdown } from '../app/shutdown';
import { formatCount } from '../control/status';
import { hotkeyWarning } from '../profile/coherence';
import { FieldError, messageOf } from '../profile/errors';
import { applyPatch } from '../profile/fields';
import { formatProfile } from '../profile/format';
import { tidySteps } from '../profile/gestures/tidy';
import { opposite } from '../profile/points';
import { DEFAULT_PROFILE, type Profile } from '../profile/profile';
import { shifted } from '../profile/shift';
import { writeAtomically } from '../storage/disk';
import { homeFolder } from '../storage/folders';
import { inEnglish } from '../text/translator';
import { KEY_WAS_RECORDED, profileOfRecording } from '../triggers/recording';
import type { Exit } from './exit';
import { checkOutFile, type OutOptions } from './out-file';
import { reportFailure } from './report-failure';
import { Terminal } from './terminal';
import { type TidyFlags, tidyOptionsOf } from './tidy-flags';

interface RecordOptions extends OutOptions, TidyFlags {
  keys?: boolean;
  relative?: boolean;
  follow?: boolean;
  wait?: boolean;
  hotkey?: string;
  window?: string;
}

interface Order {
  options: RecordOptions;
  base: Profile;
  tidying: ReturnType<typeof tidyOptionsOf>;
}

export async function record(options: RecordOptions, exit: Exit): Promise<void> {
  checkOutFile(options);
  const tidying = tidyOptionsOf(options);
  if (options.follow && options.relative) throw new FieldError('follow', 'give it or --relative, not both');
  const base = applyPatch(DEFAULT_PROFILE, { hotkey: options.hotkey, window: options.window });
  const instance = await Instance.open({ kind: 'terminal', home: homeFolder() });
  // A signal ends it well only if the recording is saved on the way out.
  let exitCode = 1;
  // Before the general handler, which does not know to leave the chord out.
  process.on('SIGINT', () => void instance.controller.stopRecording({ by: 'interrupt' }));
  const shutdown = guardShutdown(instance, () => exit(exitCode));
  const end = (code: number): void => {
    exitCode = code;
    shutdown(code, 'quit');
  };
  await begin(instance, { options, base, tidying }, end).catch((error: unknown) => end(reportFailure(error)));
}

async function begin(instance: Instance, { options, base, tidying }: Order, end: Exit): Promise<void> {
  const { controller, platform } = instance;
  if (platform.limitations.record)
    throw new Error(`${inEnglish(platform.limitations.record)}, so it cannot record.`);
  if (base.window) instance.check(base);
  const corner = visibleCornerOf(platform, base.window);
  const terminal = new Terminal(options.json === true);
  terminal.follow(controller);
  controller
    .on('warning', (message) => terminal.warn(message))
    .on('deaf', (message) => terminal.warn(message));
  controller.on('recorded', (raw) => {
    try {
      const steps = tidying ? tidySteps(raw, symbolsOf(platform), tidying) : raw;
      if (steps.length === 0) throw new Error('Nothing was recorded, so no file was written.');
      const profile = shifted(
        { ...profileOfRecording(steps, base.hotkey), window: base.window },
        opposite(corner),
      );
      writeAtomically(options.out, formatProfile(profile));
      const warning = hotkeyWarning(base.hotkey, profile, KEY_WAS_RECORDED);
      if (warning) terminal.warn(warning);
      const text = `Saved ${formatCount(steps.length, 'step')}. To play them: staccato run --profile ${options.out}`;
      terminal.say({ event: 'saved', file: options.out, steps: steps.length }, text);
      end(0);
    } catch (error) {
      terminal.warn(messageOf(error));
      end(1);
    }
  });

  controller.setProfiles(new Map([['Recording', base]]), 'Recording');
  if (options.wait) controller.hotkeys.setAppKeys({ stopKey: null, recordKey: base.hotkey });
  await instance.ready();
  if (options.wait) {
    terminal.say(
      { event: 'waiting' },
      `Staccato is waiting. ${base.hotkey} begins the recording; Ctrl+C quits.`,
    );
    await once(controller, 'wantsRecording');
  }
  await controller.startRecording({
    keys: options.keys === true,
    relative: options.relative,
    follow: options.follow,
  });
  if (options.follow) terminal.warn(`Small pictures of what you click are saved in ${options.out}.`);
  const what = options.keys ? 'the mouse and the keyboard' : 'the mouse (add --keys for the keyboard)';
  if (options.json) terminal.warn(`Recording ${what}.`);
  terminal.say(
    { event: 'ready', keys: options.keys === true },
    `● Staccato is ready and recording ${what}. ${base.hotkey} ends it.`,
  );
}
