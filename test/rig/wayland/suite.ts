import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { decodePicture, fromDataUrl } from '../../../src/vision/picture-file';
import { appCommand, launchApp, pageOf, visibleWindows } from '../app';
import { backEndContract } from '../contract';
import { clicks, expectClicks, places, test as staged } from '../fixtures';
import { expectSelfTestToPass } from '../self-test';
import { expectSight } from '../sight-contract';
import { Stage } from '../stage';
import { until } from '../until';
import { clickAt, startSessionManager, tap, waylandWitness } from './session';

export async function typedText(witness) {
  await witness.held();
  return String.fromCodePoint(...witness.all('typed').map(({ what }) => Number(what)));
}

/** The back-end contract and what every Wayland desktop adds to it. `start` leaves F8 working as a user would have it. */
export function waylandContract(start, { knowsPointer = false } = {}) {
  const desk = backEndContract(async () => {
    const stage = new Stage();
    const desktop = await start(stage);
    const witness = await waylandWitness(stage, desktop.user);
    return { ...desktop, stage, witness, toggle: () => tap(desktop.user, 'F8') };
  });

  test('a move by a distance needs no sharing of the screen, and arrives exactly', async () => {
    const there = (dx, dy) => [{ type: 'move', dx, dy }, { type: 'click' }];
    desk.stage.write('turn.json', {
      steps: [{ type: 'click' }, ...there(40, -25), ...there(-40, 25)],
      count: 1,
    });
    await desk.play('--profile turn.json');
    const [first, ...rest] = await desk.witness.receives(3);
    expect(rest.map(({ x, y }) => [x - first.x, y - first.y])).toEqual([
      [40, -25],
      [0, 0],
    ]);
  });

  test('a list is typed row by row, and the wheel turns as a plain action', async () => {
    desk.stage.write('rows.txt', 'Ann\nBo');
    desk.stage.write('rows.json', {
      list: 'rows.txt',
      steps: [{ type: 'text', text: '{n}{1},', fill: true }],
    });
    await desk.play('--profile rows.json');
    expect(await typedText(desk.witness)).toBe('1Ann,2Bo,');
    expect(await desk.play('--scroll down --count 3 --rate 50')).toMatchObject({ clicks: 3 });
    await desk.witness.receives(3, 'wheel');
  });

  test('a chord, the keypad, a side button, a text and the wheel arrive as they were meant', async () => {
    const steps = [
      { type: 'key', key: 'Ctrl+A' },
      { type: 'key', key: 'Numpad5' },
      { type: 'click', button: 'back' },
      { type: 'scroll', dy: 2 },
      { type: 'text', text: 'Hi, <you>!' },
    ];
    desk.stage.write('kinds.json', { steps, count: 1 });
    await desk.play('--profile kinds.json');
    const story = (await desk.witness.story()).map((line) => line.replace('KP_Begin', 'KP_5'));
    expect(story.slice(0, 8).join()).toBe(
      'keydown Control_L,keydown a,keyup a,keyup Control_L,keydown KP_5,keyup KP_5,down 8,up 8',
    );
    expect(await typedText(desk.witness)).toMatch(/Hi, <you>!$/);
    // A notch is 10 on GNOME, and 15 elsewhere.
    const distance = desk.witness.all('wheel').reduce((sum, { x }) => sum + x, 0);
    expect([20, 30]).toContain(distance);
    expect(await desk.witness.held()).toBe(0);
  });

  test('two profiles run at once, and every click and key arrives whole', async () => {
    desk.stage.write('keys.json', { key: 'b', hotkey: 'F9', rate: 100, count: 30 });
    const program = await desk.run('--now --rate max --count 100 --also keys.json');
    expect(await program.result()).toMatchObject({ code: 0 });
    expect(await desk.witness.receives(30, 'keyup')).toHaveLength(30);
    await expectClicks(desk.witness, 100);
  });

  test.for(['--button right', '--key b'])(
    'after kill -9 of a run that holds %s, nothing stays down',
    async (flags) => {
      const program = await desk.run(`--now --press hold --duration 1h ${flags}`);
      await until('the press', async () => (await desk.witness.held()) === 1);
      program.end();
      await program.exited;
      expect(await desk.stage.staccato('stop').exited).toBe(0);
      await until('the release', async () => (await desk.witness.held()) === 0);
      expect(await desk.witness.story()).toHaveLength(2);
    },
  );

  const needingPointer = [
    ['--stop-at-corner', /--stop-at-corner: On Wayland, .*where the pointer is/],
    ['--mode dwell', /--mode: On Wayland, .*where the pointer is/],
    ['--only-in game', /--only-in: Wayland does not tell/],
    ['--window game', /--window: Wayland does not tell/],
    ['--stop-zone 0,0,9x9', /--stop-zone: On Wayland, .*where the pointer is/],
  ];
  test.for([
    ...(knowsPointer
      ? [['--window game --background', /--background: Wayland lets no program/]]
      : needingPointer),
    ['--at 5000,10', /--at: .*5000,10/],
  ])('%s is refused with the reason, and before any dialog', async ([flags, reason]) => {
    expect(await desk.stage.staccato('run', ...flags.split(' ')).result()).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(reason),
    });
    expect(await desk.witness.story()).toEqual([]);
  });

  return desk;
}

