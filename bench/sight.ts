import { setTimeout as delay } from 'node:timers/promises';
import { openBrowser } from '../test/rig/browser';
import { badge, urlOf } from '../test/rig/pictures';
import { BUSY_PAGE } from './busy-page';
import { rateErrorOf, shareOfCore, stopLatencyMs, timeAt } from './figures';
import { median, report } from './results';
import { type Bench, KINDS, onBench, Subject } from './subject';

/** As the app takes it, so that it is looked for at every scale. */
const image = (): string => urlOf({ ...badge(0x22_cc55), scale: 1 });
const VIDEO =
  "document.querySelector('#all').animate({ translate: ['0 0', '-200px -100px'] }, { duration: 3000, iterations: Infinity })";

async function watching(bench: Bench): Promise<void> {
  const { stage, witness } = bench;
  const { page } = await openBrowser(stage, BUSY_PAGE, { size: '1920x1080' });
  for (const kind of KINDS) {
    const subject = await Subject.open(bench, kind, { image: image(), once: true });
    witness.tap('F8');
    // Without a repaint, the picture would come between the page's frames, and only its corner would be searched.
    const latency = async (...first: 'repaint'[]): Promise<number> => {
      const times = [];
      for (let round = 0; round < 21; round++) {
        await witness.forget();
        await delay(200 + 7 * round);
        witness.tell(...first, `badge 22cc55 ${1620 + 10 * round} 900`);
        times.push(timeAt(await witness.receives(1), 0) - timeAt(witness.all('drawn'), 0));
        witness.tell(`wipe ${1620 + 10 * round} 900`);
      }
      return median(times);
    };
    await delay(1000);
    report(`${kind}, picture appears to click received`, await latency(), 'ms', { atMost: 20 });
    // V8 tidies its heaps for a while after work.
    await delay(10_000);
    report(`${kind}, waiting on a still screen`, await shareOfCore(subject.program.pid, 5000), '%', {
      atMost: 1,
    });
    await page.evaluate(VIDEO);
    report(
      `${kind}, waiting while the whole screen moves`,
      await shareOfCore(subject.program.pid, 5000),
      '%',
      { atMost: 30 },
    );
    report('  picture appears to click received', await latency('repaint'), 'ms', { atMost: 30 });
    await page.evaluate('document.getAnimations()[0].cancel()');
    witness.tap('F8');

    witness.tell('badge 22cc55 1700 900');
    for (const rate of [100, 1000]) {
      await subject.set({ image: image(), rate });
      report(
        `${kind}, rate error on a picture at ${rate}/s`,
        rateErrorOf(await subject.run(4200), rate),
        '%',
        { within: 0.1 },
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
    await subject.runDuring(async () => {
      while (witness.all('down').length === 0) await delay(1);
      await delay(round / 2);
    });
    stops.push(stopLatencyMs(witness));
    await delay(300);
  }
  report('hotkey to stop, during a 4K search', median(stops), 'ms', { atMost: 10 });
  report('  the worst of 21', Math.max(...stops), 'ms');
  await subject.close();
}

export async function sight(): Promise<void> {
  const witnessArea = [1600, 800, 300, 260];
  await onBench(watching, '1920x1080', witnessArea);
  await onBench(stopping, '3840x2160', witnessArea);
}
