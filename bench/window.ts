import type { Page } from 'playwright-core';
import { launchApp, pageOf } from '../test/rig/app';
import { median, report } from './results';
import type { Bench } from './subject';

/** The gaps between 120 frames, with the list of steps, if there is one, scrolling throughout. */
const FRAME_GAPS = `(async () => {
  const gaps = [];
  for (let last = await new Promise(requestAnimationFrame); gaps.length < 120; ) {
    document.querySelector('.step-list')?.scrollBy(0, 170);
    const time = await new Promise(requestAnimationFrame);
    gaps.push(time - last);
    last = time;
  }
  return gaps;
})()`;

async function reportFrames(label: string, page: Page): Promise<void> {
  const gaps = await page.evaluate<number[]>(FRAME_GAPS);
  report(`${label}: median frame`, median(gaps), 'ms');
  report(`${label}: longest frame`, Math.max(...gaps), 'ms');
}

export async function window({ stage, witness }: Bench): Promise<void> {
  stage.write('config/profiles/Default.json', { rate: 'max' });
  const app = await launchApp(stage);
  const page = await pageOf(app);
  await page.getByText('Ready').waitFor();
  // A corner of the witness that the window does not cover.
  witness.tell('move 1150 400');
  witness.tap('F8');
  await page.getByText('Clicking').waitFor();
  await reportFrames('at the top rate', page);
  witness.tap('F8');

  stage.write('config/profiles/Default.json', { steps: Array(100_000).fill({ type: 'move', x: 1, y: 1 }) });
  await page.getByRole('button', { name: 'Options' }).click();
  await page.getByRole('tab', { name: 'Steps' }).click();
  await page.getByText('to 1,1').first().waitFor();
  await reportFrames('scrolling 100,000 steps', page);
  const start = performance.now();
  await page.evaluate("staccato.send({ type: 'removeSteps', span: { from: 0, to: 1 } })");
  report('deleting one of 100,000 steps, saved', performance.now() - start, 'ms');
  await app.close();
  witness.tell('move 600 400');
}
