/* What users care about, beside the other clickers: whether a game counts the clicks, and when a program stops. */

import { setTimeout as delay } from 'node:timers/promises';
import { ensurePackages, PACKAGES } from '../build/system-packages';
import { countedIn, openSlow, openWithLockedPointer, replayTurn, runToEnd } from '../test/rig/program-trials';
import { monotonic, RealProgram } from '../test/rig/real-programs';
import type { Stage } from '../test/rig/stage';
import { CLICKERS, PEERS } from './clickers';
import { rateOf, timeAt } from './figures';
import { report } from './results';
import { onOwnDisplay } from './subject';

const CLICKED = ['click', 'one'];
const HANDLER_MS = 10;
const RUN_MS = 3000;
/** Frames a second, clicks a second, and clicks in all. */
const PACES = [
  [30, 10, 100],
  [30, 1, 5],
  [60, 25, 125],
] as const;

export async function games(): Promise<void> {
  ensurePackages(PACKAGES.games);
  for (const name of ['pygame', 'LÖVE', 'Minetest'] as const)
    for (const [fps, rate, count] of PACES)
      await onOwnDisplay(async (stage) => {
        const game = await RealProgram.open(stage, name, 'poll', fps);
        const shareOf = async (clicker: keyof typeof CLICKERS): Promise<number> => {
          const counted = await game.during(
            ['click'],
            () => stage.spawn(CLICKERS[clicker](rate, count)).exited,
          );
          return (100 * counted.length) / count;
        };
        const label = `${name} at ${fps} frames counts, of ${count} at ${rate}/s`;
        report(label, await shareOf('Staccato'), '%', { atLeast: 99 });
        for (const peer of rate === 10 ? PEERS : []) report(`  of ${peer}'s`, await shareOf(peer), '%');
      });
}

/** Lets a clicker click for a while. Returns the rate that the program handled, and how long it went on after `stop`. */
async function stopped(
  slow: RealProgram,
  start: () => Promise<() => Promise<unknown>>,
): Promise<{ rate: number; afterMs: number }> {
  let stoppedAt = Number.NaN;
  const clicks = await slow.during(CLICKED, async () => {
    const before = slow.said(...CLICKED).length;
    const stop = await start();
    await slow.says(before + 1, ...CLICKED);
    await delay(RUN_MS);
    stoppedAt = monotonic();
    await stop();
  });
  return { rate: rateOf(clicks), afterMs: timeAt(clicks, -1) - stoppedAt };
}

async function stopsIn(stage: Stage, slow: RealProgram): Promise<void> {
  const flood = (): Promise<void> => runToEnd(stage, '--flood --rate 1000 --count 300');
  const capacity = rateOf(await slow.during(CLICKED, flood));
  for (const set of [200, 1000, 'max']) {
    const { rate, afterMs } = await stopped(slow, async () => {
      const program = await stage.run(`--now --rate ${set}`);
      return async () => {
        slow.hand.tap('F8');
        await program.event('stopped');
        program.signal('SIGTERM');
        await program.exited;
      };
    });
    report(`F8 to ${slow.name}'s last click, at ${set}`, afterMs, 'ms', { atMost: 500 });
    report('  its rate, of what it can take', (100 * rate) / capacity, '%', { atLeast: 90 });
  }
  // They have no hotkey, so they are killed, which is as quick as a stop can be.
  for (const peer of PEERS) {
    const { afterMs } = await stopped(slow, async () => {
      const program = stage.spawn(CLICKERS[peer](200, 100_000));
      return () => {
        program.end();
        return program.exited;
      };
    });
    report(`${peer}'s end to ${slow.name}'s last click, at 200`, afterMs, 'ms');
  }
}

export async function stops(): Promise<void> {
  ensurePackages(PACKAGES.games);
  for (const name of ['GTK', 'Qt', 'pygame', 'Chromium'] as const)
    await onOwnDisplay(async (stage) => stopsIn(stage, await openSlow(stage, name, HANDLER_MS)));
  for (const [fps, rate] of [
    [12, 200],
    [30, 1000],
    [60, 1000],
  ] as const)
    await onOwnDisplay(async (stage) => {
      const game = await RealProgram.open(stage, 'pygame', 'events', fps);
      const counted = await countedIn(stage, game, `--rate ${rate} --duration ${RUN_MS}ms`);
      const share = (100 * counted) / ((rate * RUN_MS) / 1000);
      report(`a program that keeps up at ${fps} frames gets, of ${rate}/s`, share, '%', { atLeast: 99.9 });
    });
}

export async function cameras(): Promise<void> {
  ensurePackages(PACKAGES.games);
  for (const name of ['pygame', 'Minetest', 'Chromium'] as const)
    await onOwnDisplay(async (stage) => {
      const { byHand, replayed } = await replayTurn(stage, await openWithLockedPointer(stage, name));
      report(`error of a recorded turn in ${name}`, 100 * (replayed / byHand - 1), '%', { within: 2 });
    });
}
