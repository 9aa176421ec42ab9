import { readdirSync } from 'node:fs';
import { expect } from 'vitest';
import { resized } from '../../src/vision/picture';
import { encodePicture } from '../../src/vision/picture-file';
import { inject, runWithFaults } from '../rig/faults';
import { expectClicks, places, test } from '../rig/fixtures';
import { badge, painted, pasted, urlOf } from '../rig/pictures';
import { expectSight } from '../rig/sight-contract';
import { until } from '../rig/until';

const [GREEN, RED, BLUE] = [0x22_cc55, 0xcc_2222, 0x22_55cc].map((rgb) => urlOf(badge(rgb)));
const waiting = (stage, why) =>
  until(`the run to wait: ${why}`, async () => why.test((await stage.ask('status')).why));
const withGreen = (stage) => stage.write('green.png', encodePicture(badge(0x22_cc55)));

function play(stage, steps, more = { count: 1 }) {
  stage.write('steps.json', { steps, ...more });
  return stage.run('--now --profile steps.json');
}

test.for(['x11', 'nut'])('the %s back end sees pictures, colours and pixels', (backend, { x11, witness }) =>
  expectSight(x11, witness, (flags) => x11.run(`${flags} --backend ${backend}`)),
);

test('each tick clicks the match, there is none while nothing matches, and nothing is written to disk', async ({
  x11,
  witness,
}) => {
  withGreen(x11);
  const program = await x11.run('--image green.png --rate 200 --workers 3');
  witness.tap('F8');
  await waiting(x11, /the picture is not on the screen/);
  expect(await x11.ask('status')).toMatchObject({ state: 'running', ticks: 0, clicks: 0 });
  const files = readdirSync(x11.folder, { recursive: true });
  for (const [x, y] of [
    [0, 0],
    [1256, 776],
    [301, 77],
  ]) {
    await witness.forget();
    witness.tell(`badge 22cc55 ${x} ${y}`);
    await witness.receives(20);
    witness.tell(`wipe ${x} ${y}`);
    await witness.held();
    await waiting(x11, /not on the screen/);
    await witness.held();
    expect(new Set(places(witness.all('down')))).toEqual(new Set([`${x + 12},${y + 12}`]));
  }
  expect(readdirSync(x11.folder, { recursive: true })).toEqual(files);
  witness.tap('F8');
  const stopped = await program.event('stopped');
  expect(stopped).toMatchObject({ reason: 'hotkey', ticks: stopped.clicks });
});

test('with --once, each of two that linger is clicked once, and one that comes back is clicked again', async ({
  x11,
  witness,
}) => {
  await x11.run('--now --colour #22cc55 --once --rate 100');
  const clicked = async (count) => {
    await witness.receives(count, 'up');
    await waiting(x11, /has not appeared anew/);
    await expectClicks(witness, count);
  };
  witness.tell('badge 22cc55 500 500');
  await clicked(1);
  witness.tell('badge 22cc55 100 100');
  await clicked(2);
  witness.tell('wipe 100 100', 'badge 22cc55 900 700');
  await clicked(3);
  witness.tell('badge 22cc55 100 100');
  await clicked(4);
  expect(witness.all('down').map(({ x }) => x)).toEqual([512, 112, 912, 112]);
});

test('an area limits the search; alone, it is clicked at random', async ({ x11, witness }) => {
  withGreen(x11);
  witness.tell('badge 22cc55 10 10', 'badge 22cc55 600 400');
  await (await x11.run('--now --count 1 --image green.png --area 590,390,5000x5000')).exited;
  expect(places(await witness.receives(1))).toEqual(['612,412']);
  await witness.forget();
  await (await x11.run('--now --count 200 --rate max --area 50,60,3x2')).exited;
  expect([...new Set(places(await witness.receives(200)))].sort().join(' ')).toBe(
    '50,60 50,61 51,60 51,61 52,60 52,61',
  );
  expect(
    await x11.staccato('run', '--now', '--image', 'green.png', '--area', '5000,0,9x9').result(),
  ).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('5000,0,9x9 is on no screen'),
  });
});

test('a key is pressed when the picture appears, and the pointer stays where it is', async ({
  x11,
  witness,
}) => {
  withGreen(x11);
  witness.tell('move 7 9', 'badge 22cc55 600 400');
  await (await x11.run('--now --count 1 --image green.png --key e')).exited;
  expect(places(await witness.receives(1, 'keydown'))).toEqual(['7,9']);
});

