import { join } from 'node:path';
import fc from 'fast-check';
import { expect } from 'vitest';
import { DIST } from '../../build/paths';
import { Controller } from '../../src/control/controller';
import { Engine } from '../../src/engine/main/engine';
import { SharedState } from '../../src/engine/shared/shared-state';
import { now } from '../../src/platform/clock';
import { X11_BACKEND } from '../../src/platform/x11/output';
import { applyPatch } from '../../src/profile/fields';
import { DEFAULT_PROFILE } from '../../src/profile/profile';
import { Sight } from '../../src/sight/sight';
import { noTriggers } from '../../src/triggers/open-triggers';
import { test } from '../rig/fixtures';
import '../rig/seed';

const EDITS = [
  { rate: 'max', press: 0, steps: [] },
  { rate: 500 },
  { press: 'hold' },
  { press: '1ms', clicks: 2 },
  { button: 'right' },
  { key: 'Shift' },
  { workers: 3 },
  { workers: 1 },
  { count: 2 },
  { count: null },
  {
    steps: [
      { type: 'press', button: 'middle' },
      { type: 'wait', ms: 2 },
    ],
  },
];
const ACTIONS = fc.oneof(
  fc.constantFrom('start', 'stop', 'toggle', 'hotkey', 'other hotkey', 'switch', 'yield', 'click'),
  fc.constantFrom(...EDITS),
);

test('any order of start, stop, edit and switch has one run at a time, and ends with nothing held', async ({
  x11,
  witness,
}) => {
  process.env.DISPLAY = x11.env.DISPLAY;
  const state = new SharedState();
  const engine = new Engine(join(DIST, 'worker.cjs'), state, {
    sight: new Sight(state.buffer),
    laneId: 1,
    backend: 'x11',
    bounds: X11_BACKEND,
    beginRun() {},
    endRun() {},
  });
  const triggers = { ...noTriggers(''), check: (label) => ({ works: true, label }) };
  const ledger = { add: () => undefined, clear: () => undefined };
  const controller = new Controller({
    openEngine: () => ({ engine, ledger }),
    triggers,
    output: { reaches: () => true },
    limitations: {},
    check: () => undefined,
  });
  x11.defer(() => engine.close());
  const log = [];
  controller
    .on('started', () => log.push('('))
    .on('stopped', () => log.push(')'))
    .on('warning', (text) => log.push(text));

  const property = fc.asyncProperty(fc.array(ACTIONS, { maxLength: 30, size: 'max' }), async (actions) => {
    let profiles = new Map([
      ['a', DEFAULT_PROFILE],
      ['b', applyPatch(DEFAULT_PROFILE, { press: 'hold', button: 'right' })],
    ]);
    controller.setProfiles(profiles, 'a');
    const other = () => (controller.selected === 'a' ? 'b' : 'a');
    const press = (profile) => {
      const hasStopped = profile === controller.selected && state.stop('hotkey');
      triggers.listener.hotkey({ profile, input: 'F8', down: true, time: now(), hasStopped });
    };
    const moves = {
      start: () => controller.start('command'),
      stop: () => controller.stop('command'),
      toggle: () => controller.toggle('command', 'command'),
      hotkey: () => press(controller.selected),
      'other hotkey': () => press(other()),
      switch: () => controller.setProfiles(profiles, other()),
      yield: () => new Promise(setImmediate),
      click: () => witness.held(),
    };
    for (const action of actions) {
      if (typeof action === 'string') await moves[action]();
      else {
        profiles = new Map(profiles).set(controller.selected, applyPatch(controller.profile, action));
        controller.setProfiles(profiles, controller.selected);
      }
    }
    controller.stop('user');
    await controller.settled();

    expect(controller.status().state).toBe('idle');
    expect(log.splice(0).join('')).toMatch(/^(\(\))*$/);
    expect(await witness.held()).toBe(0);
    // Each press is followed by its own release, so no two runs or workers overlapped.
    const story = await witness.story();
    expect(
      story.findIndex((line, index) => index % 2 === 1 && line !== story[index - 1].replace('down', 'up')),
    ).toBe(-1);
    await witness.forget();
  });
  await fc.assert(property, { numRuns: 120 });
});
