/** In ascending starts, the index of the last that is at most `position`; -1 if there is none. */
export function indexOfSpan(starts: ArrayLike<number>, position: number): number {
  let [low, high] = [-1, starts.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if ((starts[middle] ?? 0) <= position) low = middle;
    else high = middle - 1;
  }
  return low;
}
