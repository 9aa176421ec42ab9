import { describe, expect, test } from 'vitest';
import { CLI } from '../../build/paths';
import { launchApp, pageOf } from '../rig/app';
import { expectClicks, test as staged } from '../rig/fixtures';
import { until } from '../rig/until';
import { startGnome, startGnomeShell } from '../rig/wayland/gnome';
import { clickAt, tap, waylandWitness } from '../rig/wayland/session';
import { typedText, waylandContract, waylandPoints, waylandSight } from '../rig/wayland/suite';

async function startWithF8(stage, layout) {
  const gnome = await startGnome(stage, layout);
  await gnome.bindF8(`${process.execPath} ${CLI} toggle`);
  return gnome;
}

describe("GNOME Shell, with GNOME's portal and consent dialog", () => {
  const desk = waylandContract((stage) => startWithF8(stage, { layouts: 'us,ru', hasIbus: true }));
  const { launch } = desk;

  test('a refusal is reported, and nothing is sent', async () => {
    const result = await desk.refuse(desk.witness, () => launch('--now --count 5').result());
    expect(result).toMatchObject({ code: 1, stderr: expect.stringContaining('refused remote control') });
    expect(await desk.witness.story()).toEqual([]);
  });

  test('while the dialog is open the terminal and `status` say so, and after it the run counts down', async () => {
    const program = await desk.allow(desk.witness, () => launch('--now --count 1'), {
      async whileOpen(waiting) {
        await waiting.says(/Waiting for your consent/);
        expect(await desk.stage.ask('status')).toMatchObject({ why: expect.stringContaining('consent') });
      },
    });
    await until('the countdown', async () => (await desk.stage.ask('status')).startsIn > 0);
    expect(await desk.witness.story()).toEqual([]);
    expect(await program.exited).toBe(0);
    await expectClicks(desk.witness, 1);
  });

  test('a run that holds Shift is refused, since the bound F8 would not be heard', async () => {
    await desk.run('--key Shift --press hold');
    expect(await desk.stage.staccato('toggle').result()).toMatchObject({
      stderr: expect.stringMatching(/Nothing could stop this run.*holds Shift/),
    });
    expect(await desk.witness.story()).toEqual([]);
  });

  test('text follows the active layout, and what that lacks is refused by name', async () => {
    desk.stage.write('text.json', { steps: [{ type: 'text', text: 'Жук' }], count: 1 });
    expect(await launch('--now --profile text.json').result()).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('has no "Ж"'),
    });
    await tap(desk.user, 'Super_L', 'space');
    await until('the layout', () =>
      desk.stage
        .exec('gsettings', 'get', 'org.gnome.desktop.input-sources', 'mru-sources')
        .startsWith("[('xkb', 'ru')"),
    );
    await desk.witness.forget();
    await desk.play('--profile text.json');
    expect(await typedText(desk.witness)).toBe('Жук');
  });

  test('the bound F8 stops a run in the Overview too', async () => {
    const program = await desk.run('--interval 1h');
    await desk.toggle();
    await desk.witness.receives(1, 'up');
    await desk.openOverview();
    await desk.toggle();
    expect(await program.event('stopped')).toMatchObject({ clicks: 1 });
  });
});

describe('GNOME Shell', () => {
  waylandPoints(startWithF8, [1, 1.25]);
  waylandSight(startWithF8, 1.25);
});

staged(
  'with no hotkey portal, the command that the window gives to copy works as a shortcut',
  async ({ stage }) => {
    const { user, allow, bindF8 } = await startGnome(stage);
    const app = await launchApp(stage);
    const page = await pageOf(app);
    await page.getByRole('button', { name: 'Copy' }).press('Enter');
    await page.getByRole('button', { name: 'Copied' }).waitFor();
    await bindF8(await app.evaluate(({ clipboard }) => clipboard.readText()));
    const witness = await waylandWitness(stage, user);
    await allow(witness, () => tap(user, 'F8'));
    await witness.receives(3);
    await tap(user, 'F8');
    await until('the stop', async () => (await stage.ask('status')).state === 'idle');
    await expectClicks(witness, (await stage.ask('status')).last.clicks);
  },
);

staged('a desktop with no portal at all gets the fix', async ({ stage }) => {
  await startGnomeShell(stage);
  expect(await stage.staccato('run').result()).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('install xdg-desktop-portal'),
  });
  expect(await stage.staccato('doctor').result()).toMatchObject({
    code: 1,
    stdout: expect.stringMatching(/problem +Permissions/),
  });
});

staged('a text is refused where GNOME does not say which layout is active', async ({ stage }) => {
  const { user } = await startGnome(stage, { layouts: 'us,ru' });
  await waylandWitness(stage, user);
  stage.write('text.json', { steps: [{ type: 'text', text: 'Hi' }], count: 1 });
  expect(await stage.staccato('run', '--now', '--profile', 'text.json').result()).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('install IBus'),
  });
});

staged("the Shell's stop-sharing button ends the run, and the next start asks again", async ({ stage }) => {
  const { user, allow } = await startGnome(stage);
  const witness = await waylandWitness(stage, user);
  const program = await allow(witness, () => stage.run('--interval 1h'));
  await stage.ask('start');
  await witness.receives(1, 'up');
  witness.program.end();
  const stopped = await until('the stop', async () => {
    // The button ends this user's own session too.
    await clickAt(user, 1165, 16).catch(() => undefined);
    return program.events('stopped')[0];
  });
  expect(stopped).toMatchObject({ reason: 'error', message: expect.stringContaining('ended') });
  expect(await stage.ask('start')).toMatchObject({ why: expect.stringContaining('consent') });
});
