import { setTimeout as delay } from 'node:timers/promises';
import { openBrowser } from '../test/rig/browser';
import { badge, urlOf } from '../test/rig/pictures';
import { BUSY_PAGE } from './busy-page';
import { median, meterCpu, rateOf, report, stopLatencyMs, timeAt } from './figures';
import { type Bench, KINDS, openBench, Subject } from './subject';

/** As the app takes it, so that it is looked for at every scale. */
const image = (): string => urlOf({ ...badge(0x22_cc55), scale: 1 });
const VIDEO =
  "document.querySelector('#all').animate({ translate: ['0 0', '-200px -100px'] }, { duration: 3000, iterations: Infinity })";

async function shareOfCore(subject: Subject): Promise<number> {
  const cpu = meterCpu(subject.program.pid);
  await delay(10_000);
  return cpu().percent;
}

async function watching(bench: Bench): Promise<void> {
  const { stage, witness } = bench;
  const { page } = await openBrowser(stage, BUSY_PAGE, { size: '1920x1080' });
  for (const kind of KINDS) {
    const subject = await Subject.open(bench, kind, { image: image(), once: true });
    witness.tap('F8');
    const latency = async (): Promise<number> => {
      const times = [];
      for (let round = 0; round < 21; round++) {
        await witness.forget();
        await delay(200 + 7 * round);
        witness.tell(`badge 22cc55 ${1620 + 10 * round} 900`);
        times.push(timeAt(await witness.receives(1), 0) - timeAt(witness.all('drawn'), 0));
        witness.tell(`wipe ${1620 + 10 * round} 900`);
      }
      return median(times);
    };
    await delay(1000);
    report(`${kind}, picture appears to click received`, await latency(), 'ms', { atMost: 20 });
    // V8 tidies its heaps for a while after work.
    await delay(10_000);
    report(`${kind}, waiting on a still screen`, await shareOfCore(subject), '%', { atMost: 1 });
    await page.evaluate(VIDEO);
    report(`${kind}, waiting while the whole screen moves`, await shareOfCore(subject), '%', { atMost: 30 });
    report('  picture appears to click received', await latency(), 'ms');
    await page.evaluate('document.getAnimations()[0].cancel()');
    witness.tap('F8');

    witness.tell('badge 22cc55 1700 900');
    for (const rate of [100, 1000]) {
      await subject.set({ image: image(), rate });
      report(
        `${kind}, rate error on a picture at ${rate}/s`,
        100 * (rateOf((await subject.run(4200)).slice(rate / 2)) / rate - 1),
        '%',
        { atMost: 0.1 },
      );
    }
    witness.tell('wipe 1700 900');
    await subject.close();
  }
}

/** A held button's release shows the stop. Each run begins with a search of the whole screen, and the key comes into that. */
async function stopping(bench: Bench): Promise<void> {
  const { witness } = bench;
  const subject = await Subject.open(bench, 'terminal', {
    steps: [{ type: 'press' }, { type: 'find', image: image() }],
  });
  const stops = [];
  for (let round = 0; round < 21; round++) {
    await subject.run(8 + round);
    stops.push(stopLatencyMs(witness));
    await delay(300);
  }
  report('hotkey to stop, during a 4K search', median(stops), 'ms', { atMost: 10 });
  report('  the worst of 21', Math.max(...stops), 'ms');
  await subject.close();
}

export async function sight(): Promise<void> {
  for (const [size, measure] of [
    ['1920x1080', watching],
    ['3840x2160', stopping],
  ] as const) {
    const bench = await openBench(size, [1600, 800, 300, 260]);
    await measure(bench).finally(() => bench.stage.close());
  }
}
