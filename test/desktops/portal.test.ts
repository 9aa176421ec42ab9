import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { serveOnBus } from '../rig/bus-service';
import { backEndContract } from '../rig/contract';
import { expectClicks, test as staged } from '../rig/fixtures';
import { startGnome } from '../rig/portal';
import { Stage } from '../rig/stage';
import { startMutter } from '../rig/wayland';

describe('GNOME, through the real portal', () => {
  const desk = backEndContract(async () => {
    const stage = new Stage();
    const gnome = await startGnome(stage, { hasShortcuts: true });
    return { stage, gnome, witness: gnome.witness, toggle: () => gnome.activate('Activated', 'Deactivated') };
  });

  test('the hotkey is shown as the desktop bound it', async () => {
    await desk.run('--hotkey ctrl+k');
    expect(await desk.stage.status()).toMatchObject({ hotkey: 'Press CTRL+k' });
  });

  test('it clicks while the shortcut is held', async () => {
    const program = await desk.run('--mode hold --rate 100');
    desk.gnome.activate('Activated', 'Activated');
    await desk.witness.receives(5);
    desk.gnome.activate('Deactivated');
    const stopped = await program.event('stopped');
    expect(stopped.reason).toBe('released');
    await expectClicks(desk.witness, stopped.clicks);
  });

  test('a chord arrives', async () => {
    await desk.play('--key ctrl+a --count 1');
    await desk.witness.receives(2, 'keyup');
    expect(await desk.witness.story()).toEqual(['keydown 37', 'keydown 38', 'keyup 38', 'keyup 37']);
  });

  test('a refusal is reported, and nothing is sent', async () => {
    desk.gnome.consents = false;
    const result = await desk.stage.staccato('run', '--now', '--count', '5').result();
    desk.gnome.consents = true;
    expect(result).toMatchObject({ code: 1, stderr: expect.stringContaining('refused remote control') });
    expect(await desk.witness.story()).toEqual([]);
  });

  test('a revoked session stops the run, and the next start asks again', async () => {
    const program = await desk.run('--interval 1h');
    desk.toggle();
    await desk.witness.receives(1, 'up');
    desk.gnome.revoke();
    expect(await program.event('stopped')).toMatchObject({
      reason: 'error',
      message: expect.stringContaining('ended'),
    });
    await desk.stage.staccato('start').exited;
    await expectClicks(desk.witness, 2);
  });
});

staged('GNOME without the shortcuts portal says how to bind `staccato toggle`', async ({ stage }) => {
  const { witness } = await startGnome(stage, { hasShortcuts: false });
  const program = await stage.run('--count 3');
  await program.says(/staccato toggle.*Custom Shortcuts/);
  await stage.staccato('toggle').exited;
  await expectClicks(witness, 3);
});

staged('a desktop with no portal at all gets the fix', async ({ stage }) => {
  await startMutter(stage);
  expect(await stage.staccato('run').result()).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('install xdg-desktop-portal'),
  });
  expect(await stage.staccato('doctor').result()).toMatchObject({
    code: 1,
    stdout: expect.stringMatching(/problem +Permissions/),
  });
});

// Debian 12's portal is older than remembered consent, so here the portal itself is played too.
staged('consent is remembered, each token being used once', async ({ stage }) => {
  await stage.openBus();
  stage.env.WAYLAND_DISPLAY = 'unused';
  const asked = [];
  const tokenOf = (number) => String(number).repeat(36);
  const signal = await serveOnBus(stage, 'org.freedesktop.portal.Desktop', ({ member, body, sender }) => {
    if (member === 'Get') return body[0].endsWith('RemoteDesktop') ? ['v', ['u', 2]] : undefined;
    if (member === 'SelectDevices') asked.push(body[1]);
    const token = body.at(-1)?.handle_token;
    if (!token) return [''];
    const path = `/org/freedesktop/portal/desktop/request/${sender.slice(1).replace('.', '_')}/${token}`;
    const results = [
      ['session_handle', ['s', '/session']],
      ['devices', ['u', 3]],
      ['restore_token', ['s', tokenOf(asked.length)]],
    ];
    signal(path, 'org.freedesktop.portal.Request.Response', 'ua{sv}', 0, results);
    return ['o', path];
  });
  for (const _launch of [1, 2])
    expect(await (await stage.run('--backend portal --now --count 1')).exited).toBe(0);
  expect(asked.map((options) => [options.persist_mode, options.restore_token])).toEqual([
    [2, undefined],
    [2, tokenOf(1)],
  ]);
  expect(readFileSync(join(stage.home, 'portal-token'), 'utf8')).toBe(tokenOf(2));
});
