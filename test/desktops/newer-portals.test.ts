import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { APP_ID } from '../../src/platform/app-id';
import { backEndContract } from '../rig/contract';
import { expectClicks, test as staged } from '../rig/fixtures';
import { Stage } from '../rig/stage';
import { startGnomeShell } from '../rig/wayland/gnome';
import { playNewPortal, playShortcuts } from '../rig/wayland/played-portal';
import { openStageBus, startPortal, waylandWitness } from '../rig/wayland/session';
import { startSway } from '../rig/wayland/sway';

describe("the real GNOME Shell and portal, with GNOME 48.0's hotkeys played", () => {
  const desk = backEndContract(async () => {
    const stage = new Stage();
    const gnome = await startGnomeShell(stage);
    const shortcut = await playShortcuts(stage, 'GNOME 48.0');
    await startPortal(stage, gnome.bus, ['gnome', 'gtk', 'gnome-shell']);
    const witness = await waylandWitness(stage, gnome.user);
    return { ...gnome, stage, witness, shortcut, toggle: () => shortcut('F8', 'Activated', 'Deactivated') };
  });

  test('the hotkey is shown by its name alone', async () => {
    await desk.run('--hotkey ctrl+k');
    expect(await desk.stage.status()).toMatchObject({ hotkey: 'Ctrl+K' });
  });

  test('Shift+F8 stops a run that holds Shift', async () => {
    const program = await desk.run('--key Shift --press hold');
    desk.toggle();
    await desk.witness.receives(1, 'keydown');
    desk.shortcut('Shift+F8', 'Activated', 'Deactivated');
    await program.event('stopped');
    await desk.witness.receives(1, 'keyup');
    expect(await desk.witness.held()).toBe(0);
  });

  test("a held chord's run ends though its release is never reported", async () => {
    const program = await desk.run('--hotkey ctrl+k --mode hold --rate 100');
    desk.shortcut('Ctrl+K', 'Activated');
    const stopped = await program.event('stopped');
    expect(stopped.reason).toBe('released');
    await expectClicks(desk.witness, stopped.clicks);
  });

  test('the Overview, where the hotkey is not heard, ends a run', async () => {
    const program = await desk.run('--interval 1h');
    desk.toggle();
    await desk.witness.receives(1, 'up');
    await desk.openOverview();
    expect(await program.event('stopped')).toMatchObject({ message: expect.stringContaining('Overview') });
  });
});

staged("Hyprland's nameless shortcut works, on sway with Hyprland's portal played", async ({ stage }) => {
  const { user } = await startSway(stage);
  stage.env.XDG_CURRENT_DESKTOP = 'Hyprland';
  await stage.openBus();
  const shortcut = await playShortcuts(stage, 'Hyprland');
  await startPortal(stage, await openStageBus(stage), []);
  const witness = await waylandWitness(stage, user);
  const program = await stage.run('--rate 100');
  await program.says(/global shortcut \S+:F8.*hl\.bind\("F8", hl\.dsp\.exec_cmd\(/);
  shortcut('F8', 'Activated', 'Deactivated');
  await witness.receives(3);
  shortcut('F8', 'Activated', 'Deactivated');
  await expectClicks(witness, (await program.event('stopped')).clicks);
});

staged('a newer portal gets the menu entry that it wants, and each token once', async ({ stage }) => {
  await startSway(stage);
  await stage.openBus();
  const entry = join(stage.folder, `.local/share/applications/${APP_ID}.desktop`);
  const { selections, registered, tokens } = await playNewPortal(stage, () => existsSync(entry));
  for (const _launch of [1, 2])
    expect(await (await stage.run('--backend portal --now --count 1')).exited).toBe(0);
  expect([...registered]).toEqual([APP_ID]);
  expect(readFileSync(entry, 'utf8')).toContain('NoDisplay=true');
  expect(selections.map((options) => [options.persist_mode, options.restore_token])).toEqual([
    [2, undefined],
    [2, tokens[0]],
  ]);
  expect(readFileSync(join(stage.home, 'portal-token'), 'utf8')).toBe(tokens[1]);
});