test('find, if, repeat and stop', async ({ x11, witness }) => {
  const key = (name) => ({ type: 'key', key: name });
  witness.tell('badge 22cc55 100 100');
  const program = await play(
    x11,
    [
      { type: 'repeat', times: 2, steps: [key('a'), { type: 'repeat', times: 0, steps: [key('x')] }] },
      {
        type: 'if',
        image: RED,
        then: [key('x')],
        else: [{ type: 'if', image: GREEN, then: [{ type: 'click', on: 'found', x: -5 }] }],
      },
      { type: 'repeat', until: { image: RED }, steps: [key('b'), { type: 'find', image: BLUE }] },
      { type: 'press', on: 'found' },
      { type: 'find', image: GREEN, gone: true },
      { type: 'release', on: 'found', y: 40 },
      { type: 'stop' },
      key('x'),
    ],
    {},
  );
  await waiting(x11, /not on the screen/);
  witness.tell('badge cc2222 300 300', 'badge 2255cc 700 700');
  await waiting(x11, /the picture is still there/);
  expect(await x11.ask('status')).toMatchObject({ step: 20 });
  witness.tell('wipe 100 100');
  expect(await program.result()).toMatchObject({ code: 0 });
  expect(program.events('stopped')).toMatchObject([{ reason: 'step' }]);
  await witness.held();
  expect(witness.all('keydown').map(({ what }) => what)).toEqual(['a', 'a', 'b']);
  expect(places(witness.all('down', 'up'))).toEqual(['107,112', '107,112', '312,312', '312,352']);
});

test.for([
  [{ type: 'find', image: GREEN, timeoutMs: 30 }, 'The picture was not on the screen after 30 ms'],
  [
    { type: 'find', colour: '#334455', gone: true, timeoutMs: 0 },
    'The colour #334455 was still on the screen',
  ],
  [
    { type: 'repeat', until: { image: GREEN, timeoutMs: 30 }, steps: [] },
    'The picture was not on the screen',
  ],
  [{ type: 'if', image: GREEN, else: [{ type: 'click', on: 'found' }] }, 'nothing has been found yet'],
])(
  'a step that cannot go on ends the run, lets go, and says why: %#',
  async ([step, message], { x11, witness }) => {
    const program = await play(x11, [{ type: 'press', key: 'Shift' }, step, { type: 'click' }]);
    expect(await program.result()).toMatchObject({ code: 1, stderr: expect.stringContaining(message) });
    expect(await witness.story()).toEqual(['keydown Shift_L', 'keyup Shift_L']);
  },
);

test.for([
  { type: 'repeat', times: 1e12, steps: [] },
  {
    type: 'repeat',
    times: 'forever',
    steps: [{ type: 'repeat', times: 1e9, steps: [{ type: 'if', image: GREEN }] }],
  },
  { type: 'find', image: GREEN, timeoutMs: 1e9 },
])('a loop with nothing to wait for can be paused and stopped: %#', async (step, { x11, witness }) => {
  const program = await play(x11, [{ type: 'press' }, step], { rate: 'max' });
  await witness.receives(1);
  await x11.ask('pause');
  expect(await witness.held()).toBe(0);
  await x11.ask('resume');
  await witness.receives(2);
  witness.tap('F8');
  expect(await program.event('stopped')).toMatchObject({ reason: 'hotkey' });
  await expectClicks(witness, 2);
});

test('a tick that only looks is not repeated more than 100 times a second', async ({ x11 }) => {
  const program = await play(x11, [{ type: 'if', image: GREEN }], { rate: 'max', count: 30 });
  expect((await program.event('stopped')).seconds).toBeGreaterThanOrEqual(0.29);
});

test('what was seen before a pause is not clicked after it, and `set` changes what is looked for', async ({
  x11,
  witness,
}) => {
  withGreen(x11);
  await x11.run('--now --colour #cc2222');
  await waiting(x11, /#cc2222 is not on the screen/);
  await x11.ask('pause');
  witness.tell('badge cc2222 100 100', 'badge 22cc55 400 100', 'wipe 100 100');
  await witness.held();
  await x11.ask('resume');
  await waiting(x11, /#cc2222 is not on the screen/);
  expect(await x11.staccato('set', '--image', 'green.png').result()).toMatchObject({
    stdout: 'Left click on the picture, 10 a second.\n',
  });
  expect(places(await witness.receives(1))[0]).toBe('412,112');
  expect(await x11.staccato('set', '--image', 'gone.png').result()).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/--image: .*gone.png: there is no such file/),
  });
});

test("the sight thread's death ends the run with a message, and the next run sees again", async ({
  x11,
  witness,
}) => {
  const program = await runWithFaults(x11, '--colour #22cc55');
  witness.tap('F8');
  await waiting(x11, /not on the screen/);
  await inject(x11, program, 'kill sight');
  expect(await program.event('stopped')).toMatchObject({
    reason: 'error',
    message: expect.stringContaining('Watching the screen has failed'),
  });
  witness.tell('badge 22cc55 100 100');
  await x11.ask('start');
  await witness.receives(1);
});

