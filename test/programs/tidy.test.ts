import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { startWindowManager, visibleWindows } from '../rig/app';
import { test } from '../rig/fixtures';
import { runToEnd } from '../rig/program-trials';
import { RealProgram } from '../rig/real-programs';
import { until } from '../rig/until';

/** As PyMacroRecord stores them: each event with the seconds since the one before. */
const key = (name, pressed, timestamp) => ({ type: 'keyboardEvent', key: name, pressed, timestamp });
const tap = (name, after = 0.05, length = 0.04) => [key(name, true, after), key(name, false, length)];
const click = [true, false].map((pressed) => ({
  type: 'leftClickEvent',
  x: 600,
  y: 400,
  pressed,
  timestamp: 0.08,
}));

async function importBothWays(x11, events) {
  x11.write('take.pmr', { events });
  for (const flags of [
    ['--out', 'raw.json'],
    ['--tidy', '--out', 'tidy.json'],
  ])
    expect(await x11.staccato('import', 'take.pmr', ...flags).result()).toMatchObject({ code: 0 });
  return JSON.parse(readFileSync(join(x11.folder, 'tidy.json'), 'utf8')).steps;
}

test('a tidied recording walks, jumps and clicks as the raw one does', async ({ x11 }) => {
  const game = await RealProgram.open(x11, 'pygame', 'poll', 60);
  const walking = [key('w', true, 0), key('d', true, 0.2), key('w', false, 0.3), key('d', false, 0.25)];
  const jumps = [1, 2, 3].flatMap(() => tap('Key.space', 0.25, 0.08));
  const steps = await importBothWays(x11, [...walking, ...tap('s', 0.1, 0.55), ...jumps, ...click, ...click]);
  expect(steps.filter(({ type }) => type === 'key' || type === 'click')).toHaveLength(6);
  const whole = (name) => [name, `released-${name}`];
  const story = [
    'w',
    'd',
    'released-w',
    'released-d',
    ...'s space space space click click'.split(' ').flatMap(whole),
  ];
  for (const file of ['raw.json', 'tidy.json']) {
    const said = await game.during(story, () => runToEnd(x11, `--profile ${file}`));
    expect(said.map(({ text }) => text)).toEqual(story);
    // A tap would show for a frame or two.
    expect(said[5].time - said[4].time).toBeGreaterThan(300);
  }
});

test("a tidied recording saves a file through Mousepad's dialog, as the raw one does", async ({ x11 }) => {
  const typing = (text, after) => [...text].flatMap((each, at) => tap(each, at === 0 ? after : undefined));
  const steps = await importBothWays(x11, [
    ...typing('hello', 0),
    key('Key.ctrl_l', true, 0.2),
    ...tap('s'),
    key('Key.ctrl_l', false, 0.05),
    ...typing('note.txt', 4),
    ...tap('Key.enter', 0.8),
  ]);
  expect(steps.filter(({ type }) => type !== 'wait').map(({ text, key }) => text ?? key)).toEqual([
    'hello',
    'Ctrl+S',
    'note.txt',
    'Enter',
  ]);
  await startWindowManager(x11);
  const saved = join(x11.folder, 'note.txt');
  for (const file of ['raw.json', 'tidy.json']) {
    const mousepad = x11.spawn(['mousepad', '--disable-server'], { env: { GSETTINGS_BACKEND: 'memory' } });
    const { id } = await until('Mousepad', () => {
      x11.exec('xprop', '-root', '-f', 'NUDGE', '8s', '-set', 'NUDGE', '1');
      return visibleWindows(x11).find(({ name }) => name.includes('Mousepad'));
    });
    x11.exec('xdotool', 'windowactivate', '--sync', id);
    await runToEnd(x11, `--profile ${file}`);
    await expect.poll(() => existsSync(saved) && readFileSync(saved, 'utf8')).toBe('hello');
    mousepad.end();
    await mousepad.exited;
    rmSync(saved);
  }
});
