// What both the tests and the benchmark put real programs through.
import { setTimeout as delay } from 'node:timers/promises';
import { type ProgramName, RealProgram } from './real-programs';
import type { Stage } from './stage';

const MOUSE_REPORT_MS = 8;

export async function runToEnd(stage: Stage, flags: string): Promise<void> {
  const { code, stderr } = await stage.staccato('run', '--now', ...flags.split(' ')).result();
  if (code !== 0) throw new Error(`The run failed: ${stderr}`);
}

/** How many times the program says `word` for one run. */
export async function countedIn(
  stage: Stage,
  game: RealProgram,
  flags: string,
  word = 'click',
): Promise<number> {
  return (await game.during([word], () => runToEnd(stage, flags))).length;
}

/** A program that takes `ms` to handle each click, and says "click" or "one". */
export function openSlow(stage: Stage, name: ProgramName, ms: number): Promise<RealProgram> {
  return name === 'pygame' ? RealProgram.open(stage, name, 'slow', ms) : RealProgram.open(stage, name, ms);
}

export async function openWithLockedPointer(stage: Stage, name: ProgramName): Promise<RealProgram> {
  const game = await RealProgram.open(stage, name, ...(name === 'pygame' ? ['turn'] : []));
  if (name === 'Chromium') {
    game.hand.tell('move 100 450', 'down 1', 'up 1');
    await game.says(1, 'locked');
  }
  // A program may take the first movement after it locks the pointer for its own.
  await turnByHand(game, 1, 20);
  await game.catchUp();
  return game;
}

export async function turnByHand({ hand }: RealProgram, dx: number, reports: number): Promise<void> {
  for (let report = 0; report < reports; report++) {
    hand.tell(`nudge ${dx} 0`);
    await delay(MOUSE_REPORT_MS);
  }
}

/** Records a turn by hand and plays it. Returns how far the camera turned each time, in the game's own unit. */
export async function replayTurn(
  stage: Stage,
  game: RealProgram,
): Promise<{ byHand: number; replayed: number }> {
  const heading = (): number => game.said('turned', 'yaw').at(-1)?.values[0] ?? 0;
  const turnOf = async (act: () => Promise<unknown>): Promise<number> => {
    const before = heading();
    await game.during([], act);
    return game.name === 'Minetest' ? (heading() - before + 360) % 360 : heading() - before;
  };
  const recorder = await stage.staccato('record', '--force', '--out', 'turn.json').says(/is ready/);
  // Minetest loses a report that comes between its reading of the pointer and its centring of it, from a hand and a
  // replay alike. Among many small reports, a few such losses do not decide the result.
  const byHand = await turnOf(() => turnByHand(game, -1, 600));
  game.hand.tap('F8');
  await recorder.exited;
  return { byHand, replayed: await turnOf(() => runToEnd(stage, '--profile turn.json')) };
}
