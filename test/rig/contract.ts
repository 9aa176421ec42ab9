import { afterEach, beforeAll, beforeEach, expect, test } from 'vitest';
import { expectClicks } from './fixtures';

/**
 * What every back end must do. `open` returns the stage, its witness, the flags that choose the back end, and
 * `toggle`, the user's way to start and stop there; and `allow`, if the desktop asks for consent. The result gives a suite's own tests the same desk.
 */
export function backEndContract(open) {
  const desk = {
    programs: [],
    launch(flags) {
      const program = desk.stage.staccato(
        'run',
        ...`${desk.flags ?? ''} ${flags}`.split(' ').filter(Boolean),
      );
      desk.programs.push(program);
      return program;
    },
    async run(flags = '') {
      const launch = () => desk.launch(`--json ${flags}`);
      const program = await (desk.allow?.(desk.witness, launch) ?? launch());
      await program.event('ready');
      return program;
    },
    async play(flags) {
      const program = await desk.run(`--now ${flags}`);
      expect(await program.result()).toMatchObject({ code: 0 });
      return await program.event('stopped');
    },
  };
  beforeAll(async () => {
    Object.assign(desk, await open());
    return () => desk.stage.close();
  });
  beforeEach(() => desk.witness.forget());
  afterEach(async () => {
    for (const program of desk.programs.splice(0)) {
      program.end();
      await program.exited;
    }
  });

  test.for([
    [1, 'max', 1],
    [301, 'max', 1],
    [301, 'max', 4],
    [60, 200, 3],
    [203, 1000, 16],
  ])('a count of %i at rate %s with %i workers arrives exactly', async ([count, rate, workers]) => {
    const stopped = await desk.play(`--count ${count} --rate ${rate} --workers ${workers}`);
    expect(stopped).toMatchObject({ reason: 'count', clicks: count });
    await expectClicks(desk.witness, count);
  });

  test('steps keep their order over four workers', async () => {
    const steps = [
      { type: 'press' },
      { type: 'click', button: 'right' },
      { type: 'release' },
      { type: 'click', button: 'middle' },
    ];
    desk.stage.write('order.json', { steps, rate: 200, count: 40, workers: 4 });
    await desk.play('--profile order.json');
    await desk.witness.receives(120, 'up');
    const pass = ['down 1', 'down 3', 'up 3', 'up 1', 'down 2', 'up 2'];
    expect(await desk.witness.story()).toEqual(Array(40).fill(pass).flat());
  });

  test('the top rate stops, and every click that was counted arrived', async () => {
    const program = await desk.run('--rate max --workers 2');
    await desk.toggle();
    await desk.witness.receives(200);
    await desk.toggle();
    await expectClicks(desk.witness, (await program.event('stopped')).clicks);
    expect(program.events('started')).toHaveLength(1);
  });

  test('a stop releases a button that is kept down', async () => {
    const program = await desk.run('--press hold --button right');
    await desk.toggle();
    await desk.witness.receives(1);
    expect(await desk.witness.held()).toBeGreaterThan(0);
    await desk.toggle();
    await program.event('stopped');
    await expectClicks(desk.witness, 1, 3);
  });

  test('the time limit cuts a long press short', async () => {
    expect(await desk.play('--press 1h --duration 100ms')).toMatchObject({ reason: 'duration', clicks: 1 });
    await expectClicks(desk.witness, 1);
  });

  return desk;
}
