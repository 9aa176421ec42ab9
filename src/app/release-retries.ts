import type { Presses } from '../platform/output-connection';
import type { Ledger } from '../storage/ledger';

/** The gaps grow, so that a desktop that has gone for good costs next to nothing. */
const GAP_MS = { first: 250, longest: 10_000 } as const;

/** Goes on trying the releases that the ledger still owes. */
export class ReleaseRetries {
  private timer: NodeJS.Timeout | undefined;
  private trying: Promise<unknown> | undefined;

  constructor(private readonly ledger: Ledger) {}

  add(presses: Presses): void {
    this.ledger.owe(presses);
    this.tryIn(GAP_MS.first);
  }

  /** Throws if a release fails again. */
  async tryNow(gapMs: number = GAP_MS.first): Promise<void> {
    const { ledger } = this;
    if (ledger.owed.length === 0) return;
    try {
      this.trying ??= ledger.releaseOwed();
      await this.trying;
    } finally {
      this.trying = undefined;
      this.tryIn(gapMs);
    }
  }

  private tryIn(gapMs: number): void {
    clearTimeout(this.timer);
    // The portal may show a dialog, which must not come unasked.
    if (this.ledger.owed.length === 0 || this.ledger.owed.some(({ backend }) => backend === 'portal')) return;
    const retry = (): void => void this.tryNow(Math.min(GAP_MS.longest, 2 * gapMs)).catch(() => undefined);
    this.timer = setTimeout(retry, gapMs).unref();
  }
}
