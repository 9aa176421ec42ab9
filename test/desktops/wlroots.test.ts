import { describe, expect, test } from 'vitest';
import { launchApp, pageOf } from '../rig/app';
import { test as staged } from '../rig/fixtures';
import { until } from '../rig/until';
import { waylandWitness } from '../rig/wayland/session';
import { typedText, waylandContract, waylandPoints, waylandSight } from '../rig/wayland/suite';
import { startSway } from '../rig/wayland/sway';

describe('sway', () => {
  const desk = waylandContract(startSway);

  test('the doctor names the back end and says how to bind a key', async () => {
    const { code, stdout } = await desk.stage.staccato('doctor').result();
    expect(stdout).toMatch(
      /Wayland \(sway\)[\s\S]*wlroots[\s\S]*bindsym --no-repeat F8 exec .*staccato.cjs toggle/,
    );
    expect(code).toBe(0);
  });

  test.for([
    ['--mode hold', /--mode: .*needs a hotkey/],
    ['--now', /Nothing could stop this run.*staccato.cjs toggle/],
    ['--now --press hold --count 1', /Nothing could stop this run/],
  ])('%s is refused with the reason', async ([flags, reason]) => {
    expect(await desk.stage.staccato('run', ...flags.split(' ')).result()).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(reason),
    });
    expect(await desk.witness.story()).toEqual([]);
  });

  test('any text arrives, with more characters than the keyboard has keys', async () => {
    const text = `Жук € 日本語 🙂 ${String.fromCodePoint(...Array.from({ length: 120 }, (_, index) => 0x4e00 + index))}`;
    desk.stage.write('text.json', { steps: [{ type: 'text', text }], count: 1 });
    await desk.play('--profile text.json');
    expect(await typedText(desk.witness)).toBe(text);
  });

  test('the bound F8 stops a run that holds Shift', async () => {
    const program = await desk.run('--key Shift --press hold');
    await desk.toggle();
    await desk.witness.receives(1, 'keydown');
    await desk.toggle();
    await program.event('stopped');
    expect(await desk.witness.story()).toEqual(['keydown Shift_L', 'keyup Shift_L']);
  });

  test('the compositor going away ends the run with a message', async () => {
    const program = await desk.run('--now --rate 100 --duration 1h');
    await desk.witness.receives(3);
    desk.compositor.end();
    expect(await program.result()).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('Wayland compositor was lost'),
    });
  });
});

describe('sway', () => {
  waylandPoints(startSway, [1, 1.5]);
  waylandSight(startSway, 1.5);
});

staged('the window shows on sway, with the reasons for what it cannot do', async ({ stage }) => {
  await startSway(stage);
  const page = await pageOf(await launchApp(stage, ['--ozone-platform=wayland']));
  await page.getByRole('button', { name: 'Start' }).click();
  await page.getByText('Nothing could stop this run').waitFor();
  expect(await stage.status()).toMatchObject({ state: 'idle', hotkey: null });
  await page.getByRole('button', { name: 'Options' }).click();
  await page.getByRole('tab', { name: 'Timing' }).click();
  expect(await page.getByLabel('Stop at a screen corner').isDisabled()).toBe(true);
});

staged(
  'on sway a run pauses over the window, title bar and all, and the doctor says what is not guarded',
  async ({ stage }) => {
    const { user } = await startSway(stage);
    const witness = await waylandWitness(stage, user, { isTiled: true });
    // Tiled: the witness on the left, and ours on the right.
    const page = await pageOf(await launchApp(stage, ['--ozone-platform=wayland']));
    await page.getByText('Ready').waitFor();
    let nudge = 0;
    const rest = (x, y, isThere) =>
      until(`the run to follow the pointer to ${x},${y}`, async () => {
        await user.moveTo(x + (nudge++ % 2), y);
        return isThere(await stage.ask('status'));
      });
    await stage.ask('start');
    await rest(960, 480, ({ paused }) => paused);
    for (const y of [480, 8]) {
      await rest(320, 400, ({ paused }) => !paused);
      await witness.receives(witness.all('down').length + 2);
      await rest(960, y, ({ paused }) => paused);
      await page.getByRole('heading', { name: 'Paused' }).waitFor();
    }
    expect((await stage.staccato('doctor').result()).stdout).toMatch(
      /Limit +Wayland .* does not keep off panels/,
    );
  },
);
