import { expect } from 'vitest';
import { serveOnBus } from '../rig/bus-service';
import { fakeWallClock } from '../rig/fake-clock';
import { expectClicks, test } from '../rig/fixtures';
import { until } from '../rig/until';

const HOUR_MS = 3_600_000;

async function waitAnHour(stage) {
  stage.env.TZ = 'UTC';
  const at = Date.now() + HOUR_MS;
  const program = await stage.run(`--now --count 1 --start-at ${new Date(at).toISOString().slice(11, 23)}`);
  await program.event('started');
  return { program, at };
}

const leftIs = (stage, seconds) =>
  until(`${seconds} s to be left`, async () => Math.abs((await stage.ask('status')).startsIn - seconds) < 60);

test('it counts down, follows the clock when that is set, and does not start early', async ({
  x11,
  witness,
}) => {
  const setClock = fakeWallClock(x11);
  const { program, at } = await waitAnHour(x11);
  expect((await x11.staccato('status').result()).stdout).toMatch(
    /^Starting in (1:00:00|59:\d\d): it starts at/,
  );
  setClock('-1h');
  await leftIs(x11, 7200);
  const aheadMs = 1000 * Math.floor((at - Date.now()) / 1000 - 1);
  setClock(`+${aheadMs / 1000}`);
  const [{ time }] = await witness.receives(1);
  const sinceMs = Number(process.hrtime.bigint()) / 1e6 - time;
  expect(Date.now() - sinceMs + aheadMs).toBeGreaterThan(at - 2);
  expect(await program.exited).toBe(0);
});

test('it goes on waiting after a sleep, and a time that was slept through does not fire', async ({
  x11,
  witness,
}) => {
  await x11.openBus();
  const signal = await serveOnBus(x11, 'org.freedesktop.login1', () => ['o', '/session/ours']);
  const setClock = fakeWallClock(x11);
  const { program } = await waitAnHour(x11);
  const sleepUntil = (offset) => {
    signal('/org/freedesktop/login1', 'org.freedesktop.login1.Manager.PrepareForSleep', 'b', true);
    setClock(offset);
  };
  sleepUntil('+30m');
  await leftIs(x11, 1800);
  expect(await x11.status()).toMatchObject({ state: 'waiting' });
  sleepUntil('+61m');
  expect(await program.result()).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('so it did not start'),
  });
  expect(program.events('stopped')).toMatchObject([{ reason: 'missed' }]);
  await expectClicks(witness, 0);
});

test('the hotkey ends the wait', async ({ x11, witness }) => {
  const { program } = await waitAnHour(x11);
  witness.tap('F8');
  expect(await program.event('stopped')).toMatchObject({ reason: 'hotkey', clicks: 0 });
});
