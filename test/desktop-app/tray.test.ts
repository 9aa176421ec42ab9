import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { appCommand, launchApp, pageOf } from '../rig/app';
import { ON_WITNESS, test, trayOf } from '../rig/desktop-fixture';
import { THREADS } from '../rig/faults';
import { expectClicks } from '../rig/fixtures';

const renderers = (app) =>
  app.evaluate(({ app }) => app.getAppMetrics().filter(({ type }) => type === 'Tab').length);
const exitOf = (app) => {
  const child = app.process();
  return new Promise((resolve) => child.once('exit', resolve));
};

test('the real menu sets, starts and quits, and its choices survive a restart', async ({ open }) => {
  const desk = await open();
  const { witness, stage } = desk;
  const tray = await trayOf(desk);
  desk.save('Default', { interval: '1h' });
  await expect.poll(() => tray.ticked('Rate')).toBe('Every 1 hour');
  await tray.choose('Parallel clickers', '4');
  await expect.poll(() => tray.ticked('Parallel clickers')).toBe('4');
  await tray.choose('Button', 'Middle button');
  await expect.poll(() => tray.ticked('Button')).toBe('Middle button');

  await tray.choose('Start (F8)');
  witness.tell(ON_WITNESS);
  await desk.is({ state: 'waiting' });
  expect(await witness.receives(1, 'up')).toMatchObject([{ what: '2' }]);
  await expect.poll(async () => (await tray.read()).icon).toBe('green');

  await tray.choose('Rate', '50 a second');
  witness.tell(ON_WITNESS);
  await witness.receives(30);
  expect(await tray.ticked('Rate')).toBe('50 a second');
  witness.tap('F8');
  await expect.poll(async () => (await tray.read()).icon).toBe('grey');
  expect(await witness.held()).toBe(0);

  const exited = exitOf(desk.app);
  await tray.choose('Quit');
  expect(await exited).toBe(0);
  const again = await launchApp(stage, ['--at-login']);
  witness.tell(ON_WITNESS);
  await witness.forget();
  witness.tap('F8');
  expect((await witness.receives(5))[4].what).toBe('2');
  expect(desk.saved()).toEqual({ version: 1, rate: 50, workers: 4, button: 'middle' });
  expect(await renderers(again)).toBe(0);
});

test('profiles are switched from the tray, and their names stay text', async ({ open }) => {
  const desk = await open({ profiles: { Default: {} } });
  const tray = await trayOf(desk);
  desk.save('R&D', { button: 'right', count: 2 });
  await expect.poll(async () => JSON.stringify(await tray.read())).toContain('R&&D');
  await tray.choose('Profile', 'R&&D');
  await desk.is({ profile: 'R&D' });
  desk.witness.tell(ON_WITNESS);
  desk.witness.tap('F8');
  await expectClicks(desk.witness, 2, 3);
});

test("a recording made from the tray leaves out the tray's own clicks", async ({ open }) => {
  const desk = await open();
  const tray = await trayOf(desk);
  desk.save('Default', { rate: 5 });
  await tray.choose('Record', 'Mouse only');
  await desk.is({ state: 'recording' });
  await expect.poll(async () => (await tray.read()).icon).toBe('red');
  await (await pageOf(desk.app, 'recording')).getByText('Recording. F8 stops it.').waitFor();
  desk.witness.tell(ON_WITNESS, 'down 2', 'up 2');
  await tray.choose('Stop recording (F8)');
  await desk.is({ state: 'idle', profile: 'Recording' });
  expect(desk.saved('Recording').steps.filter(({ button }) => button)).toEqual([
    { type: 'press', button: 'middle' },
    { type: 'release', button: 'middle' },
  ]);
});

test('closing the window frees its renderer, and a second launch opens it again', async ({ open }) => {
  const { app, page, stage, witness, is } = await open({ profiles: { Default: { count: 3, rate: 100 } } });
  await page.close();
  await expect.poll(() => renderers(app)).toBe(0);
  witness.tap('F8');
  await expectClicks(witness, 3);
  expect(await stage.spawn(appCommand()).exited).toBe(0);
  await (await pageOf(app)).getByText('Stopped: the count was reached.').waitFor();
  await is({ state: 'idle' });
});

