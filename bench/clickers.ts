import { join } from 'node:path';
import { ROOT } from '../build/paths';
import { compiled } from '../test/rig/compile';
import type { Seen } from '../test/rig/witness';
import type { Bench } from './subject';

/** Each peer's command for a rate, which may be infinite, and a time. */
export const PEERS = {
  xdotool: (rate: number, seconds: number) => [
    'xdotool',
    'click',
    '--delay',
    String(1000 / rate),
    '--repeat',
    String(Math.min(rate, 5000) * seconds),
    '1',
  ],
  'nut.js': (rate: number, seconds: number) => [
    process.execPath,
    join(ROOT, 'bench/plain-nut.cjs'),
    String(rate),
    String(seconds),
  ],
  'C ceiling': (_rate: number, seconds: number) => [compiled('bench/ceiling.c'), String(seconds)],
};

export async function runPeer(
  { stage, witness }: Bench,
  name: keyof typeof PEERS,
  rate: number,
  seconds: number,
): Promise<Seen[]> {
  await witness.forget();
  await stage.spawn(PEERS[name](rate, seconds)).exited;
  await witness.held();
  return witness.all('down');
}