test('`find` gives the centre, or exits 1 with the nearest miss; --in needs no display', async ({
  stage,
}) => {
  withGreen(stage);
  const shot = (rgb) =>
    encodePicture(
      pasted(
        painted(200, 100, () => 0x33_4455),
        badge(rgb),
        31,
        17,
      ),
    );
  stage.write('with.png', shot(0x22_cc55));
  stage.write('without.png', shot(0xa0_e0b0));
  const find = async (...words) => {
    const { code, stdout } = await stage.staccato('find', ...words, '--json').result();
    return { code, ...JSON.parse(stdout) };
  };
  expect(await find('green.png', '--in', 'with.png')).toMatchObject({
    code: 0,
    event: 'found',
    x: 43,
    y: 29,
  });
  expect(await find('green.png', '--in', 'without.png')).toMatchObject({
    code: 1,
    event: 'absent',
    nearest: { x: 43, y: 29, why: expect.stringContaining('greyed out') },
  });
  expect(await find('--colour', '#fff', '--in', 'with.png')).toMatchObject({ code: 0, x: 43, y: 29 });
  expect(await find('with.png', '--in', 'green.png')).toMatchObject({ code: 1, nearest: null });
  const witness = await (await stage.openDisplay()).witness();
  witness.tell('badge 22cc55 600 400');
  await witness.held();
  expect(await find('green.png')).toMatchObject({ code: 0, x: 612, y: 412 });
});

test('`find` advises only what finds the right place, and nothing else', async ({ stage }) => {
  withGreen(stage);
  const says = async (things, ...flags) => {
    const screen = painted(200, 100, () => 0x33_4455);
    for (const [index, thing] of things.entries()) pasted(screen, thing, 30 + 80 * index, 20);
    stage.write('screen.png', encodePicture(screen));
    return (await stage.staccato('find', 'green.png', '--in', 'screen.png', ...flags).result()).stdout.trim();
  };
  const larger = resized(badge(0x22_cc55), 1.25);
  expect(await says([larger])).toMatch(
    /at 45,35, but it is at 1[23]\d% of the picture's size\. It would be found with --loose\.$/,
  );
  expect(await says([larger], '--loose')).toBe('Found the picture at 45,35.');
  expect(JSON.parse(await says([larger], '--json')).advice).toEqual({ loose: true });
  const lighter = badge(0x36_e86e);
  const [, tolerance] = /lighter, .* with --loose, or with a tolerance of (\d+)\.$/.exec(
    await says([lighter]),
  );
  expect(await says([lighter], '--tolerance', tolerance)).toBe('Found the picture at 42,32.');
  expect(await says([lighter, lighter])).not.toContain('tolerance');
  expect(await says([badge(0xcc_2222)])).toMatch(
    /^No match\. The nearest is at 4[12],32, but its colours are different\.$/,
  );
  expect(await says([])).toBe('No match, and nothing there is like it.');
});

test.for([
  ['run --image none.png', /--image: none.png: there is no such file/],
  ['run --image cut.png', /--image: cut.png: the PNG is damaged/],
  ['run --image wide.png', /wide.png: it is 1025x1 pixels; the limit is 1024/],
  ['run --profile folder/p.json', /p.json: "steps": step 2: beside.png: there is no such file/],
  ['run --image green.png --colour #fff', /--colour: give an image or a colour, not both/],
  ['run --image green.png --at 1,1', /--at: give points or an image/],
  ['run --once', /--once: it needs an image or a colour/],
  ['run --area 1,2,3', /--area: .*X,Y,WxH/],
  ['find green.png --in cut.png', /cut.png: the PNG is damaged/],
  ['find --colour #fff --loose', /--loose: it needs an image/],
  ['run --colour #fff --loose', /--loose: it needs an image/],
  ['find green.png --tolerance 300', /--tolerance: .*0 to 255/],
  ['find', /Name a picture/],
])('`%s` is refused before anything runs', async ([words, cause], { stage }) => {
  withGreen(stage);
  stage.write('cut.png', encodePicture(badge(0)).subarray(0, 50));
  stage.write('wide.png', encodePicture(painted(1025, 1, () => 0)));
  stage.write('beside.png', encodePicture(badge(0)));
  stage.write('folder/p.json', {
    steps: [
      { type: 'find', image: '../green.png' },
      { type: 'find', image: 'beside.png' },
    ],
  });
  expect(await stage.staccato(...words.split(' ')).result()).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(cause),
  });
});
