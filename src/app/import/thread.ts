/* The import thread. It reads, converts and saves, each of which can take many seconds. */

import { once } from 'node:events';
import { dirname } from 'node:path';
import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import { importBytes } from '../../importers/import';
import { causeOf, InputError } from '../../profile/errors';
import { formatProfile } from '../../profile/format';
import { tabulatePictures } from '../../profile/picture-table';
import type { Profile } from '../../profile/profile';
import { readBytes, writeAtomically } from '../../storage/disk';
import { logError } from '../../storage/log';
import { withFilesFrom } from '../../storage/profile-file';
import type { FromImporter, ImportOrder } from './messages';

const STEPS_A_MESSAGE = 10_000;
/** Of the whole time, roughly, by when each stage ends. */
const STAGES = { parsed: 0.3, converted: 0.55, saved: 0.8 } as const;

const { source, screen, hotkey, out } = workerData as ImportOrder;
const port = parentPort as MessagePort;
const post = (message: FromImporter): void => port.postMessage(message);

/** If it cannot be saved, the main thread tries again, and tells the user why not. */
function save(profile: Profile): boolean {
  try {
    writeAtomically(out, formatProfile(profile));
    return true;
  } catch {
    return false;
  }
}

async function work(): Promise<void> {
  const bytes =
    typeof source === 'string'
      ? readBytes(source)
      : Buffer.from(source.buffer, source.byteOffset, source.length);
  const onProgress = (share: number): void =>
    post({ type: 'progress', fraction: STAGES.parsed + share * (STAGES.converted - STAGES.parsed) });
  const imported = importBytes(bytes, screen, { hotkey, onProgress });
  imported.profile = withFilesFrom(
    typeof source === 'string' ? dirname(source) : undefined,
    imported.profile,
  );
  onProgress(1);
  const isWritten = save(imported.profile);
  const { steps, pictures } = tabulatePictures(imported.profile.steps);
  for (let from = 0; from < steps.length; from += STEPS_A_MESSAGE) {
    post({
      type: 'steps',
      steps: steps.slice(from, from + STEPS_A_MESSAGE),
      fraction: STAGES.saved + ((1 - STAGES.saved) * from) / steps.length,
    });
    await once(port, 'message');
  }
  post({
    type: 'done',
    withoutSteps: { ...imported, profile: { ...imported.profile, steps: [] } },
    pictures,
    isWritten,
  });
}

work().catch((error: unknown) => {
  if (!(error instanceof InputError)) logError('An import failed', error);
  post({ type: 'failed', message: causeOf(error) });
});