test('with no tray, closing the window quits', async ({ open }) => {
  const { app, page } = await open({ hasTray: false });
  const exited = exitOf(app);
  await page.close().catch(() => undefined);
  expect(await exited).toBe(0);
});

test('a crash of the renderer leaves the run and the hotkey, and the window can be reopened', async ({
  open,
}) => {
  const { app, stage, witness, is } = await open({ profiles: { Default: { rate: 100 } } });
  witness.tap('F8');
  await witness.receives(3);
  process.kill(
    await app.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].webContents.getOSProcessId()),
    'SIGKILL',
  );
  await expect.poll(() => app.windows().length).toBe(0);
  await witness.receives(witness.all('down').length + 20);
  witness.tap('F8');
  await is({ state: 'idle', last: { reason: 'hotkey' } });
  expect(await stage.staccato().exited).toBe(0);
  await (await pageOf(app)).getByText('Stopped: the hotkey was pressed.').waitFor();
});

test.for(['SIGINT', 'SIGTERM', 'SIGHUP', 'quit', 'throw'])(
  '%s ends the desktop app with nothing held',
  async (how, { open }) => {
    const { app, witness } = await open({ profiles: { Default: { press: 'hold' } } });
    witness.tap('F8');
    await witness.receives(1);
    const exited = exitOf(app);
    if (how.startsWith('SIG')) app.process().kill(how);
    else {
      await app.evaluate(({ app }, how) => {
        setTimeout(() => (how === 'quit' ? app.quit() : JSON.parse('planted')));
      }, how);
    }
    expect(await exited).toBe(how === 'throw' ? 1 : 0);
    await expectClicks(witness, 1);
  },
);

test('the hotkey stops the desktop app while its main thread is blocked', async ({ open }) => {
  const { app, stage, witness, is } = await open({ profiles: { Default: { press: 'hold' } } });
  witness.tap('F8');
  await witness.receives(1);
  const flag = join(stage.folder, 'blocked');
  const blocked = app.evaluate((_electron, flag) => {
    const { existsSync, writeFileSync } = process.getBuiltinModule('node:fs');
    writeFileSync(flag, '');
    while (existsSync(flag));
  }, flag);
  await expect.poll(() => existsSync(flag)).toBe(true);
  witness.tap('F8');
  await expectClicks(witness, 1);
  rmSync(flag);
  await blocked;
  await is({ state: 'idle', last: { reason: 'hotkey' } });
});

test('with a read-only configuration folder, the app says so and still clicks', async ({ x11, witness }) => {
  const script = 'mkdir config; mount -t tmpfs -o ro none config; exec "$@" --no-sandbox';
  await x11
    .spawn(['unshare', '-rm', 'sh', '-c', script, 'sh', ...appCommand()])
    .says(/(?=[\s\S]*is ready)(?=[\s\S]*could not be saved)/);
  witness.tell('move 5 5');
  witness.tap('F8');
  expect((await witness.receives(2))[1].what).toBe('1');
});

test('the desktop app and `staccato run` tell each other who owns the hotkey', async ({ x11, open }) => {
  const terminal = await x11.run();
  await x11.spawn(appCommand()).says(/already running in a terminal and owns the hotkey/);
  terminal.signal('SIGINT');
  await terminal.exited;
  await open();
  expect(await x11.staccato('run').result()).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('desktop app is already running'),
  });
});

test('the X server going away ends the desktop app with a message', async ({ x11, witness }) => {
  x11.write('config/profiles/Default.json', { rate: 100, at: '5,5' });
  const app = await x11.spawn(appCommand()).says(/is ready/);
  witness.tap('F8');
  await witness.receives(3);
  x11.server.end('SIGTERM');
  await expect.poll(() => app.isRunning).toBe(false);
  await app.says(/staccato: .*display (was|is) lost/);
});

test('an app that cannot start lets go of the hotkey before it says why, and then quits quietly', async ({
  x11,
}) => {
  const app = x11.spawn(['env', 'BROKEN_WORKER=0', `NODE_OPTIONS=--require "${THREADS}"`, ...appCommand()]);
  await app.says(/staccato: .*missing\.cjs/);
  await x11.run();
  app.signal('SIGTERM');
  await app.exited;
  expect(app.stderr).toContain('threads at work: 0');
  expect(app.stderr).not.toMatch(/FATAL|abruptly/);
});
