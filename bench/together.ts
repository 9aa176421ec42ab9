import { setTimeout as delay } from 'node:timers/promises';
import type { Seen } from '../test/rig/witness';
import { rateErrorOf, rateOf, stopLatencyMs, timeAt } from './figures';
import { median, report } from './results';
import type { Bench } from './subject';

const BESIDE = {
  right: { button: 'right', rate: 12, hotkey: 'F9' },
  middle: { button: 'middle', rate: 200, hotkey: 'F10', at: '500,300' },
  key: { key: 'e', rate: 30, hotkey: 'F7' },
};
/** As the witness names each one's presses. */
const PRESSED = { right: '3', middle: '2', key: 'e' };

async function severalAtOnce({ stage, witness }: Bench): Promise<void> {
  const also = Object.entries(BESIDE).map(
    ([name, profile]) => `--also ${stage.write(`${name}.json`, profile)}`,
  );
  for (const rate of ['1000', 'max']) {
    await witness.forget();
    const program = await stage.run(`--now --rate ${rate} ${also.join(' ')}`);
    await delay(10_000);
    program.signal('SIGTERM');
    await program.exited;
    await witness.held();
    const all = witness.all('down', 'keydown');
    const pressesOf = (input: string): Seen[] => all.filter(({ what }) => what === input);
    for (const name of Object.keys(BESIDE) as (keyof typeof BESIDE)[])
      report(
        `rate error at ${BESIDE[name].rate}/s, beside two more and ${rate}`,
        rateErrorOf(pressesOf(PRESSED[name]), BESIDE[name].rate),
        '%',
        { within: 0.1 },
      );
    report(`  the one at ${rate}`, rateOf(pressesOf('1')), '/s');
  }
  witness.tell('move 600 400');
}

async function startTimes({ stage, witness }: Bench): Promise<void> {
  stage.env.TZ = 'UTC';
  const errors = [];
  for (let round = 0; round < 9; round++) {
    await witness.forget();
    const at = Date.now() + 1500;
    await (await stage.run(`--now --count 1 --start-at ${new Date(at).toISOString().slice(11, 23)}`)).exited;
    const arrived = timeAt(await witness.receives(1), 0);
    // At the moment when the wall clock turns, the two clocks can be compared exactly.
    for (const before = Date.now(); Date.now() === before; );
    errors.push(arrived + Date.now() - Number(process.hrtime.bigint()) / 1e6 - at);
  }
  report('first click received after the start time', median(errors), 'ms', { within: 2 });
  report('  the worst of 9', Math.max(...errors.map(Math.abs)), 'ms');
}

async function lettingGo({ stage, witness }: Bench): Promise<void> {
  const program = await stage.run('--hotkey MouseLeft --mode hold --delay 1ms --rate max');
  const stops = [];
  for (let round = 1; round <= 15; round++) {
    await witness.forget();
    witness.tell('hand-down 1');
    await delay(200);
    witness.tell('hand-up 1');
    await program.event('stopped', round);
    await witness.held();
    stops.push(stopLatencyMs(witness, -1));
  }
  report('letting go of left to its last click, at max', median(stops), 'ms', { atMost: 10 });
  program.signal('SIGTERM');
  await program.exited;
}

export async function together(bench: Bench): Promise<void> {
  for (const measure of [severalAtOnce, startTimes, lettingGo]) await measure(bench);
}
