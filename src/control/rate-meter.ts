const WINDOW_MS = 1000;

interface Sample {
  ticks: number;
  at: number;
}

/** The rate over about the last second. It is timed by the ticks themselves, so it is right for slow rates too. */
export class RateMeter {
  private readonly samples: Sample[] = [{ ticks: 1, at: 0 }];

  /** A pause says nothing about the rate, so what came before this tick is left out. */
  startFrom(first: Sample): void {
    if (first.ticks > (this.samples[0] as Sample).ticks) this.samples.splice(0, this.samples.length, first);
  }

  /** Times are milliseconds since the first tick. */
  measure(ticks: number, lastTickAt: number, now: number): number {
    const { samples } = this;
    if (ticks > (samples.at(-1) as Sample).ticks) samples.push({ ticks, at: lastTickAt });
    while (samples.length > 2 && (samples[1] as Sample).at <= lastTickAt - WINDOW_MS) samples.shift();
    const [first, last] = [samples[0] as Sample, samples.at(-1) as Sample];
    if (last.at <= first.at) return 0;
    const [count, span] = [last.ticks - first.ticks, last.at - first.at];
    // When ticks stop coming, the figure falls instead of freezing.
    const overdue = Math.max(0, now - last.at - (2 * span) / count - 100);
    return overdue > WINDOW_MS + span / count ? 0 : (1000 * count) / (span + overdue);
  }
}
