import { expect } from 'vitest';
import { serveOnBus } from '../rig/bus-service';
import { fakeWallClock } from '../rig/fake-clock';
import { expectClicks, test } from '../rig/fixtures';

const SAVER = 'org.freedesktop.ScreenSaver';

test('it starts at its time, and leaves out a start on a locked screen and one that was slept through', async ({
  x11,
  witness,
}) => {
  await x11.openBus();
  let isLocked = false;
  await serveOnBus(x11, SAVER, ({ member }) => (member === 'GetActive' ? ['b', isLocked] : undefined));
  x11.env.TZ = 'UTC';
  const setClock = fakeWallClock(x11);
  const time = new Date(Date.now() + 3_600_000).toISOString().slice(11, 19);
  const program = x11.staccato('run', '--json', '--count', '2', '--schedule', `daily ${time}`);
  const reach = async (number, lateS) => {
    const { at } = await program.event('scheduled', number);
    expect(at).toContain(time);
    setClock(`+${Math.floor((Date.parse(at) - Date.now()) / 1000) + lateS}`);
  };
  await reach(1, -1);
  expect(await program.event('stopped')).toMatchObject({ reason: 'count' });
  isLocked = true;
  await reach(2, -1);
  expect((await program.event('missed')).message).toContain('locked');
  isLocked = false;
  await reach(3, 60);
  expect((await program.event('missed', 2)).message).toContain('asleep');
  expect((await x11.staccato('status').result()).stdout).toMatch(/Next start: \w{3} \d\d:\d\d/);
  await expectClicks(witness, 2);
});

test('--keep-awake holds the screen saver off for the length of a run, and says so where it cannot', async ({
  x11,
}) => {
  await x11.openBus();
  const program = await x11.run('--keep-awake --rate 1');
  await x11.ask('start');
  await program.says(/cannot be kept awake/);
  await x11.ask('stop');
  const callers = [];
  await serveOnBus(x11, SAVER, ({ member, sender }) =>
    member === 'Inhibit' ? callers.push(sender) && ['u', 1] : undefined,
  );
  // A desktop ends a request when its caller leaves the bus.
  const isHeldOff = () =>
    x11
      .exec(
        'dbus-send',
        '--session',
        '--print-reply',
        '--dest=org.freedesktop.DBus',
        '/',
        'org.freedesktop.DBus.ListNames',
      )
      .includes(`"${callers[0]}"`);
  await x11.ask('start');
  await expect.poll(isHeldOff).toBe(true);
  await x11.ask('pause');
  expect(isHeldOff()).toBe(true);
  await x11.ask('stop');
  await expect.poll(isHeldOff).toBe(false);
  expect(callers).toHaveLength(1);
});
