import { join } from 'node:path';
import { Engine } from '../engine/main/engine';
import { SharedState } from '../engine/shared/shared-state';
import type { Platform } from '../platform/open-platform';
import type { OutputLease, Presses } from '../platform/output-connection';
import { DisplayLost } from '../platform/parts/output';
import { causeOf } from '../profile/errors';
import { Sight } from '../sight/sight';
import { describeFailedRelease, type Ledger, type LedgerEntry } from '../storage/ledger';
import { logError } from '../storage/log';
import type { Words } from '../text/words';
import { say } from '../text/words';
import type { ReleaseRetries } from './release-retries';

/** Workers for one armed profile, wired to this desktop. */
export function openEngine(
  { output, bounds, session }: Platform,
  { ledger, retries }: { ledger: Ledger; retries: ReleaseRetries },
  laneId: number,
): { engine: Engine; ledger: LedgerEntry } {
  const [state, entry] = [new SharedState(), ledger.newEntry()];
  const backend = output.backend.name;
  let lease: OutputLease;
  let endActivity: (() => void) | undefined;
  const release = async (presses: Presses): Promise<Words | undefined> => {
    try {
      await lease.release(presses);
      return undefined;
    } catch (error) {
      logError('A release failed', error);
      retries.add(presses);
      // That loss ends Staccato, with a message of its own.
      if (error instanceof DisplayLost) return undefined;
      return say('app.stopTriesAgain', { failure: describeFailedRelease(presses, error) });
    }
  };
  const posted = (): Presses['posted'] => (entry.posted ? [entry.posted] : []);
  const engine: Engine = new Engine(join(__dirname, 'worker.cjs'), state, {
    sight: new Sight(state.buffer, () => ({ backend, streams: lease.streams })),
    laneId,
    backend,
    bounds,
    beginRun(): void {
      lease = output.lease((error) => engine.stop('error', causeOf(error)));
      endActivity = session.beginRun?.();
    },
    endRun(): void {
      lease.end();
      endActivity?.();
    },
    relay: (events) => lease.send(events),
    // What the run pressed only in the background is not among the ledger's inputs.
    releaseKnown: (inputs) =>
      release({
        inputs: inputs.filter((input) => entry.inputs.includes(input)),
        posted: posted(),
        isCertain: true,
      }),
    releaseUnknown(hadPointer) {
      // An input that another run presses too is down for this one only while it has the pointer's lock.
      const others = hadPointer ? [] : ledger.inputsBeside(entry);
      return release({ inputs: entry.inputs.filter((input) => !others.includes(input)), posted: posted() });
    },
  });
  return { engine, ledger: entry };
}
