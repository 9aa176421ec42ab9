const median = (values: number[]): number | undefined => values.sort((a, b) => a - b)[values.length >> 1];

/** From the times of presses. A median over long spans, so that neither a coarse clock nor one hiccup decides it. */
export function rateOfArrivals(times: readonly number[]): number | undefined {
  const span = times.length >> 1;
  const ms = median(times.slice(span).map((time, index) => time - (times[index] ?? time)));
  return ms ? (1000 * span) / ms : undefined;
}
