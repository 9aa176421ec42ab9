import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import {
  appCommand,
  launchApp,
  pageOf,
  startTray,
  startWindowManager,
  TRAY_ICON,
  visibleWindows,
} from '../rig/app';
import { test } from '../rig/fixtures';
import { handOn, middleOf } from '../rig/hand';
import { expectSelfTestToPass } from '../rig/self-test';
import { until } from '../rig/until';

const selfTest = (stage, ...flags) => stage.spawn([...appCommand(), ...flags, '--self-test']);
const windowNamed = (stage, name) =>
  until(name, () => visibleWindows(stage).find((each) => each.name === name));

test.for([
  [1, '640 400'],
  [1.5, '1279 799'],
])(
  'at scale %d, with the pointer at %s, it passes, and the window behind gets nothing',
  async ([scale, place], { x11, witness }) => {
    witness.tell(`move ${place}`);
    const profile = x11.write('config/profiles/Default.json', '{ "rate": 3 } // mine');
    const program = selfTest(x11, `--force-device-scale-factor=${scale}`);
    await expectSelfTestToPass(program);
    expect(program.stderr).toMatch(/^ok +Hotkey +F8 stopped/m);
    expect([await witness.story(''), await witness.held()]).toEqual([[], 0]);
    expect(witness.all('held').at(-1)).toMatchObject({ x: Number(place.split(' ')[0]) });
    expect([readdirSync(join(x11.home, 'profiles')), readFileSync(profile, 'utf8')]).toEqual([
      ['Default.json'],
      '{ "rate": 3 } // mine',
    ]);
  },
);

test('with the pointer on a panel it sends nothing, and says why', async ({ x11 }) => {
  await startWindowManager(x11);
  await startTray(x11);
  const witness = await x11.witness([0, 0, 30, 24]);
  witness.tell(`move ${TRAY_ICON.x} ${TRAY_ICON.y}`);
  const program = selfTest(x11);
  expect(await program.event('selftest')).toMatchObject({
    ok: false,
    reason: expect.stringContaining('not under the pointer'),
    checks: [],
  });
  expect([await program.exited, await witness.story('')]).toEqual([1, []]);
});

test('taking the pointer away ends it, and nothing is left down', async ({ x11, witness }) => {
  witness.tell('move 640 400');
  const program = selfTest(x11);
  await windowNamed(x11, 'Staccato selftest');
  await until('a check', async () => (await x11.ask('status')).state === 'running');
  await handOn(witness).moveTo({ x: 50, y: 50 });
  expect(await program.event('selftest')).toMatchObject({
    ok: false,
    reason: expect.stringMatching(/pointer/),
  });
  expect([await program.exited, await witness.held()]).toEqual([1, 0]);
});

test('a key that does not arrive as it was meant fails its check', async ({ x11, witness }) => {
  witness.tell('move 640 400', 'press Control_R');
  await witness.held();
  const { ok, checks } = await selfTest(x11).event('selftest');
  expect([ok, checks.find(({ topic }) => topic === 'Text').level]).toEqual([false, 'problem']);
});

test("it is refused during another run, and its hotkey starts no run of another Staccato's", async ({
  x11,
  witness,
}) => {
  witness.tell('move 640 400');
  const other = await x11.run();
  await x11.ask('start');
  expect(await selfTest(x11).event('selftest')).toMatchObject({
    ok: false,
    reason: expect.stringContaining('stop it first'),
  });
  await x11.ask('stop');
  const { checks } = await expectSelfTestToPass(selfTest(x11));
  expect(checks.at(-2).text).toMatch(/^F9 stopped/);
  expect(other.events('started')).toHaveLength(1);
});

async function openAppTab(x11) {
  await startWindowManager(x11);
  const witness = await x11.witness([0, 0, 20, 20]);
  const app = await launchApp(x11);
  const page = await pageOf(app);
  await page.getByRole('button', { name: 'Options' }).click();
  await page.getByRole('tab', { name: 'App' }).click();
  const hand = handOn(witness);
  const press = async (name) => {
    const button = page.getByRole('button', { name }).first();
    await button.scrollIntoViewIfNeeded();
    const [frame, box] = [await windowNamed(x11, 'Staccato'), await button.boundingBox()];
    await hand.moveTo(middleOf({ ...box, x: frame.x + box.x, y: frame.y + box.y }));
    hand.click();
  };
  return { app, page, witness, hand, press };
}

test('the button runs it, and its result can be copied', async ({ x11 }) => {
  const { app, page, press } = await openAppTab(x11);
  await press('Run the self-test');
  await expect
    .poll(() => page.getByRole('tabpanel').innerText(), { timeout: 60_000 })
    .toContain('250 of 250 clicks arrived.');
  await press('Copy');
  await expect
    .poll(() => app.evaluate(({ clipboard }) => clipboard.readText()))
    .toMatch(
      /backend: x11[\s\S]*^ok +Nothing held[\s\S]*The end of the log:[\s\S]*Stopped profile 1: count/m,
    );
  expect(await x11.ask('status')).toMatchObject({ state: 'idle', last: null });
});

test('a run of the app clicks the test pad, which closes with the app', async ({ x11 }) => {
  x11.write('config/profiles/Default.json', { rate: 100, count: 30 });
  const { app, witness, hand, press } = await openAppTab(x11);
  await press('Open the test pad');
  await hand.moveTo(middleOf(await windowNamed(x11, 'Staccato test pad')));
  witness.tap('F8');
  await expect.poll(() => x11.ask('status')).toMatchObject({ last: { reason: 'count', clicks: 30 } });
  await app.close();
  await expect.poll(() => visibleWindows(x11).map(({ name }) => name)).not.toContain('Staccato test pad');
});

test('the pad counts and times what it receives, and shows what is held', async ({ x11 }) => {
  await startWindowManager(x11);
  const witness = await x11.witness([0, 0, 20, 20]);
  const page = await pageOf(await launchApp(x11, ['--test-pad'], { isInstance: false }), 'pad');
  await page.getByText('Point here').waitFor();
  await handOn(witness).moveTo(middleOf(await windowNamed(x11, 'Staccato test pad')));
  x11.write('steps.json', {
    count: 20,
    steps: [
      { type: 'click', button: 'right' },
      { type: 'text', text: 'A' },
    ],
  });
  await (await x11.run('--now --profile steps.json')).exited;
  witness.tell('down 2');
  await expect
    .poll(() => page.locator('main').innerText())
    .toMatch(/^41\s+received\s+A{20}\s+A second\s+[\d.,]+\s[\s\S]*Held now\s+middle/);
  witness.tell('up 2');
  await page.getByRole('button', { name: 'Reset' }).click();
  await page.getByText('Point here').waitFor();
});
