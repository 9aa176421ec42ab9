import { readdirSync, readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { encodePicture } from '../../src/vision/picture-file';
import { launchApp } from '../rig/app';
import { test } from '../rig/fixtures';
import { painted } from '../rig/pictures';
import { until } from '../rig/until';

const countOf = (pid, kind) => readdirSync(`/proc/${pid}/${kind}`).length;
const peakMemoryOf = (pid) => Number(/VmHWM:\s+(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))[1]);

test('one picture in 3,000 steps takes about the memory that it takes in one', async ({ x11 }) => {
  // Noise, which does not compress.
  x11.write(
    'noise.png',
    encodePicture(painted(300, 300, (x, y) => Math.imul(x * 301 + y, 0x9e37_79b1) ** 2 % 0xff_ffff)),
  );
  const peakWith = async (count) => {
    const steps = Array.from({ length: count }, (_, index) => ({
      type: 'find',
      image: 'noise.png',
      area: `0,0,${400 + index}x400`,
    }));
    x11.write('many.json', { steps, workers: 2 });
    const program = await x11.run('--now --profile many.json');
    await until('the search', async () => (await x11.ask('status')).why);
    const peak = peakMemoryOf(program.pid);
    program.end('SIGINT');
    await program.exited;
    return peak;
  };
  const inOne = await peakWith(1);
  expect((await peakWith(3000)) / inOne).toBeLessThan(1.3);
});

test('a thousand changes of profile leak no connection, thread or descriptor', { timeout: 900_000 }, async ({
  x11,
  witness,
}) => {
  const profiles = {
    Plain: { rate: 100 },
    Looks: { colour: '#334455', hotkey: 'F9', workers: 2 },
    Beside: { key: 'b', hotkey: 'F10' },
  };
  for (const [name, profile] of Object.entries(profiles)) x11.write(`config/profiles/${name}.json`, profile);
  const { pid } = (await launchApp(x11, ['--at-login'])).process();
  const change = async (round) => {
    for (const name of ['Looks', 'Plain']) {
      await x11.ask('start', undefined, name);
      await until(`${name} to click`, async () => (await x11.ask('status')).clicks > 0);
    }
    // Every so often a whole lane comes and goes too.
    if (round % 10 === 0)
      for (const alongside of [true, false]) await x11.ask('set', { alongside }, 'Beside');
  };
  const counts = () => ({
    descriptors: countOf(pid, 'fd'),
    threads: countOf(pid, 'task'),
    atServer: countOf(x11.server.pid, 'fd'),
  });
  for (let round = 0; round < 11; round++) await change(round);
  const before = counts();
  for (let round = 0; round < 500; round++) await change(round);
  await x11.ask('stop');
  await expect
    .poll(() => Object.entries(counts()).filter(([name, count]) => count > before[name]))
    .toEqual([]);
  expect(await witness.held()).toBe(0);
});
