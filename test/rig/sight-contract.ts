import { expect } from 'vitest';
import { encodePicture } from '../../src/vision/picture-file';
import { expectClicks, places } from './fixtures';
import { badge } from './pictures';
import { until } from './until';

/** What every system that can see must do. `run` starts the clicker with these flags, and `x` is on the monitor to use. */
export async function expectSight(stage, witness, run, x = 0) {
  stage.write('green.png', encodePicture(badge(0x22_cc55)));
  const waits = (program, why) =>
    until(why, async () => {
      if (!program.isRunning) throw new Error(`It has ended: ${program.stdout} ${program.stderr}`);
      return (await stage.status()).why === why;
    });
  witness.tell(`badge cc5522 ${x + 100} 200`);
  const program = await run('--now --count 2 --once --image green.png');
  await waits(program, 'the picture has not appeared anew');
  witness.tell(`badge 22cc55 ${x + 300} 400`);
  await witness.receives(1, 'up');
  await waits(program, 'the picture has not appeared anew');
  witness.tell(`wipe ${x + 300} 400`, `badge 22cc55 ${x + 500} 300`);
  expect(await program.result()).toMatchObject({ code: 0 });

  const steps = [
    { type: 'pixel', x: x + 102, y: 202, colour: '#cc5522' },
    { type: 'find', colour: '#cc5522', area: `${x},150,400x100` },
    { type: 'click', on: 'found', x: 50, y: 1 },
  ];
  stage.write('colours.json', { steps, count: 1 });
  expect(await (await run('--now --profile colours.json')).result()).toMatchObject({ code: 0 });
  await expectClicks(witness, 3);
  // The middle of the red one is its white bar, so its nearest own pixel counts.
  expect(places(witness.all('down'))).toEqual([`${x + 312},412`, `${x + 512},312`, `${x + 162},215`]);
}
