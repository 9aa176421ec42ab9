import { readdirSync, readFileSync } from 'node:fs';
import { setTimeout as delay } from 'node:timers/promises';
import type { Witness } from '../test/rig/witness';
import { median } from './results';

interface Timed {
  time: number;
}

/** When the event at this place in a list came. NaN, which meets no aim, if there is none. */
export function timeAt(events: Timed[], index: number): number {
  return events.at(index)?.time ?? Number.NaN;
}

/** Presses a second, between the first and the last that arrived. */
export function rateOf(presses: Timed[]): number {
  return (1000 * (presses.length - 1)) / (timeAt(presses, -1) - timeAt(presses, 0));
}

/** In percent. */
export function rateErrorOf(presses: Timed[], rate: number): number {
  return 100 * (rateOf(presses) / rate - 1);
}

export function medianGapErrorUs(presses: Timed[], rate: number): number {
  return (
    1000 *
    median(presses.slice(1).map(({ time }, index) => Math.abs(time - timeAt(presses, index) - 1000 / rate)))
  );
}

/** From the last press of the hotkey to the last release that arrived. It is negative if that came before the key. */
export function stopLatencyMs(witness: Witness, sent = -2): number {
  // After a tap, the hotkey's own release is the last key sent.
  return timeAt(witness.all('up'), -1) - timeAt(witness.all('sent'), sent);
}

function read(path: string): string {
  try {
    return readFileSync(path, 'utf8');
  } catch {
    // The process or thread has ended.
    return '';
  }
}

/** A program and everything that it has started. */
function groupOf(leader: number): string[] {
  const groupIn = (stat: string): number => Number(stat.slice(stat.lastIndexOf(')') + 2).split(' ')[2]);
  return readdirSync('/proc').filter(
    (pid) => /^\d+$/.test(pid) && groupIn(read(`/proc/${pid}/stat`)) === leader,
  );
}

const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);

/** Proportional set size: shared pages are split among those who share them. */
export function memoryMb(leader: number): number {
  return (
    sum(
      groupOf(leader).map((pid) => Number(/^Pss: +(\d+)/m.exec(read(`/proc/${pid}/smaps_rollup`))?.[1] ?? 0)),
    ) / 1024
  );
}

/** Starts counting, and returns how to read the share of a core and the wake-ups a second since. */
export function meterCpu(leader: number): () => { percent: number; wakeUps: number } {
  const sample = (): Map<string, number[]> => {
    const threads = groupOf(leader).flatMap((pid) =>
      readdirSync(`/proc/${pid}/task`).map((task) => `/proc/${pid}/task/${task}/schedstat`),
    );
    return new Map(threads.map((path) => [path, read(path).split(' ').map(Number)]));
  };
  const [before, start] = [sample(), performance.now()];
  return () => {
    const [after, ms] = [[...sample()], performance.now() - start];
    const growth = (column: number): number =>
      sum(after.map(([path, now]) => (now[column] ?? 0) - (before.get(path)?.[column] ?? 0)));
    return { percent: growth(0) / ms / 1e4, wakeUps: (1000 * growth(2)) / ms };
  };
}

/** In percent, over the next `ms`. */
export async function shareOfCore(leader: number, ms: number): Promise<number> {
  const cpu = meterCpu(leader);
  await delay(ms);
  return cpu().percent;
}
