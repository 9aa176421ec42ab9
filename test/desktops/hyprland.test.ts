import { expectClicks, test } from '../rig/fixtures';
import { playHyprlandShortcuts } from '../rig/wayland/played-portal';
import { openStageBus, startPortal, waylandWitness } from '../rig/wayland/session';
import { startSway } from '../rig/wayland/sway';

test("Hyprland's nameless shortcut works, on sway with Hyprland's portal played", async ({ stage }) => {
  const { user } = await startSway(stage);
  stage.env.XDG_CURRENT_DESKTOP = 'Hyprland';
  await stage.openBus();
  const shortcut = await playHyprlandShortcuts(stage);
  await startPortal(stage, await openStageBus(stage), []);
  const witness = await waylandWitness(stage, user);
  const program = await stage.run('--rate 100');
  await program.says(/global shortcut \S+:F8.*hl\.bind\("F8", hl\.dsp\.exec_cmd\(/);
  shortcut('F8', 'Activated', 'Deactivated');
  await witness.receives(3);
  shortcut('F8', 'Activated', 'Deactivated');
  await expectClicks(witness, (await program.event('stopped')).clicks);
});
