import { setTimeout as delay } from 'node:timers/promises';
import { median, medianGapErrorUs, meterCpu, rateOf, report, stopLatencyMs, timeAt } from './figures';
import { type PEERS, runPeer } from './peers';
import { type Bench, KINDS, Subject } from './subject';

const ROUNDS = 15;
type Round = Record<'one' | 'four' | 'ceiling' | 'xdotool', number>;

export async function rate(bench: Bench): Promise<void> {
  for (const kind of KINDS) {
    const subject = await Subject.open(bench, kind);
    for (const set of [1, 10, 100, 1000, 10_000]) {
      await subject.set({ rate: set });
      report(`${kind}, rate error at ${set}/s`, 100 * (rateOf(await subject.run(4200)) / set - 1), '%', {
        atMost: 0.1,
      });
    }
    await subject.close();
  }
  for (const name of ['xdotool', 'nut.js'] as const) {
    for (const set of [100, 1000])
      report(
        `${name}, rate error at ${set}/s`,
        100 * (rateOf(await runPeer(bench, name, set, 2)) / set - 1),
        '%',
      );
  }
}

export async function gaps(bench: Bench): Promise<void> {
  for (const set of [100, 1000]) {
    for (const kind of KINDS) {
      const subject = await Subject.open(bench, kind, { rate: set });
      await subject.run(3000);
      const rounds = [];
      for (let round = 0; round < 3; round++) {
        const cpu = meterCpu(subject.program.pid);
        const ours = medianGapErrorUs(await subject.run(2500), set);
        rounds.push({
          ours,
          cpu: cpu().percent,
          theirs: medianGapErrorUs(await runPeer(bench, 'xdotool', set, 2), set),
        });
      }
      report(`${kind}, median gap error at ${set}/s`, median(rounds.map(({ ours }) => ours)), 'µs');
      report("  as a share of xdotool's", median(rounds.map(({ ours, theirs }) => ours / theirs)), '×', {
        atMost: 0.1,
      });
      report('  share of a core', median(rounds.map(({ cpu }) => cpu)), '%', {
        atMost: set === 100 ? 5 : 12,
      });
      await subject.close();
    }
    for (const name of ['xdotool', 'nut.js'] as const)
      report(
        `${name}, median gap error at ${set}/s`,
        medianGapErrorUs(await runPeer(bench, name, set, 2), set),
        'µs',
      );
  }
}

/** The machine's speed wanders, so each round measures all of its contenders, and the ratios' median is taken. */
export async function top(bench: Bench): Promise<void> {
  const peer = async (name: keyof typeof PEERS): Promise<number> =>
    rateOf(await runPeer(bench, name, Number.POSITIVE_INFINITY, 1));
  for (const kind of KINDS) {
    const subject = await Subject.open(bench, kind);
    const ours = async (workers: number): Promise<number> => {
      await subject.set({ rate: 'max', workers });
      return rateOf(await subject.run(1500));
    };
    const rounds: Round[] = [];
    for (let round = 0; round < ROUNDS; round++)
      rounds.push({
        four: await ours(4),
        one: await ours(1),
        ceiling: await peer('C ceiling'),
        xdotool: await peer('xdotool'),
      });
    const middle = (pick: (round: Round) => number): number => median(rounds.map(pick));
    report(
      `${kind}, top rate with the hotkey armed`,
      middle(({ one }) => one),
      '/s',
    );
    report(
      `  of the C ceiling (${middle(({ ceiling }) => ceiling).toFixed(0)}/s)`,
      middle(({ one, ceiling }) => one / ceiling),
      '×',
      { atLeast: 0.95 },
    );
    report(
      `  of xdotool (${middle(({ xdotool }) => xdotool).toFixed(0)}/s)`,
      middle(({ one, xdotool }) => one / xdotool),
      '×',
    );
    report(
      "  4 workers, of one worker's",
      middle(({ one, four }) => four / one),
      '×',
      { atLeast: 0.9 },
    );
    await subject.close();
  }
  report('nut.js, top rate', await peer('nut.js'), '/s');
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
  const presses = await subject.run(60_000, false);
  report(
    'drift over a 60 s recording of a 1,000 Hz mouse',
    timeAt(presses, 1) - timeAt(presses, 0) - 60_000,
    'ms',
    {
      atMost: 20,
    },
  );
  await subject.close();
}
