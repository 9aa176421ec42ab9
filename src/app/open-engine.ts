import { join } from 'node:path';
import { Engine } from '../engine/main/engine';
import { SharedState } from '../engine/shared/shared-state';
import type { Platform } from '../platform/open-platform';
import { Sight } from '../sight/sight';
import type { LedgerEntry } from '../storage/ledger';

/** Workers for one armed profile, wired to this desktop. */
export function openEngine(
  { output, bounds }: Platform,
  ledger: LedgerEntry,
  laneId: number,
): { engine: Engine; ledger: LedgerEntry } {
  const state = new SharedState();
  const backend = output.backend.name;
  const engine = new Engine(join(__dirname, 'worker.cjs'), state, {
    sight: new Sight(state.buffer, () => ({ backend, streams: output.streams })),
    laneId,
    backend,
    bounds,
    relay: (events) => output.relay(events),
    async rescue() {
      try {
        if (ledger.posted) output.releaseInBackground(ledger.posted);
        await output.release(ledger.inputs);
      } catch {
        // If the desktop has gone, so has whatever was down.
      }
    },
  });
  return { engine, ledger };
}
