import { expect } from 'vitest';
import { expectClicks, test } from '../rig/fixtures';
import { until } from '../rig/until';

const fill = (text) => ({ type: 'text', text, fill: true });
const SYMBOLS = { braceleft: '{', braceright: '}', minus: '-', Tab: '\t' };

async function typedOn(witness) {
  await witness.held();
  return witness
    .all('keydown')
    .map(({ typed }) => SYMBOLS[typed] ?? typed)
    .filter(({ length }) => length === 1)
    .join('');
}

test('each pass types its row and its number, on several workers, and the run ends after the last', async ({
  x11,
  witness,
}) => {
  const names = Array.from({ length: 60 }, (_, index) => `ab${index}`);
  x11.write('forms/names.csv', `Name,Code\n${names.map((name) => `${name},X`).join('\n')}`);
  x11.write('forms/form.json', {
    list: 'names.csv',
    steps: [fill('{n}{{{name}}}{2}'), { type: 'text', text: '{n}' }],
  });
  const program = await x11.run('--now --profile forms/form.json --rate 200 --workers 3');
  expect(await program.event('stopped')).toEqual({
    event: 'stopped',
    reason: 'list',
    ticks: 60,
    clicks: 0,
    dropped: expect.any(Number),
    seconds: expect.any(Number),
  });
  expect(await program.exited).toBe(0);
  expect(await typedOn(witness)).toBe(names.map((name, index) => `${index + 1}{${name}}X{n}`).join(''));
});

test('a stop says which row was reached, a pause loses none, and the next run reads the list anew and goes on', async ({
  x11,
  witness,
}) => {
  x11.write('a.txt', 'a\n\nb\nc\n');
  x11.write('form.json', {
    count: 1,
    steps: [fill('{1}{n}'), { type: 'pixel', x: 302, y: 302, colour: '#22cc55', timeoutMs: 60_000 }],
  });
  const program = await x11.run('--profile form.json --list a.txt --from-row 2');
  witness.tap('F8');
  await until('the wait', async () => (await x11.ask('status')).why);
  x11.write('a.txt', 'x\n\ny\nz\n');
  await x11.ask('pause');
  await x11.ask('set', { jitter: '1%' });
  expect(await x11.ask('resume')).toMatchObject({ state: 'running', row: 3 });
  witness.tap('F8');
  expect(await program.event('stopped')).toMatchObject({ reason: 'hotkey', row: 3, isRowBegun: true });
  expect((await x11.staccato('status').result()).stdout).toMatch(/Row 3 was begun.*--from-row 3/);
  witness.tell('badge 22cc55 300 300');
  await x11.ask('start');
  expect(await program.event('stopped', 2)).toMatchObject({ reason: 'list' });
  expect(await typedOn(witness)).toBe('b2y2z3');
});

test('an edit of the steps ends a run of a list, so that no row is half typed in silence', async ({
  x11,
  witness,
}) => {
  x11.write('a.txt', 'a\nb\n');
  const form = (ms) =>
    x11.write('form.json', { list: 'a.txt', steps: [fill('{1}'), { type: 'wait', ms }, fill('-')] });
  form(60_000);
  const program = await x11.run('--now --profile form.json');
  await witness.receives(1, 'keyup');
  form(1);
  expect(await program.event('stopped')).toMatchObject({ reason: 'switched', row: 1, isRowBegun: true });
  expect([await typedOn(witness), await program.exited]).toEqual(['a', 1]);
});

test('a row counts as finished during the wait at its end', async ({ x11, witness }) => {
  x11.write('a.txt', 'a\nb\n');
  x11.write('form.json', { list: 'a.txt', steps: [fill('{1}'), { type: 'wait', ms: 60_000 }] });
  const program = await x11.run('--now --profile form.json');
  await until('the next row', async () => (await x11.ask('status')).row === 2);
  witness.tap('F8');
  expect(await program.event('stopped')).toMatchObject({ row: 2, isRowBegun: false });
});

test.for([
  ['Name\na\n"b\tc"', '', /--list: .*row 3.*tab/],
  ['Title\na', '', /no column "Name"/],
  ['Name\na', '--from-row 3', /--from-row: the list ends at row 2/],
  ['Name\nok', '--hotkey K', /itself presses K/],
])('the list %j %s is refused before the first pass', async ([list, flags, message], { x11, witness }) => {
  x11.write('a.csv', list);
  x11.write('form.json', { steps: [fill('{Name}')] });
  const words = `run --now --profile form.json --list a.csv ${flags}`.trim().split(' ');
  expect(await x11.staccato(...words).result()).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(message),
  });
  expect(await witness.story()).toEqual([]);
});

test('a profile plays another, from beside it or from the library, and a circle is refused', async ({
  x11,
  witness,
}) => {
  const play = (profile) => ({ type: 'play', profile });
  x11.write('main.json', { count: 2, steps: [play('beside'), fill('{n}'), play('Kept')] });
  x11.write('Beside.json', { key: 'a' });
  x11.write('config/profiles/Kept.json', { steps: [fill('-')] });
  expect(await (await x11.run('--now --profile main.json')).exited).toBe(0);
  expect(await typedOn(witness)).toBe('a1-a2-');
  x11.write('Beside.json', { steps: [play('main')] });
  expect(await x11.staccato('run', '--profile', 'main.json').result()).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('circle'),
  });
});

test.for([
  ['up', 4],
  ['down', 5],
  ['left', 6],
  ['right', 7],
])('--scroll %s turns the wheel a notch a tick', async ([way, button], { x11, witness }) => {
  const program = await x11.run(`--now --scroll ${way} --count 5 --rate 100 --at 50,60`);
  expect(await program.event('stopped')).toMatchObject({ clicks: 5, ticks: 5 });
  await expectClicks(witness, 5, button);
  expect(witness.all('down')[0]).toMatchObject({ x: 50, y: 60 });
});

test('of twins, the one nearest to where it was is clicked, and that place shifts with the match before', async ({
  x11,
  witness,
}) => {
  witness.tell('badge cc2222 500 100', 'badge 22cc55 200 300', 'badge 22cc55 600 300');
  await witness.receives(3, 'drawn');
  const clickOn = (colour, near) => [
    { type: 'find', colour, near },
    { type: 'click', on: 'found' },
  ];
  x11.write('twins.json', {
    count: 1,
    steps: [
      ...clickOn('#22cc55', '250,300'),
      ...clickOn('#cc2222', '110,110'),
      ...clickOn('#22cc55', '250,300'),
    ],
  });
  await (await x11.run('--now --profile twins.json')).exited;
  expect((await witness.receives(3)).map(({ x }) => x)).toEqual([212, 512, 612]);
});
