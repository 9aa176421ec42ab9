import { mkdirSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { version } from '../../package.json';
import { encodePicture } from '../../src/vision/picture-file';
import { launchApp, pageOf } from '../rig/app';
import { inject, runWithFaults } from '../rig/faults';
import { expectClicks, test } from '../rig/fixtures';
import { namedWindow } from '../rig/named-window';
import { badge } from '../rig/pictures';

const logOf = (stage) => readFileSync(join(stage.home, 'staccato.log'), 'utf8');

test('it has the version, the desktop, starts and stops, and nothing of what the user typed or named', async ({
  x11,
}) => {
  const bank = await namedWindow(x11, 'SecretBank', [0, 0, 1280, 800]);
  const steps = [
    { type: 'text', text: 'hunter2' },
    { type: 'key', key: 'PageDown' },
    { type: 'wait', ms: '1h' },
  ];
  x11.write('SecretName.json', { window: 'SecretBank', hotkey: 'F11', steps });
  const program = await x11.run('--now --profile SecretName.json');
  await bank.receives(8, 'keyup');
  bank.program.end();
  await program.exited;
  const log = logOf(x11);
  expect(log).toContain(`Staccato ${version}, Node ${process.versions.node}, Linux`);
  expect(log).toMatch(
    /Desktop: X11; output: x11.*\n.*Started profile 1 by launch: sequence.*\n.*Stopped profile 1: window/,
  );
  expect(log).not.toMatch(/Secret|hunter|PageDown|F11/);
  expect((await x11.staccato('doctor').result()).stdout).toContain(join(x11.home, 'staccato.log'));
});

test('an error on the main thread is there with its stack', async ({ x11 }) => {
  const program = await runWithFaults(x11, '--rate 1');
  await inject(x11, program, 'throw');
  await program.exited;
  expect(logOf(x11)).toMatch(/Uncaught error: Error: a planted fault\n\s+at .*fault-preload/);
});

test('so are those of a worker, the listener and the sight thread', async ({ x11, witness }) => {
  const program = await x11.run('--now --colour #808080 --tolerance 255 --press hold');
  await witness.receives(1);
  x11.server.end('SIGTERM');
  await program.exited;
  const log = logOf(x11);
  for (const thread of ['A worker', 'The listener'])
    expect(log).toMatch(
      new RegExp(`\\[run \\d+\\.\\d+\\] ${thread} failed: .*X display was lost.*\\n\\s+at `),
    );
  x11.write('picture.png', encodePicture(badge(1)));
  await x11.staccato(...'find --colour #123 --in picture.png --area 900,900,5x5'.split(' ')).exited;
  expect(logOf(x11)).toMatch(/The sight thread failed: .*no screen.*\n\s+at /);
});

test("a page's error and its crash are there, and the window copies the log's end", async ({ x11 }) => {
  const app = await launchApp(x11);
  const page = await pageOf(app);
  await page.getByRole('button', { name: 'Options' }).click();
  await page.evaluate(() => dispatchEvent(new ErrorEvent('error', { error: new RangeError('planted') })));
  await expect.poll(() => logOf(x11)).toMatch(/The main page failed: RangeError: planted\n\s+at /);
  await page.getByRole('tab', { name: 'App' }).click();
  await page.getByText('staccato.log').waitFor();
  await page.getByRole('button', { name: 'Copy for a bug report' }).click();
  await expect
    .poll(() => app.evaluate(({ clipboard }) => clipboard.readText()))
    .toMatch(/Clicks go by[\s\S]*The end of the log:[\s\S]*planted/);
  await app.evaluate(({ BrowserWindow }) =>
    BrowserWindow.getAllWindows()[0].webContents.forcefullyCrashRenderer(),
  );
  await expect.poll(() => logOf(x11)).toMatch(/A page process ended/);
});

test('it stays small', async ({ x11 }) => {
  await x11.run('--key a --interval 1h');
  for (let toggle = 0; toggle < 3000; toggle++) await x11.ask('toggle');
  const sizes = readdirSync(x11.home).map((name) => statSync(join(x11.home, name)).size);
  expect(sizes).toHaveLength(2);
  expect(Math.max(...sizes)).toBeLessThan(129 * 1024);
});

test.for([
  ['a folder', (_stage, path) => mkdirSync(path)],
  ['a pipe that nobody reads', (stage, path) => stage.exec('mkfifo', path)],
  ['on a full disk', (stage, path) => stage.exec('ln', '-s', '/dev/full', path)],
])('a log that is %s stops no run', async ([, spoil], { x11, witness }) => {
  mkdirSync(x11.home);
  spoil(x11, join(x11.home, 'staccato.log'));
  expect(await (await x11.run('--now --count 3 --rate 25')).result()).toMatchObject({ code: 0, stderr: '' });
  await expectClicks(witness, 3);
});
