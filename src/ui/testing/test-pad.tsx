import type { JSX } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { formatRate } from '../../control/status';
import { useWindowEvent } from '../bridge';
import { useArrivals } from './arrivals';
import { Tally } from './tally';

const REDRAW_MS = 100;
const TYPED_LENGTH = 60;

const milliseconds = (ms: number): string =>
  ms.toLocaleString('en', { maximumFractionDigits: ms < 100 ? 1 : 0 });
const named = (input: string): string => input.replace(/^(Key|Digit)/, '');

export function TestPad(): JSX.Element {
  const [tally, setTally] = useState(() => new Tally());
  const [, setRedraws] = useState(0);
  const seen = useRef({ typed: '', isRedrawDue: false }).current;
  const redrawSoon = (): void => {
    if (seen.isRedrawDue) return;
    seen.isRedrawDue = true;
    setTimeout(() => {
      seen.isRedrawDue = false;
      setRedraws((count) => count + 1);
    }, REDRAW_MS);
  };
  useArrivals((arrival, event) => {
    const key = event instanceof KeyboardEvent ? event.key : '';
    // A function key here is the user's hotkey, and would put the count out by two.
    if (/^F\d+$/.test(key)) return;
    if (arrival.kind === 'down' && [...key].length === 1)
      seen.typed = (seen.typed + key).slice(-TYPED_LENGTH);
    tally.add(arrival);
    redrawSoon();
  });
  // The release goes to whichever window has the focus by then.
  useWindowEvent('blur', () => {
    tally.down.clear();
    redrawSoon();
  });
  const reset = ({ currentTarget }: { currentTarget: HTMLElement }): void => {
    seen.typed = '';
    setTally(new Tally());
    // Or a run of Space or Enter would keep resetting it.
    currentTarget.blur();
  };

  const pace = tally.pace();
  const figures = {
    'A second': pace ? formatRate(pace.rate) : '–',
    'Gaps, ms': pace ? `${milliseconds(pace.shortestMs)} to ${milliseconds(pace.longestMs)}` : '–',
    Last: named(tally.last) || '–',
    'Held now': [...tally.down].map(named).join(', ') || 'nothing',
  };
  return (
    <main class="pad">
      <section class="card area" aria-label="Test area">
        <output aria-label="Presses received" aria-live="off">
          {tally.presses.toLocaleString('en')}
        </output>
        <p class="hint">
          {tally.presses > 0
            ? 'received'
            : 'Point here and press your hotkey. Clicks and keys do nothing here.'}
        </p>
        <p class="typed">{seen.typed}</p>
      </section>
      <div class="buttons spread">
        <dl>
          {Object.entries(figures).map(([name, value]) => (
            <div key={name}>
              <dt class="hint">{name}</dt>
              <dd>{value}</dd>
            </div>
          ))}
        </dl>
        <button type="button" onClick={reset}>
          Reset
        </button>
      </div>
    </main>
  );
}
