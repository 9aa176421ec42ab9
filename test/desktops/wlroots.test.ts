import { describe, expect, test } from 'vitest';
import { WaylandConnection } from '../../src/platform/wayland/connection';
import { VIRTUAL_POINTER } from '../../src/platform/wayland/virtual-pointer';
import { launchApp, pageOf } from '../rig/app';
import { backEndContract } from '../rig/contract';
import { expectClicks, test as staged } from '../rig/fixtures';
import { Stage } from '../rig/stage';
import { until } from '../rig/until';
import { startSway, waylandWitness } from '../rig/wayland';

/** Headless sway has no mouse, and a client listens for buttons only while there is one. */
async function plugInMouse(stage, witness) {
  process.env.WAYLAND_DISPLAY = stage.env.WAYLAND_DISPLAY;
  const connection = await WaylandConnection.open();
  stage.defer(() => connection.close());
  const manager = connection.bind(VIRTUAL_POINTER);
  const mouse = connection.newId();
  connection.request(manager, 0, [0, mouse]);
  await until('the pointer to enter the client', async () => {
    connection.request(mouse, 1, [0, 1, 1, 2, 2]);
    connection.request(mouse, 4);
    await connection.sync();
    return witness.all('enter').length > 0;
  });
  /** To a place given in hundredths of the screen. */
  return async (x, y) => {
    connection.request(mouse, 1, [0, x, y, 100, 100]);
    connection.request(mouse, 4);
    await connection.sync();
  };
}

describe('sway', () => {
  const desk = backEndContract(async () => {
    const stage = new Stage();
    const sway = await startSway(stage);
    // As under XWayland: set, and not to be trusted.
    await stage.openDisplay();
    const witness = await waylandWitness(stage);
    await plugInMouse(stage, witness);
    return { stage, witness, sway, toggle: () => stage.staccato('toggle').exited };
  });

  test('the doctor names the back end and says how to bind a key', async () => {
    const { code, stdout } = await desk.stage.staccato('doctor').result();
    expect(stdout).toMatch(
      /Wayland \(sway\)[\s\S]*wlroots[\s\S]*bindsym --no-repeat F8 exec staccato toggle/,
    );
    expect(code).toBe(0);
  });

  test.for([
    ['--at 10,10', /--at: Wayland does not let programs place the pointer/],
    ['--stop-at-corner', /--stop-at-corner: Wayland does not tell/],
    ['--mode hold', /--mode: .*needs a hotkey/],
    ['--mode dwell', /--mode: Wayland does not tell/],
    ['--key a', /--key: .*no keys/],
    ['--now', /Nothing could stop this run.*staccato toggle/],
    ['--now --press hold --count 1', /Nothing could stop this run/],
  ])('%s is refused with the reason', async ([flags, reason]) => {
    expect(await desk.stage.staccato('run', ...flags.split(' ')).result()).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(reason),
    });
    expect(await desk.witness.story()).toEqual([]);
  });

  test('side buttons and the wheel arrive', async () => {
    desk.stage.write('wheel.json', {
      steps: [
        { type: 'click', button: 'back' },
        { type: 'scroll', dy: 1 },
      ],
      count: 1,
    });
    await desk.play('--profile wheel.json');
    await desk.witness.receives(1, 'axis');
    await expectClicks(desk.witness, 1, 8);
  });

  test('`staccato stop` releases what a killed run left down', async () => {
    const program = await desk.run('--now --press hold --duration 1h');
    await desk.witness.receives(1);
    program.end();
    await program.exited;
    expect(await desk.stage.staccato('stop').exited).toBe(0);
    await expectClicks(desk.witness, 1);
  });

  test('the compositor going away ends the run with a message', async () => {
    const program = await desk.run('--now --rate 100 --duration 1h');
    await desk.witness.receives(3);
    desk.sway.end();
    expect(await program.result()).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('Wayland compositor was lost'),
    });
  });
});

staged('the window shows on sway, with the reasons for what it cannot do', async ({ stage }) => {
  await startSway(stage);
  const page = await pageOf(await launchApp(stage, ['--ozone-platform=wayland']));
  await page.getByRole('button', { name: 'Start' }).click();
  await page.getByText('Nothing could stop this run').waitFor();
  expect(await stage.status()).toMatchObject({ state: 'idle', hotkey: null });
  await page.getByRole('button', { name: 'Options' }).click();
  await page.getByText('Wayland does not let programs place the pointer').waitFor();
  expect(await page.getByRole('button', { name: 'Pick points' }).isDisabled()).toBe(true);
  await page.getByRole('tab', { name: 'Timing' }).click();
  expect(await page.getByLabel('Stop at a screen corner').isDisabled()).toBe(true);
});

staged(
  'on sway a run pauses over the window, title bar and all, and the doctor says what is not guarded',
  async ({ stage }) => {
    await startSway(stage);
    const witness = await waylandWitness(stage);
    const moveTo = await plugInMouse(stage, witness);
    // Tiled: the witness on the left, and ours on the right.
    const page = await pageOf(await launchApp(stage, ['--ozone-platform=wayland']));
    await page.getByText('Ready').waitFor();
    let nudge = 0;
    const rest = (x, y, isThere) =>
      until('the run to follow the pointer', async () => {
        await moveTo(x + (nudge++ % 2), y);
        return isThere(await stage.ask('status'));
      });
    await stage.ask('start');
    for (const y of [60, 1]) {
      await rest(25, 50, ({ paused }) => !paused);
      await witness.receives(witness.all('down').length + 2);
      await rest(75, y, ({ paused }) => paused);
      await page.getByRole('heading', { name: 'Paused' }).waitFor();
    }
    expect((await stage.staccato('doctor').result()).stdout).toMatch(
      /Limit +Wayland .* does not keep off panels/,
    );
  },
);
