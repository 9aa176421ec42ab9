import { expect } from 'vitest';
import { relayDisplay } from '../rig/display-relay';
import { test } from '../rig/fixtures';
import { until } from '../rig/until';

async function holdLeft(stage, witness) {
  const display = await relayDisplay(stage);
  const program = await stage.run('--now --press hold');
  await witness.receives(1);
  return { display, program };
}

const FAILED = {
  code: 1,
  stderr: expect.stringMatching(/MouseLeft may still be down.*cannot be opened.*tries again/),
};

test('a `staccato stop` that cannot reach the display says so, and the next one releases', async ({
  x11,
  witness,
}) => {
  const { display, program } = await holdLeft(x11, witness);
  program.end();
  await program.exited;
  display.cut();
  expect(await x11.staccato('stop').result()).toMatchObject(FAILED);
  expect(await witness.held()).toBe(1);
  display.mend();
  expect(await x11.staccato('stop').result()).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('MouseLeft'),
  });
  expect(await witness.held()).toBe(0);
  expect((await x11.staccato('stop').result()).stderr).toContain('not running');
});

test('what a run could not release when it lost its connection is released later', async ({
  x11,
  witness,
}) => {
  const { display, program } = await holdLeft(x11, witness);
  display.cut();
  expect(await program.result()).toMatchObject({ code: 1, stderr: expect.stringContaining('still down') });
  expect(await witness.held()).toBe(1);
  display.mend();
  expect(await x11.staccato('stop').exited).toBe(0);
  expect(await witness.held()).toBe(0);
});

test('a launch that cannot release says so, keeps that through runs of its own, and goes on trying', async ({
  x11,
  witness,
}) => {
  const { display, program } = await holdLeft(x11, witness);
  program.end();
  await program.exited;
  display.cut();
  x11.env.DISPLAY = display.real;
  const next = await x11.run('--now --key a --count 1');
  expect(await next.result()).toMatchObject({ ...FAILED, code: 0 });
  await x11.run();
  expect(await x11.staccato('stop').result()).toMatchObject(FAILED);
  await x11.ask('set', { key: 'b' });
  await x11.ask('start');
  display.mend();
  await until('the release', async () => (await witness.held()) === 0);
});
