import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { launchApp, pageOf, startTray, startWindowManager, visibleWindows } from '../rig/app';
import { clicks, test } from '../rig/fixtures';
import { handOn } from '../rig/hand';
import { until } from '../rig/until';

/** A login, with dwell set to begin at it. From here on the pointer is only ever moved. */
async function logIn(stage) {
  stage.write('config/settings.json', { version: 1, selected: 'Game', dwellAtLogin: true });
  stage.write('config/profiles/Dwell.json', { mode: 'dwell', dwellTime: '700ms' });
  stage.write('config/profiles/Game.json', {});
  await startWindowManager(stage);
  await startTray(stage);
  const witness = await stage.witness([900, 100, 280, 600]);
  const { moveTo } = handOn(witness);
  const app = await launchApp(stage, ['--at-login']);
  const is = (status) => expect.poll(() => stage.ask('status')).toMatchObject(status);
  const windowOf = (title) => visibleWindows(stage).find(({ name }) => name === title);
  const restOn = async (page, title, locator) => {
    const { x, y, width, height } = await locator(await pageOf(app, page)).boundingBox();
    const frame = await until(title, () => windowOf(title));
    await moveTo({ x: frame.x + x + width / 2, y: frame.y + y + height / 2 });
  };
  await is({ state: 'running', profile: 'Dwell' });
  return {
    witness,
    moveTo,
    is,
    windowOf,
    onBar: (name) =>
      restOn('palette', 'Staccato palette', (page) => page.getByRole('button', { name, exact: true })),
    onWindow: (locator) => restOn('main', 'Staccato', locator),
  };
}

test('resting alone clicks, scrolls, pauses, resumes and moves the bar', async ({ x11 }) => {
  const { witness, moveTo, is, windowOf, onBar } = await logIn(x11);
  expect(windowOf('Staccato')).toBeUndefined();
  await onBar('Middle');
  await is({ dwell: { next: 'middle' } });
  await moveTo({ x: 1000, y: 300 });
  await witness.receives(1, 'up');
  expect(await witness.story()).toEqual(clicks(1, 2));

  for (const [label, next, button] of [
    ['Scroll ↓', 'scroll-down', 5],
    ['Scroll ↑', 'scroll-up', 4],
  ]) {
    await witness.forget();
    await onBar(label);
    await is({ dwell: { next } });
    await moveTo({ x: 1000, y: 400 });
    // More than one turn of the wheel: it goes on for as long as the pointer rests.
    await witness.receives(4, 'up');
    expect((await witness.story()).slice(0, 8)).toEqual(clicks(4, button));
    await onBar('Left');
  }

  await onBar('Pause');
  await is({ pausedBy: 'user' });
  await witness.forget();
  await moveTo({ x: 1000, y: 500 });
  const { seconds } = await x11.ask('status');
  await until('two rests to pass', async () => (await x11.ask('status')).seconds > seconds + 1.4);
  expect(await witness.story()).toEqual([]);
  await onBar('Resume');
  await is({ pausedBy: 'window' });

  for (const side of ['right', 'bottom', 'left']) {
    const before = windowOf('Staccato palette');
    await onBar('Move');
    await expect.poll(() => windowOf('Staccato palette')).not.toEqual(before);
    await expect
      .poll(() => JSON.parse(readFileSync(join(x11.home, 'settings.json'), 'utf8')).dwellBar)
      .toBe(side);
  }
  await onBar('Right');
  await is({ dwell: { next: 'right' } });
  await moveTo({ x: 1000, y: 600 });
  await witness.receives(1, 'up');
  expect(await witness.story()).toEqual(clicks(1, 3));
});

test('resting alone gets back from Stop, and from another profile', async ({ x11 }) => {
  const { witness, moveTo, is, onBar, onWindow } = await logIn(x11);
  await until('the tray icon to open the window', async () => {
    await moveTo({ x: 12, y: 12 });
    return visibleWindows(x11).some(({ name }) => name === 'Staccato');
  });
  await onWindow((page) => page.getByRole('button', { name: /^Stop/ }));
  await is({ state: 'idle', last: { reason: 'user' } });
  await onBar('Dwell');
  await is({ state: 'running' });

  await onWindow((page) => page.getByRole('button', { name: 'Options' }));
  await onWindow((page) => page.getByRole('tab', { name: 'Profiles' }));
  await onWindow((page) => page.getByRole('radio', { name: /Game/ }));
  await is({ state: 'idle', profile: 'Game' });
  await onBar('Dwell');
  await is({ state: 'running', profile: 'Dwell' });
  await moveTo({ x: 1000, y: 300 });
  await witness.receives(1, 'up');
  expect(await witness.story()).toEqual(clicks(1));
});
