import { expect, test } from 'vitest';
import { now } from '../../src/platform/clock';
import { profileOfRecording, Recording } from '../../src/triggers/recording';

function stepsOf(events, end = { by: 'other' }) {
  const recording = new Recording();
  for (const event of events) recording.add({ time: 0, ...event });
  return recording.toSteps(end, 0);
}
const edge = (input, down) => ({ kind: 'edge', input, down });

test('waits add up to the length of the recording', () => {
  const moves = Array.from({ length: 60_001 }, (_, index) => ({
    kind: 'move',
    x: index % 2,
    y: 0,
    time: 7 + index * 1.000_4,
  }));
  expect(stepsOf(moves).reduce((total, step) => total + (step.ms ?? 0), 0)).toBeCloseTo(60_024, 2);
});

test('what started and stopped it, and repeats, are left out', () => {
  const events = [
    edge('Enter', false),
    edge('W', true),
    edge('W', true),
    edge('CtrlRight', true),
    edge('F8', true),
    edge('F8', false),
  ];
  expect(stepsOf(events, { by: 'hotkey', chord: 'Ctrl+F8' })).toEqual([{ type: 'press', key: 'W' }]);
});

test('an interrupt takes away Ctrl+C, and nothing else', () => {
  const typed = [edge('C', true), edge('C', false)];
  expect(stepsOf(typed, { by: 'interrupt' })).toHaveLength(2);
  expect(stepsOf([...typed, edge('Ctrl', true), ...typed], { by: 'interrupt' })).toHaveLength(2);
});

test('parts of a notch add up', () => {
  expect(stepsOf(Array(5).fill({ kind: 'scroll', dx: 0, dy: -0.5 }))).toEqual(
    Array(2).fill({ type: 'scroll', dx: 0, dy: -1 }),
  );
});

test("a recording that holds the hotkey's key gets another hotkey", () => {
  expect(profileOfRecording([{ type: 'key', key: 'K' }], 'Ctrl+K')).toMatchObject({ hotkey: 'F8', count: 1 });
});

test('the time from the last action to the end is kept, whatever ended it', () => {
  const click = [true, false].map((down) => ({ ...edge('MouseLeft', down), place: { x: 1, y: 1 } }));
  const onStopButton = click.map((event) => ({ ...event, time: 700 }));
  expect(stepsOf([...click, ...onStopButton], { by: 'window' }).at(-1)).toEqual({ type: 'wait', ms: 700 });
  const recording = new Recording();
  for (const event of click) recording.add({ ...event, time: 5 });
  expect(recording.toSteps({ by: 'hotkey', chord: 'F8' }, now() + 900).at(-1).ms).toBeGreaterThanOrEqual(900);
});
