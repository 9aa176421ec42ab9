import { setTimeout as delay } from 'node:timers/promises';
import { main } from '../build/shell';
import { until } from '../test/rig/until';
import { memoryMb, rateErrorOf } from './figures';
import { prepare } from './prepare';
import { inRuns, judge, report } from './results';
import { type Bench, onBench, Subject } from './subject';

const RATE = 1000;
const MINUTES = 10;
const TOGGLES = 1000;

/** Presses F8 and waits for its effect. Returns the clicks that the app counted, if that ended a run. */
async function toggle(subject: Subject, { witness }: Bench, state: string): Promise<number> {
  witness.tap('F8');
  const status = await until(state, async () => {
    const current = await subject.status();
    return current.state === state && current;
  });
  await delay(50);
  return state === 'idle' ? status.clicks : 0;
}

async function toggles(subject: Subject, bench: Bench, count: number): Promise<number> {
  let clicks = 0;
  for (let press = 0; press < count; press++)
    clicks += await toggle(subject, bench, press % 2 ? 'idle' : 'running');
  return clicks;
}

async function soak(bench: Bench): Promise<void> {
  const { witness } = bench;
  const subject = await Subject.open(bench, 'desktop', { rate: RATE });
  const checkArrival = async (label: string, sent: number): Promise<void> => {
    const held = await witness.held();
    const astray = Math.abs(sent - witness.all('down').length) + Math.abs(sent - witness.all('up').length);
    report(`${label}: presses and releases lost, of ${sent} each`, astray, '', { atMost: 0 });
    report(`${label}: left held`, held, '', { atMost: 0 });
  };

  console.log('Warming up...');
  await toggles(subject, bench, 200);
  await subject.run(60_000);
  const warmMb = memoryMb(subject.program.pid);
  const memory: number[] = [];

  await witness.forget();
  await toggle(subject, bench, 'running');
  for (let minute = 1; minute <= MINUTES; minute++) {
    await delay(60_000);
    memory.push(memoryMb(subject.program.pid));
    console.log(`Minute ${minute}: ${memory.at(-1)?.toFixed(1)} MB`);
  }
  await checkArrival(`${MINUTES} minutes`, await toggle(subject, bench, 'idle'));
  report('ticks dropped', (await subject.status()).dropped, '', { atMost: 0 });
  report('drift', rateErrorOf(witness.all('down'), RATE), '%', { within: 0.01 });

  await witness.forget();
  await checkArrival(`${TOGGLES} toggles`, await toggles(subject, bench, TOGGLES));
  memory.push(memoryMb(subject.program.pid));
  report(
    `memory above its ${warmMb.toFixed(0)} MB after warm-up`,
    100 * (Math.max(warmMb, ...memory) / warmMb - 1),
    '%',
    { atMost: 5 },
  );
}

main(async () => {
  await prepare();
  return judge(await inRuns(1, () => onBench(soak))) ? 0 : 1;
});
