import { expect, test } from 'vitest';
import { expectClicks, places } from './fixtures';
import { namedWindow } from './named-window';
import { until } from './until';

/** What every system that shows other programs' windows must do. `desk` is a back-end contract's. */
export function windowsContract(desk) {
  const pausedBy = (program, reason) =>
    until(`a pause by ${reason}`, () => program.events('paused').at(-1)?.reason === reason);
  async function withWindows(use) {
    const [game, chat] = [
      await namedWindow(desk.stage, 'MyGame', [20, 50, 200, 200]),
      await namedWindow(desk.stage, 'Chat', [300, 50, 200, 200]),
    ];
    try {
      await use(game, chat);
    } finally {
      for (const window of [game, chat]) window.program.end();
      desk.witness.tell('focus', 'move 100 600');
    }
  }

  test.for(['--only-in myGAME', '--not-in chat'])(
    'with %s a run lets go and pauses elsewhere, and the hotkey stops but does not start it there',
    (flag) =>
      withWindows(async (game, chat) => {
        const program = await desk.run(`${flag} --press hold`);
        chat.tell('focus', 'move 400 100');
        await chat.held();
        chat.tap('F8');
        await chat.receives(1, 'keyup');
        expect(await desk.stage.status()).toMatchObject({ state: 'idle', last: null });
        game.tell('move 100 100', 'focus');
        await game.held();
        game.tap('F8');
        await game.receives(1);
        chat.tell('focus');
        await pausedBy(program, 'app');
        await expectClicks(game, 1);
        game.tell('focus');
        await game.receives(2);
        chat.tell('focus');
        await game.receives(2, 'up');
        chat.tap('F8');
        expect(await program.event('stopped')).toMatchObject({ reason: 'hotkey' });
        expect(chat.all('down', 'up')).toEqual([]);
      }),
  );

  test('no click reaches another window that the pointer crosses, though the focus stays', () =>
    withWindows(async (game, chat) => {
      game.tell('move 100 100', 'focus');
      await game.held();
      const program = await desk.run(`--now --only-in MyGame --rate ${desk.crossingRate}`);
      // More than once, since Wine may echo an earlier move late.
      const stayAt = (x, what, hasHappened) =>
        until(what, async () => {
          game.tell(`move ${x} 100`);
          await game.held();
          return hasHappened();
        });
      for (let trip = 0; trip < 20; trip++) {
        const wanted = game.all('down').length + 2;
        await stayAt(100, 'more clicks', () => game.all('down').length >= wanted);
        await stayAt(400, 'a pause', () => program.events('paused').length > trip);
      }
      game.tap('F8');
      await program.event('stopped');
      await chat.held();
      expect(chat.all('down')).toEqual([]);
    }));

  test('points follow their window, wait while another covers them, and the run ends with it', () =>
    withWindows(async (game, chat) => {
      const program = await desk.run('--now --window mygame --at 10,20 --interval 200ms');
      expect(places(await game.receives(1))[0]).toBe('30,70');
      game.tell('place 100 400');
      await until('a click at the new place', () => places(game.all('down')).includes('110,420'));
      chat.tell('place 50 350');
      await pausedBy(program, 'otherWindow');
      game.program.end();
      expect(await program.result()).toMatchObject({
        code: 1,
        stderr: expect.stringContaining('"mygame" has been closed'),
      });
      expect(program.events('stopped')).toMatchObject([{ reason: 'window' }]);
      expect(await desk.launch('--now --window mygame').result()).toMatchObject({
        code: 2,
        stderr: expect.stringContaining('No window has "mygame"'),
      });
    }));

  test('in the background, a covered window gets the clicks, and the pointer and the other window are left alone', () =>
    withWindows(async (game, chat) => {
      chat.tell('place 20 50', 'focus', 'move 150 150');
      await chat.held();
      expect(
        await desk.play('--window MyGame --background --at 10,20 --button right --count 7 --rate max'),
      ).toMatchObject({ clicks: 7 });
      await expectClicks(game, 7, 3);
      expect(new Set(places(game.all('down')))).toEqual(new Set(['30,70']));
      chat.tell('down 2', 'up 2');
      await expectClicks(chat, 1, 2);
      expect(places(chat.all('down'))).toEqual(['150,150']);
    }));

  test('the pointer is put back after a click at a point', async () => {
    desk.witness.tell('move 77 600');
    await desk.witness.held();
    await desk.play('--count 1 --at 500,500 --return-pointer');
    desk.witness.tell('down 2', 'up 2');
    expect(places(await desk.witness.receives(2))).toEqual(['500,500', '77,600']);
  });

  test('one zone pauses a run, and another stops it', async () => {
    const { witness } = desk;
    witness.tell('move 100 600');
    await witness.held();
    const program = await desk.run(
      '--now --interval 1h --pause-zone 0,0,50x50 --pause-zone 200,0,50x50 --stop-zone 400,0,50x50',
    );
    await witness.receives(1);
    witness.tell('move 210 10');
    await pausedBy(program, 'zone');
    witness.tell('move 449 49');
    expect(await program.event('stopped')).toMatchObject({ reason: 'zone', clicks: 1 });
    witness.tell('move 100 600');
  });
}
