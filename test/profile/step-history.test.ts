import fc from 'fast-check';
import { expect, test } from 'vitest';
import { StepHistory } from '../../src/profile/step-history';

const wait = (ms) => ({ type: 'wait', ms });

test('undo walks back through any edits', () => {
  fc.assert(
    fc.property(
      fc.array(fc.tuple(fc.nat(), fc.nat(2), fc.array(fc.nat().map(wait), { maxLength: 2 }))),
      (edits) => {
        const history = new StepHistory();
        const versions = [[wait(1), wait(2)]];
        for (const [at, most, insert] of edits) {
          const steps = versions.at(-1);
          const index = at % (steps.length + 1);
          history.edit(steps, { index, remove: Math.min(most, steps.length - index), insert }, (next) =>
            versions.push(next),
          );
        }
        let steps = versions.pop();
        for (const earlier of versions.reverse()) {
          history.undo(steps, (next) => {
            steps = next;
          });
          expect(steps).toEqual(earlier);
        }
        expect(history.canUndo(steps)).toBe(false);
      },
    ),
  );
});

test('it does not undo into a list that came from elsewhere', () => {
  const history = new StepHistory();
  history.edit([], { index: 0, remove: 0, insert: [wait(1)] }, () => undefined);
  expect(history.canUndo([wait(1)])).toBe(false);
});