const savedIn = (stage) => JSON.parse(readFileSync(join(stage.home, 'profiles/Default.json'), 'utf8'));

const untilSheets = (stage, count) =>
  until(
    'the sheets',
    () =>
      visibleWindows(stage, { topLevelsOnly: true }).filter(({ name }) => name === 'Staccato picker')
        .length === count,
  );

async function clickOnSheet(stage, user, x, y) {
  const xPointerAt = async (across) => {
    await user.moveTo(across, y);
    return stage.exec('xdotool', 'getmouselocation');
  };
  await until(
    'the sheet to have the pointer',
    async () => (await xPointerAt(x + 9)) !== (await xPointerAt(x)),
  );
  await clickAt(user, x, y);
}

const POINTS = ['7,300', '640,411', '1279,790', '1280,300', '2001,555', '2550,799'];

/** Opens the desktop app's options. A desktop that asks about hotkeys has been answered by then. */
async function openOptions(stage) {
  const page = await pageOf(await launchApp(stage, ['--ozone-platform=wayland']));
  await page.getByText(/Press F8|No hotkey works/).waitFor();
  await page.getByRole('button', { name: 'Options' }).press('Enter');
  return page;
}

/** Points, and the desktop app with its picker, on two monitors of 1280 by 800 logical pixels. */
export function waylandPoints(start, scales, { hasHotkey = false } = {}) {
  staged.for(scales)('points on two monitors at scale %d are hit exactly', async (scale, { stage }) => {
    const { user, allow } = await start(stage, { monitors: 2, scale });
    const witness = await waylandWitness(stage, user);
    const flags = `--now --count ${POINTS.length} --rate 50 ${POINTS.map((point) => `--at ${point}`).join(' ')}`;
    const program = await allow(witness, () => stage.run(flags), { sharesScreen: true });
    expect(await program.result()).toMatchObject({ code: 0 });
    await expectClicks(witness, POINTS.length);
    expect(places(witness.all('down'))).toEqual(POINTS);
  });

  staged(
    'a second profile that needs a wider consent starts and ends without disturbing the first',
    async ({ stage }) => {
      const { user, allow } = await start(stage);
      const witness = await waylandWitness(stage, user);
      stage.write('points.json', { hotkey: 'F9', button: 'right', count: 2 });
      const program = await allow(witness, () => stage.run('--button back --press hold --also points.json'));
      await stage.ask('start');
      await witness.receives(1);
      await stage.ask('set', { at: '300,300' }, 'points');
      await allow(witness, () => stage.ask('start', undefined, 'points'), { sharesScreen: true });
      expect(await program.event('stopped')).toMatchObject({ profile: 'points', reason: 'count' });
      expect(await stage.ask('status')).toMatchObject({ state: 'running', last: null });
      await witness.receives(2, 'up');
      expect(await witness.story()).toEqual(['down 8', ...clicks(2, 3)]);
      await stage.ask('stop');
      await until('the release', async () => (await witness.held()) === 0);
    },
  );

  staged('the self-test passes, and says what it could not check', async ({ stage }) => {
    const { user, allow } = await start(stage);
    const witness = await waylandWitness(stage, user);
    const program = await allow(witness, () =>
      stage.spawn([...appCommand(), '--ozone-platform=wayland', '--self-test']),
    );
    // Like a person: a nudge, and a look at whether that has done it.
    const hasBegun = async () =>
      !program.isRunning || (await stage.ask('status').catch(() => undefined))?.last != null;
    let x = 600;
    await user.moveTo(x, 300);
    const nudge = async () => {
      for (const _ of [1, 2]) await (user.moveBy ? user.moveBy(2, 0) : user.moveTo(++x, 300));
    };
    await expect.poll(async () => (await hasBegun()) || nudge(), { interval: 1000 }).toBe(true);
    await expectSelfTestToPass(program, [
      'Fixed point',
      'Overlay',
      'Picture',
      ...(hasHotkey ? [] : ['Hotkey']),
    ]);
    expect(await witness.story()).toEqual([]);
  });

  staged(
    'in the desktop app, points are picked on two scaled monitors, and F8 clicks them',
    async ({ stage }) => {
      const { user, allow } = await start(stage, { monitors: 2, scale: scales.at(-1) });
      const page = await openOptions(stage);
      await page.getByLabel('Where').selectOption('at');
      await untilSheets(stage, 2);
      const picked = [
        [200, 600],
        [2100, 500],
      ];
      for (const [x, y] of picked) await clickOnSheet(stage, user, x, y);
      await clickAt(user, 2100, 600, 3);
      const saved = () => savedIn(stage).at;
      await expect.poll(saved).toHaveLength(2);

      const witness = await waylandWitness(stage, user);
      // Where the same moves bring the pointer is the truth: KWin in a window does not map them evenly.
      const meant = [];
      for (const [x, y] of picked) {
        await witness.forget();
        await until('the witness to cover that monitor', async () => {
          await clickAt(user, x, y);
          await witness.held();
          return witness.all('up').length > 0;
        });
        meant.push(places(witness.all('up'))[0]);
      }
      expect(saved()).toEqual(meant);
      await witness.forget();
      await allow(witness, () => tap(user, 'F8'), { sharesScreen: true });
      await witness.receives(4);
      await tap(user, 'F8');
      const { last } = await until('the stop', async () => {
        const status = await stage.ask('status');
        return status.state === 'idle' && status;
      });
      await expectClicks(witness, last.clicks);
      expect(places(witness.all('down')).slice(0, 2)).toEqual(meant);
    },
  );
}

