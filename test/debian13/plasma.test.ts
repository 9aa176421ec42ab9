import { readdirSync } from 'node:fs';
import { setTimeout as delay } from 'node:timers/promises';
import { describe, expect, test } from 'vitest';
import { backEndContract } from '../rig/contract';
import { expectClicks, places, test as staged } from '../rig/fixtures';
import { Stage } from '../rig/stage';
import { until } from '../rig/until';
import { SCRIPTING, startPlasma6 } from '../rig/wayland/plasma6';
import { startSessionManager, tap, waylandWitness } from '../rig/wayland/session';
import { waylandContract, waylandPoints } from '../rig/wayland/suite';

describe('Plasma 6, through libei', () => {
  const desk = waylandContract(startPlasma6, { knowsPointer: true });
  const isScriptLoaded = ({ pid }) =>
    desk.bus.call(SCRIPTING, 'isScriptLoaded', 's', [`staccato-kwin-${pid}.js`]);

  test('libei is what is in use, and points need no further consent', async () => {
    expect((await desk.stage.staccato('doctor').result()).stdout).toMatch(/Back end +libei/);
    await desk.play('--count 2 --at 30,400 --at 1279,799');
    expect(places(await desk.witness.receives(2))).toEqual(['30,400', '1279,799']);
    expect(desk.dialogs.answered).toHaveLength(1);
  });

  test('20,000 clicks at the cap arrive whole', async () => {
    await desk.play('--count 20000 --rate max');
    await expectClicks(desk.witness, 20_000);
  });

  test.for(['Shift', 'Ctrl+Shift+b', 'Alt'])('F8 stops a run that holds %s', async (key) => {
    const program = await desk.run(`--key ${key} --press hold`);
    await desk.toggle();
    await until('the press', async () => (await desk.witness.held()) >= key.split('+').length);
    await desk.toggle();
    expect(await program.event('stopped')).toMatchObject({ reason: 'hotkey' });
    await until('the release', async () => (await desk.witness.held()) === 0);
  });

  test("a hold warns that another key's release ends it, as it then does", async () => {
    const program = await desk.run('--mode hold --rate 100');
    await program.says(/letting go of another key ends the run too/);
    await desk.user.key('F8', true);
    await desk.witness.receives(3);
    await tap(desk.user, 'w');
    expect(await program.event('stopped')).toMatchObject({ reason: 'released' });
    await desk.user.key('F8', false);
  });

  test('the repeats of an F8 that has stopped a run do not start it again when another key comes up', async () => {
    const program = await desk.run('--now --rate 100');
    await desk.witness.receives(3);
    for (const [key, down, heldMs] of [
      ['w', true, 0],
      ['F8', true, 200],
      ['w', false, 1000],
      ['F8', false, 0],
    ]) {
      await desk.user.key(key, down);
      await delay(heldMs);
    }
    expect(program.events('started')).toHaveLength(1);
  });

  test.for([
    ['F9', ['F9']],
    ['Ctrl+K', ['Control_L', 'k']],
    ['Shift+PageUp', ['Shift_L', 'Prior']],
    ['NumpadAdd', ['KP_Add']],
  ])('a change of the hotkey to %s takes that key, and gives F8 back', async ([hotkey, chord]) => {
    const program = await desk.run('--count 1');
    await desk.stage.ask('set', { hotkey });
    await until('the hotkey', async () => ![null, 'F8'].includes((await desk.stage.ask('status')).hotkey));
    await tap(desk.user, ...chord);
    await program.event('stopped');
    await desk.toggle();
    await until('F8 to reach the window', () =>
      desk.witness.all('keydown').some(({ what }) => what === 'F8'),
    );
  });

  test("a change of another profile's hotkey leaves a run alone, and takes effect after it", async () => {
    desk.stage.write('other.json', { hotkey: 'F9', button: 'right', count: 1 });
    const program = await desk.run('--rate 50 --also other.json');
    await desk.toggle();
    await desk.witness.receives(2);
    await desk.stage.ask('set', { hotkey: 'F7' }, 'other');
    await desk.witness.receives(desk.witness.all('down').length + 20);
    await desk.toggle();
    expect(await program.event('stopped')).toMatchObject({ reason: 'hotkey' });
    await until('the hotkey', async () => (await desk.stage.ask('status')).others[0].hotkey === 'F7');
    await tap(desk.user, 'F7');
    expect(await program.event('stopped', 2)).toMatchObject({ profile: 'other', clicks: 1 });
  });

  test("KWin's script goes at exit, and the next launch removes one that a crash left", async () => {
    const killed = await desk.run();
    expect(await isScriptLoaded(killed)).toBe(true);
    killed.end();
    await killed.exited;
    await desk.user.moveTo(200, 200);
    await tap(desk.user, 'a');
    await desk.witness.receives(1, 'keyup');
    const next = await desk.run();
    expect([await isScriptLoaded(killed), await isScriptLoaded(next)]).toEqual([false, true]);
    next.signal('SIGTERM');
    await next.exited;
    await expect.poll(() => isScriptLoaded(next)).toBe(false);
    expect(readdirSync(desk.stage.env.XDG_RUNTIME_DIR).filter((name) => name.endsWith('.js'))).toEqual([]);
  });

  test('a portal that goes ends the run, and nothing stays down', async () => {
    const program = await desk.run('--now --press hold');
    await desk.witness.receives(1);
    desk.portal.end();
    await desk.portal.exited;
    desk.portal = await desk.startPortal();
    expect(await program.event('stopped')).toMatchObject({ reason: 'error' });
    await expectClicks(desk.witness, 1);
  });

  test('none of those launches and changes has opened System Settings', () => {
    expect([...desk.programsSeen].filter((name) => /settings/.test(name))).toEqual([]);
    expect(desk.stage.exec('ps', '-e', '-o', 'comm')).not.toContain('systemsettings');
  });
});

describe("Plasma 6, through the portal's calls", () => {
  backEndContract(async () => {
    const stage = new Stage();
    const { user } = await startPlasma6(stage);
    const witness = await waylandWitness(stage, user);
    return { stage, witness, flags: '--backend portal', toggle: () => tap(user, 'F8') };
  });
});

describe('Plasma 6', () => waylandPoints(startPlasma6, [1.5], { hasHotkey: true }));

staged(
  'where KWin cannot share the screen, as without a graphics card, that is not called a refusal',
  async ({ stage }) => {
    const { user } = await startPlasma6(stage);
    await startSessionManager(stage);
    await waylandWitness(stage, user);
    expect(await stage.staccato('run', '--now', '--colour', '#000000').result()).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('could not share the screen'),
    });
  },
);
