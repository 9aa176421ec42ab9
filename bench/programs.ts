import { setTimeout as delay } from 'node:timers/promises';
import { countedIn, openSlow, openWithLockedPointer, replayTurn, runToEnd } from '../test/rig/program-trials';
import { monotonic, RealProgram, type Said } from '../test/rig/real-programs';
import { Stage } from '../test/rig/stage';
import { report } from './figures';

const CLICKED = ['click', 'one'];
const HANDLER_MS = 10;
const RUN_MS = 3000;
/** Frames a second, clicks a second, and clicks in all. */
const PACES = [
  [30, 1, 10],
  [30, 10, 100],
  [60, 25, 250],
] as const;

async function onOwnDesktop(measure: (stage: Stage) => Promise<void>): Promise<void> {
  const stage = await new Stage().openDisplay();
  try {
    await measure(stage);
  } finally {
    await stage.close();
  }
}

const rateOf = (clicks: Said[]): number =>
  (1000 * (clicks.length - 1)) / ((clicks.at(-1)?.time ?? Number.NaN) - (clicks[0]?.time ?? Number.NaN));

async function games(): Promise<void> {
  for (const name of ['pygame', 'LÖVE', 'Minetest'] as const)
    for (const [fps, rate, count] of PACES)
      await onOwnDesktop(async (stage) => {
        const game = await RealProgram.open(stage, name, 'poll', fps);
        const counted = await countedIn(stage, game, `--rate ${rate} --count ${count}`);
        report(`${name} at ${fps} frames counts, of ${count} at ${rate}/s`, (100 * counted) / count, '%', {
          atLeast: 99,
        });
      });
}

async function slowPrograms(): Promise<void> {
  for (const name of ['GTK', 'Qt', 'pygame', 'Chromium'] as const)
    await onOwnDesktop(async (stage) => {
      const slow = await openSlow(stage, name, HANDLER_MS);
      const capacity = rateOf(
        await slow.during(CLICKED, () => runToEnd(stage, '--flood --rate 1000 --count 300')),
      );
      for (const rate of [200, 1000, 'max']) {
        let stoppedAt = Number.NaN;
        const clicks = await slow.during(CLICKED, async () => {
          const program = await stage.run(`--now --rate ${rate}`);
          await delay(RUN_MS);
          stoppedAt = monotonic();
          slow.hand.tap('F8');
          await program.event('stopped');
          program.signal('SIGTERM');
          await program.exited;
        });
        const lastMs = (clicks.at(-1)?.time ?? Number.NaN) - stoppedAt;
        report(`F8 to ${name}'s last click, at ${rate}`, lastMs, 'ms', { atMost: 500 });
        report(
          `  its rate, of the ${capacity.toFixed(0)}/s that it can take`,
          (100 * rateOf(clicks)) / capacity,
          '%',
          {
            atLeast: 90,
          },
        );
      }
    });
}

async function fastPrograms(): Promise<void> {
  for (const [fps, rate] of [
    [12, 200],
    [30, 1000],
    [60, 1000],
  ] as const)
    await onOwnDesktop(async (stage) => {
      const game = await RealProgram.open(stage, 'pygame', 'events', fps);
      const counted = await countedIn(stage, game, `--rate ${rate} --duration ${RUN_MS}ms`);
      const share = (100 * counted) / ((rate * RUN_MS) / 1000);
      report(`a program that keeps up at ${fps} frames gets, of ${rate}/s`, share, '%', { atLeast: 99.9 });
    });
}

async function cameras(): Promise<void> {
  for (const name of ['pygame', 'Minetest', 'Chromium'] as const)
    await onOwnDesktop(async (stage) => {
      const { byHand, replayed } = await replayTurn(stage, await openWithLockedPointer(stage, name));
      report(`error of a recorded turn in ${name}`, 100 * (replayed / byHand - 1), '%', { atMost: 2 });
    });
}

export async function programs(): Promise<void> {
  for (const measure of [games, slowPrograms, fastPrograms, cameras]) await measure();
}