/** On the second of two monitors; and in the desktop app, from taking the picture to the click. */
export function waylandSight(start, scale) {
  staged('pictures, colours and pixels are seen', async ({ stage }) => {
    const { user, allow } = await start(stage, { monitors: 2 });
    await startSessionManager(stage);
    const witness = await waylandWitness(stage, user);
    await expectSight(
      stage,
      witness,
      (flags) => allow(witness, () => stage.run(flags), { sharesScreen: true }),
      1280,
    );
  });

  staged(
    `in the desktop app at scale ${scale}, a picture is taken on the frozen screen, and F8 clicks it`,
    async ({ stage }) => {
      const { user, allow } = await start(stage, { scale });
      await startSessionManager(stage);
      const page = await openOptions(stage);
      const witness = await waylandWitness(stage, user);
      witness.tell('badge 22cc55 200 600');
      await allow(witness, () => page.getByLabel('Where').selectOption('image'), { sharesScreen: true });
      await untilSheets(stage, 1);
      for (const [x, y] of [
        [196, 596],
        [228, 628],
      ])
        await clickOnSheet(stage, user, x, y);
      await expect.poll(() => savedIn(stage).image).toMatch(/^data:image\/png/);
      expect(decodePicture(fromDataUrl(savedIn(stage).image), 99)).toMatchObject({
        width: 32 * scale,
        scale,
      });

      witness.tell('wipe 200 600', 'badge 22cc55 1000 200');
      await witness.forget();
      await tap(user, 'F8');
      expect(places(await witness.receives(1))[0]).toBe('1012,212');
    },
  );
}
