import { expect } from 'vitest';

const TOPICS = [
  'Double click',
  'Count',
  'Rate',
  'Buttons',
  'Fixed point',
  'Drag',
  'Overlay',
  'Picture',
  'Game press',
  'Text',
  'Hotkey',
  'Nothing held',
];

/** The rate and skipped frames are matters of speed, which a busy machine may fail; they must only be reported truly. */
export async function expectSelfTestToPass(program, notChecked = []) {
  const report = await program.event('selftest');
  const rate = report.checks.find(({ topic }) => topic === 'Rate');
  const hasSkippedFrames = report.checks.some(({ text }) => text.includes('skipped frames'));
  const notes = [...notChecked, ...(hasSkippedFrames ? ['Game press'] : [])];
  const levelOf = (topic) => (topic === 'Rate' ? rate?.level : notes.includes(topic) ? 'note' : 'ok');
  expect(report, program.stderr).toMatchObject({
    reason: null,
    checks: TOPICS.map((topic) => ({ topic, level: levelOf(topic) })),
  });
  const isNear = Math.abs(Number.parseFloat(rate.text) - 100) <= 2.05;
  expect([report.ok, await program.exited]).toEqual(rate.level === 'ok' && isNear ? [true, 0] : [false, 1]);
  return report;
}
