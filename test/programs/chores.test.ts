// For the figure in docs/chores.md: REPLAYS=20 npm run test:desktops -- chores
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { expect } from 'vitest';
import { visibleWindows } from '../rig/app';
import { test } from '../rig/fixtures';
import { handOn } from '../rig/hand';
import { runToEnd } from '../rig/program-trials';
import { RealProgram } from '../rig/real-programs';
import { until } from '../rig/until';

const REPLAYS = Number(process.env.REPLAYS ?? 2);
/** A person's pace, which is what gets recorded. */
const PACE_MS = { look: 500, aim: 250, press: 60, key: 40 };

function personAt({ hand: witness }) {
  const hand = handOn(witness);
  return {
    async click(place) {
      await delay(PACE_MS.look);
      await hand.moveTo(place);
      await delay(PACE_MS.aim);
      witness.tell('down 1');
      await delay(PACE_MS.press);
      witness.tell('up 1');
    },
    async type(word) {
      await delay(PACE_MS.look);
      for (const key of word) {
        witness.tap(key);
        await delay(PACE_MS.key);
      }
    },
  };
}

const windowNamed = (stage, title) =>
  until(title, () => visibleWindows(stage).find(({ name }) => name === title));

const CHORES = {
  async Chromium(_stage, program, person) {
    for (const [x, y] of [
      [80, 38],
      [300, 95],
    ])
      await person.click(program.at(x, y));
    await person.type('anna');
    await person.click(program.at(130, 135));
    await person.type('oslo');
    for (const [x, y] of [
      [150, 188],
      [235, 275],
    ])
      await person.click(program.at(x, y));
  },
  async GTK(stage, program, person) {
    await person.click(program.at(65, 37));
    const dialog = await windowNamed(stage, 'Entry');
    await person.type('anna');
    await person.click({ x: dialog.x + 220, y: dialog.y + 76 });
    await person.type('oslo');
    await person.click({ x: dialog.x + dialog.width - 45, y: dialog.y + dialog.height - 18 });
    const question = await windowNamed(stage, 'Question');
    await person.click({ x: question.x + question.width - 25, y: question.y + question.height - 16 });
  },
};

test.for(['Chromium', 'GTK'])(
  'a chore in %s is done with the window moved, the program slower and its dialog late, and then for a list',
  { timeout: 90_000 + REPLAYS * 20_000 },
  async (name, { x11 }) => {
    const program = await RealProgram.open(x11, name, 'chore');
    const recorder = await x11
      .staccato(...'record --follow --keys --out chore.json'.split(' '))
      .says(/is ready/);
    await CHORES[name](x11, program, personAt(program));
    await program.says(1, 'saved');
    await delay(PACE_MS.look);
    program.hand.tap('F8');
    expect(await recorder.result()).toMatchObject({
      code: 0,
      stderr: expect.stringMatching(/^[^\n]*pictures[^\n]*\n$/),
    });
    const recording = JSON.parse(readFileSync(join(x11.folder, 'chore.json'), 'utf8'));
    expect(recording.steps.filter((step) => 'x' in step && step.on !== 'found')).toEqual([]);

    program.hand.tap('F3');
    const { id } = program.findWindow();
    const saved = async (flags) =>
      (await program.during(['saved'], () => runToEnd(x11, flags))).map(({ text }) => text);
    for (let replay = 1; replay <= REPLAYS; replay++) {
      x11.exec(
        'xdotool',
        'windowmove',
        '--sync',
        id,
        String((replay * 277) % 700),
        String(20 + ((replay * 131) % 330)),
      );
      expect([replay, await saved('--profile chore.json')]).toEqual([replay, ['saved anna oslo']]);
    }

    const columns = { anna: '{Name}', oslo: '{City} {n}' };
    const steps = recording.steps.map((step) =>
      step.text ? { ...step, text: columns[step.text], fill: true } : step,
    );
    x11.write('chore.json', { ...recording, steps });
    x11.write('people.csv', 'City;Name\r\nKöln;"Maximiliane Müller-Lüdenscheidt"\r\nRio;Bo\r\n');
    expect(await saved('--profile chore.json --list people.csv')).toEqual([
      'saved Maximiliane Müller-Lüdenscheidt Köln 1',
      'saved Bo Rio 2',
    ]);

    program.program.end();
    await until('the window to go', () => !program.findWindow());
    x11.write('chore.json', {
      ...recording,
      steps: recording.steps.map((step) => (step.near ? { ...step, timeoutMs: 200 } : step)),
    });
    const failed = await x11.run('--now --profile chore.json');
    const step = 1 + recording.steps.findIndex(({ type }) => type === 'find');
    expect(await failed.exited).toBe(1);
    const [ending] = failed.events('stopped');
    expect(ending).toMatchObject({
      reason: 'timeout',
      clicks: 0,
      step,
      message: expect.stringContaining(`step ${step}`),
    });
    expect(existsSync(ending.picture)).toBe(true);
  },
);
