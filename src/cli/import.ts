import { formatCount } from '../control/status';
import { importBytes } from '../importers/import';
import { chooseBackend } from '../platform/choose';
import { findFacts } from '../platform/facts';
import { openOutput, openRelayedView } from '../platform/open-output';
import { required } from '../platform/parts/missing';
import { printable, within } from '../profile/errors';
import { formatProfile } from '../profile/format';
import { LIMITS } from '../profile/limits';
import type { Size } from '../profile/points';
import { readField } from '../profile/records';
import { parseInteger, plainText, refuse } from '../profile/units';
import { readBytes, writeAtomically } from '../storage/disk';
import { checkOutFile, type OutOptions } from './out-file';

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

async function thisScreen(): Promise<Size> {
  return await findFacts()
    .then((facts) => required((openOutput(chooseBackend(facts)) ?? openRelayedView()).screen).primarySize())
    .catch(() => COMMON_SCREEN);
}

export async function importCommand(
  file: string,
  options: OutOptions & { screen?: string },
): Promise<number> {
  checkOutFile(options);
  const screen =
    options.screen === undefined ? await thisScreen() : readField({ ...options }, 'screen', parseSize);
  const { format, profile, notes } = within(printable(file), () => importBytes(readBytes(file), screen));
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
      ? JSON.stringify({ event: 'imported', format, file: options.out, steps, notes })
      : text.join('\n'),
  );
  return 0;
}
