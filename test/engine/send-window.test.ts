import { expect, test } from 'vitest';
import { SendWindow } from '../../src/engine/worker/send-window';

/** Sends all that there is room for to a program whose queue holds presses and questions. Steps are of 1 ms. */
function flood({ handlerMs, forMs, isStalled = (_ms) => false }) {
  const window = new SendWindow(0);
  const queue = [];
  let [sent, handled, credit, mostWaiting] = [0, 0, 0, 0];
  for (let ms = 0; ms < forMs; ms++) {
    for (credit = isStalled(ms) ? 0 : credit + 1; queue.length > 0; queue.shift()) {
      if (queue[0] !== 'press') window.noteAnswer(queue[0], ms);
      else if (credit < handlerMs) break;
      else [credit, handled] = [credit - handlerMs, handled + 1];
    }
    if (queue.length === 0) credit = 0;
    for (let room = window.room(sent, ms); room > 0; room = window.room(sent, ms)) {
      queue.push('press');
      if (!window.isTimeToAsk(++sent)) continue;
      queue.push(sent);
      window.noteAsked(sent, ms);
    }
    mostWaiting = Math.max(mostWaiting, sent - handled);
  }
  return { sent, handled, mostWaiting };
}

test.for([0.5, 2, 10, 50])(
  'a program with a %d ms handler is kept busy, and never far behind',
  (handlerMs) => {
    const { handled, mostWaiting } = flood({ handlerMs, forMs: 5000 });
    expect(handled * handlerMs).toBeGreaterThan(0.95 * 5000);
    expect(mostWaiting * handlerMs).toBeLessThan(500);
  },
);

test('a stall of 3 s neither buries a program nor slows it afterwards', () => {
  const isStalled = (ms) => ms >= 1000 && ms < 4000;
  const { handled, mostWaiting } = flood({ handlerMs: 10, forMs: 8000, isStalled });
  expect(handled).toBeGreaterThan(0.95 * 500);
  expect(mostWaiting).toBeLessThan(50);
});

test('a program that never answers is sent more and more', () => {
  const sentIn = (forMs) => flood({ handlerMs: 1, forMs, isStalled: () => true }).sent;
  expect(sentIn(300)).toBe(4);
  expect(sentIn(5000)).toBeGreaterThan(5000);
});
