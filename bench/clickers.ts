import { join } from 'node:path';
import { CLI, ROOT } from '../build/paths';
import type { Seen } from '../test/rig/witness';
import type { Bench } from './subject';

/** Each one's command for a rate and a number of clicks. All else is left at its default, and 10 a second is the default of all three. */
export const CLICKERS = {
  Staccato: (rate: number, count: number) => [
    process.execPath,
    CLI,
    ...`run --json --now --rate ${rate} --count ${count}`.split(' '),
  ],
  xdotool: (rate: number, count: number) =>
    `xdotool click --delay ${1000 / rate} --repeat ${count} 1`.split(' '),
  'nut.js': (rate: number, count: number) => [
    process.execPath,
    join(ROOT, 'bench/plain-nut.cjs'),
    String(rate),
    String(count),
  ],
};

export const PEERS = ['xdotool', 'nut.js'] as const;

/** Runs a command to its end, and returns the presses that arrived. */
export async function pressesOf({ stage, witness }: Bench, command: string[]): Promise<Seen[]> {
  await witness.forget();
  await stage.spawn(command).exited;
  await witness.held();
  return witness.all('down');
}
