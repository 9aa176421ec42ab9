import { describe, expect, test } from 'vitest';
import { APP_ID } from '../../src/platform/app-id';
import { appCommand } from '../rig/app';
import { backEndContract } from '../rig/contract';
import { expectClicks, places, test as staged } from '../rig/fixtures';
import { Stage } from '../rig/stage';
import { until } from '../rig/until';
import { startGnomeShell } from '../rig/wayland/gnome';
import { CONSENT_DIALOG, HOTKEY_DIALOG, startGnome48 } from '../rig/wayland/gnome48';
import { playPortalWithoutLibei } from '../rig/wayland/played-portal';
import { tap, waylandWitness } from '../rig/wayland/session';
import { waylandContract, waylandPoints, waylandSight } from '../rig/wayland/suite';

describe('GNOME 48, through libei', () => {
  const desk = waylandContract(startGnome48);

  test('libei is what is in use, and consent is remembered, through a menu entry that shows nowhere', async () => {
    expect(desk.stage.exec('cat', `.local/share/applications/${APP_ID}.desktop`)).toContain('NoDisplay=true');
    expect((await desk.stage.staccato('doctor').result()).stdout).toMatch(/Back end +libei/);
    expect(desk.dialogs.answered.filter((title) => title === CONSENT_DIALOG)).toHaveLength(1);
  });

  test('points need no sharing of the screen', async () => {
    const before = [...desk.dialogs.answered];
    await desk.play('--count 2 --at 30,400 --at 1279,799');
    expect(places(await desk.witness.receives(2))).toEqual(['30,400', '1279,799']);
    expect(desk.dialogs.answered.slice(before.length)).not.toContain(CONSENT_DIALOG);
  });

  test('10,000 clicks at the cap arrive whole, and the test key reaches no program', async () => {
    await desk.play('--count 10000 --rate max');
    await expectClicks(desk.witness, 10_000);
    expect(desk.witness.all('keydown', 'keyup')).toEqual([]);
  });

  test('the hotkey is shown by its name alone', async () => {
    await desk.run('--hotkey ctrl+k');
    expect(await desk.stage.status()).toMatchObject({ hotkey: 'Ctrl+K' });
  });
});

describe("GNOME 48, through the portal's calls", () => {
  backEndContract(async () => {
    const stage = new Stage();
    const { user } = await startGnome48(stage);
    const witness = await waylandWitness(stage, user);
    return { stage, witness, flags: '--backend portal', toggle: () => tap(user, 'F8') };
  });
});

describe('GNOME 48', () => {
  waylandPoints(startGnome48, [1.25], { hasHotkey: true });
  waylandSight(startGnome48, 1.25);
});

/** Cancels the dialog with this title once it is there. */
async function cancel(gnome, title) {
  const find = async () => (await gnome.windows()).find((each) => each.title === title && each.height > 0);
  await until(title, find);
  await until('the dialog to go', async () => {
    const dialog = await find();
    return !dialog || gnome.cancel(dialog);
  });
}

staged(
  'nothing is said against the hotkey while its dialog is up, and the truth after Cancel',
  async ({ stage }) => {
    const gnome = await startGnome48(stage);
    gnome.dialogs.isAnswering = false;
    const app = stage.spawn([...appCommand(), '--ozone-platform=wayland']);
    await until('the dialog', async () =>
      (await gnome.windows()).some(({ title }) => title === HOTKEY_DIALOG),
    );
    // What it notifies of, it also prints.
    expect(app.stderr).not.toContain('staccato:');
    await cancel(gnome, HOTKEY_DIALOG);
    await app.says(/has not given Staccato the hotkey F8/);
    expect((await stage.staccato('doctor').result()).stdout).toMatch(
      /Hotkey +Staccato is running with no hotkey/,
    );
  },
);

staged("the consent dialog's switch is named, before and after a refusal", async ({ stage }) => {
  const gnome = await startGnome48(stage);
  await waylandWitness(stage, gnome.user);
  await (await stage.run('--now --count 1')).exited;
  stage.write('config/portal-token', '');
  gnome.dialogs.isAnswering = false;
  const program = stage.staccato('run');
  await program.says(/Waiting for your consent.*Allow Remote Interaction/);
  await cancel(gnome, CONSENT_DIALOG);
  expect(await program.result()).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/refused remote control.*Allow Remote Interaction/),
  });
});

staged("a portal that refuses libei gets the portal's calls, and each token once", async ({ stage }) => {
  await startGnomeShell(stage);
  const { calls, restored, tokens } = await playPortalWithoutLibei(stage);
  for (const _launch of [1, 2]) expect(await (await stage.run('--now --count 1')).exited).toBe(0);
  const launch = ['ConnectToEIS', 'NotifyPointerButton', 'NotifyPointerButton'];
  expect(calls.filter((name) => /EIS|Notify/.test(name))).toEqual([...launch, ...launch]);
  expect(restored).toEqual([undefined, tokens[0]]);
});
