import { dirname } from 'node:path';
import { formatCount } from '../control/status';
import { importBytes } from '../importers/import';
import { chooseBackend } from '../platform/choose';
import { findFacts } from '../platform/facts';
import { openView } from '../platform/open-output';
import type { DeviceView } from '../platform/parts/device-view';
import { required } from '../platform/parts/missing';
import { printable, within } from '../profile/errors';
import { formatProfile } from '../profile/format';
import { symbolsOn, US_SYMBOLS } from '../profile/gestures/symbols';
import { tidySteps } from '../profile/gestures/tidy';
import { LIMITS } from '../profile/limits';
import type { Size } from '../profile/points';
import { readField } from '../profile/records';
import { parseInteger, plainText, refuse } from '../profile/units';
import { readBytes, writeAtomically } from '../storage/disk';
import { withFilesFrom } from '../storage/profile-file';
import { english } from '../text/translator';
import { checkOutFile, type OutOptions } from './out-file';
import { type TidyFlags, tidyOptionsOf } from './tidy-flags';

/** Only for a machine with no screen to ask. The import's notes name the size that was used. */
const COMMON_SCREEN: Size = { width: 1920, height: 1080 };

function parseSize(written: unknown): Size {
  const [, width, height] =
    /^(\d+) *[x×] *(\d+)$/.exec(plainText(written)) ?? refuse(written, 'a size such as 1920x1080');
  return {
    width: parseInteger(width, 1, LIMITS.coordinate),
    height: parseInteger(height, 1, LIMITS.coordinate),
  };
}

/** Each caller has an answer for a machine with no desktop to ask. */
async function askDesktop<Answer>(ask: (view: DeviceView) => Answer, otherwise: Answer): Promise<Answer> {
  return await findFacts()
    .then((facts) => ask(openView(chooseBackend(facts))))
    .catch(() => otherwise);
}

export async function importCommand(
  file: string,
  options: OutOptions & TidyFlags & { screen?: string },
): Promise<number> {
  checkOutFile(options);
  const tidying = tidyOptionsOf(options);
  const screen =
    options.screen === undefined
      ? await askDesktop((view) => required(view.screen).primarySize(), COMMON_SCREEN)
      : readField({ ...options }, 'screen', parseSize);
  const imported = within(printable(file), () => importBytes(readBytes(file), screen));
  const { format, notes, hotkeyWarning } = english.wordAll({ ...imported, profile: undefined });
  const whole = within(printable(file), () => withFilesFrom(dirname(file), imported.profile));
  const profile = {
    ...whole,
    steps: tidying ? tidySteps(whole.steps, await askDesktop(symbolsOn, US_SYMBOLS), tidying) : whole.steps,
  };
  writeAtomically(options.out, formatProfile(profile));
  const steps = profile.steps.length;
  const summary = `Imported ${steps > 0 ? formatCount(steps, 'step') : 'the settings'} from ${format} into ${options.out}.`;
  const text = [
    summary,
    ...(notes.length > 0 ? ['Not carried over as it was:'] : []),
    ...notes.map((note) => `  - ${note}`),
  ];
  console.log(
    options.json
      ? JSON.stringify({ event: 'imported', format, file: options.out, steps, notes, hotkey: profile.hotkey })
      : text.join('\n'),
  );
  if (hotkeyWarning) console.error(`staccato: Warning: ${hotkeyWarning}`);
  return 0;
}
