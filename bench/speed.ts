import { setTimeout as delay } from 'node:timers/promises';
import { compiled } from '../test/rig/compile';
import { CLICKERS, PEERS, pressesOf } from './clickers';
import { medianGapErrorUs, rateErrorOf, rateOf, shareOfCore, stopLatencyMs, timeAt } from './figures';
import { median, report } from './results';
import { type Bench, KINDS, Subject } from './subject';

const TOP_ROUNDS = 7;
const TOP_ROUND_MS = 1500;
/** The share of a core that a run may take at each rate. */
const CPU_AIMS = [
  [10, 1],
  [100, 5],
  [1000, 10],
] as const;

export async function rate(bench: Bench): Promise<void> {
  for (const kind of KINDS) {
    const subject = await Subject.open(bench, kind);
    for (const set of [1, 10, 100, 1000, 10_000]) {
      await subject.set({ rate: set });
      report(`${kind}, rate error at ${set}/s`, rateErrorOf(await subject.run(4200), set), '%', {
        within: 0.1,
      });
    }
    await subject.close();
  }
  for (const name of PEERS)
    for (const set of [10, 100, 1000])
      report(
        `${name}, rate error at ${set}/s`,
        rateErrorOf(await pressesOf(bench, CLICKERS[name](set, 2 * set)), set),
        '%',
      );
}

/** The shares of a core in the first second of a run, and in the two after it. */
async function earlyShares(pid: number): Promise<{ first: number; later: number }> {
  return { first: await shareOfCore(pid, 1000), later: await shareOfCore(pid, 2000) };
}

/** Each is the first run of a new process, so nothing has been compiled yet. */
export async function gaps(bench: Bench): Promise<void> {
  for (const [set, atMost] of CPU_AIMS) {
    await bench.witness.forget();
    const xdotool = bench.stage.spawn(CLICKERS.xdotool(set, 4 * set));
    const theirShare = (await earlyShares(xdotool.pid)).later;
    await xdotool.exited;
    await bench.witness.held();
    const theirError = medianGapErrorUs(bench.witness.all('down'), set);
    report(`xdotool, median gap error at ${set}/s`, theirError, 'µs');
    report('  share of a core', theirShare, '%');
    for (const kind of KINDS) {
      const subject = await Subject.open(bench, kind, { rate: set });
      // What is left of the launch is not the run's.
      await delay(2000);
      const { pid } = subject.program;
      const { presses, result } = await subject.runDuring(async () => ({
        ...(await earlyShares(pid)),
        rest: await shareOfCore(pid, 27_000),
      }));
      // Only the first three seconds, so that a long steady stretch cannot hide a poor start.
      const error = medianGapErrorUs(presses.slice(0, 3 * set), set);
      report(`${kind}, median gap error at ${set}/s`, error, 'µs');
      report("  as a share of xdotool's", error / theirError, '×', set > 10 ? { atMost: 0.1 } : undefined);
      report('  share of a core in the first second', result.first, '%', { atMost });
      report('  share of a core in the next two', result.later, '%', { atMost });
      report("  that, as a multiple of xdotool's", result.later / theirShare, '×');
      report('  share of a core in the rest of the first 30 s', result.rest, '%', { atMost });
      await subject.close();
    }
  }
  for (const kind of KINDS) {
    const subject = await Subject.open(bench, kind);
    // The same 27 s after the launch as above, to show what of that share is not the run's.
    await delay(5000);
    report(
      `${kind}, share of a core in that time with no run`,
      await shareOfCore(subject.program.pid, 27_000),
      '%',
    );
    await subject.close();
  }
}

/** The machine's speed wanders, so the contenders take short turns, and the median of the rounds' ratios is taken. */
export async function top(bench: Bench): Promise<void> {
  const ceiling = [compiled('bench/ceiling.c'), String(TOP_ROUND_MS / 1000)];
  const withFour = { rate: 'max', workers: 4, hotkey: 'F9', alongside: true };
  // xdotool presses the hotkey. If the witness did, the X server would then be about 6% slower, which the C program is spared.
  const tap = (key: string) => (): void => void bench.stage.exec('xdotool', 'key', key);
  for (const kind of KINDS) {
    const subject = await Subject.open(bench, kind, { rate: 'max' }, withFour);
    const rounds: Record<'one' | 'four' | 'ceiling', number>[] = [];
    for (let round = 0; round < TOP_ROUNDS; round++)
      rounds.push({
        four: rateOf(await subject.run(TOP_ROUND_MS, tap('F9'))),
        one: rateOf(await subject.run(TOP_ROUND_MS, tap('F8'))),
        ceiling: rateOf(await pressesOf(bench, ceiling)),
      });
    const aim = { atLeast: 0.95 };
    report(`${kind}, top rate with the hotkey armed`, median(rounds.map(({ one }) => one)), '/s');
    report('  of the C ceiling', median(rounds.map(({ one, ceiling }) => one / ceiling)), '×', aim);
    report("  4 workers, of one worker's", median(rounds.map(({ one, four }) => four / one)), '×', aim);
    await subject.close();
  }
  for (const name of PEERS)
    report(
      `${name}, top rate`,
      rateOf(await pressesOf(bench, CLICKERS[name](Number.POSITIVE_INFINITY, 2000))),
      '/s',
    );
}

export async function latency(bench: Bench): Promise<void> {
  const { witness } = bench;
  for (const kind of KINDS) {
    const subject = await Subject.open(bench, kind);
    // At a slow rate the last click comes before the key, so a held button's release stands for those.
    for (const [name, profile] of Object.entries({
      'a held button': { press: 'hold' },
      '1000/s': { rate: 1000 },
      '10000/s': { rate: 10_000 },
      max: { rate: 'max' },
    })) {
      await subject.set(profile);
      const [starts, stops]: [number[], number[]] = [[], []];
      for (let round = 0; round < 15; round++) {
        const presses = await subject.run(120);
        starts.push(timeAt(presses, 0) - timeAt(witness.all('sent'), 0));
        stops.push(stopLatencyMs(witness));
        await delay(100);
      }
      report(`${kind}, ${name}: hotkey to first click`, median(starts), 'ms', { atMost: 5 });
      report(`${kind}, ${name}: hotkey to last click`, median(stops), 'ms', {
        atMost: name === 'max' ? 2 : 10,
      });
    }
    await subject.close();
  }
}

export async function playback(bench: Bench): Promise<void> {
  const moves = Array.from({ length: 60_000 }, (_, index) => [
    { type: 'wait', ms: 1 },
    { type: 'move', x: 300 + (index % 500), y: 400 },
  ]);
  const subject = await Subject.open(bench, 'terminal', {
    count: 1,
    steps: [{ type: 'click' }, ...moves.flat(), { type: 'click' }],
  });
  bench.witness.tap('F8');
  await delay(60_000);
  const presses = await bench.witness.receives(2);
  report(
    'drift over a 60 s recording of a 1,000 Hz mouse',
    timeAt(presses, 1) - timeAt(presses, 0) - 60_000,
    'ms',
    {
      within: 20,
    },
  );
  await subject.close();
}
