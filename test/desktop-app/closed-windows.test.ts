import { expect } from 'vitest';
import { pageOf } from '../rig/app';
import { test } from '../rig/desktop-fixture';
import { expectClicks } from '../rig/fixtures';
import { until } from '../rig/until';

/** Brings about what is otherwise rare: the next window to show this page is gone when word comes that it has loaded. */
async function closeAsItLoads({ app }, page) {
  await app.evaluate(({ app }, title) => {
    app.on('browser-window-created', (_event, window) =>
      window.webContents.once('did-finish-load', () => {
        if (globalThis.hasClosed || !window.webContents.getURL().endsWith(title)) return;
        globalThis.hasClosed = true;
        window.destroy();
      }),
    );
  }, `#${page}`);
  return () => until('the window to close', () => app.evaluate(() => globalThis.hasClosed));
}

test('dwelling goes on when the ring closes as it loads', async ({ open }) => {
  const desk = await open({ profiles: { Default: { mode: 'dwell', dwellTime: '5s' } } });
  const closed = await closeAsItLoads(desk, 'ring');
  await desk.stage.ask('start');
  let nudge = 0;
  await until('the countdown', async () => {
    desk.witness.tell(`move ${1000 + (nudge++ % 2) * 100} 400`);
    return (await desk.stage.ask('status')).dwell.progress > 0;
  });
  await closed();
  await until('a new ring', () => desk.overlay('ring'));
  await desk.is({ state: 'running' });
});

test('the main window can be opened again after it closed as it loaded', async ({ open }) => {
  const desk = await open();
  await desk.page.close();
  const closed = await closeAsItLoads(desk, 'main');
  await desk.stage.ask('show');
  await closed();
  await desk.stage.ask('show');
  await until('the window', desk.windowOf);
  await desk.is({ state: 'idle' });
});

test('the badge and the sounds come back after something else has closed their windows', async ({ open }) => {
  const settings = { badge: true, sounds: true };
  const desk = await open({ profiles: { Default: { interval: '1h' } }, settings });
  await desk.stage.ask('start');
  await until('the badge', () => desk.overlay('badge'));
  const speaker = await pageOf(desk.app, 'sounds');
  await Promise.all([speaker.close(), (await pageOf(desk.app, 'badge')).close()]);
  await desk.stage.ask('stop');
  await desk.stage.ask('start');
  await expectClicks(desk.witness, 2);
  await until('a new badge', () => desk.overlay('badge'));
  expect(await pageOf(desk.app, 'sounds')).not.toBe(speaker);
});
