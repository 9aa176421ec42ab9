import type { JSX } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { BUTTONS } from '../../profile/inputs';
import { t, worded } from '../../text/current';
import { showNumber, showRate } from '../../text/numbers';
import { listed } from '../../text/words';
import { useWindowEvent } from '../bridge';
import { useArrivals } from './arrivals';
import { Tally } from './tally';

const REDRAW_MS = 100;
const TYPED_LENGTH = 60;

const milliseconds = (ms: number): string => showNumber(ms, { maximumFractionDigits: ms < 100 ? 1 : 0 });

function named(input: string): string {
  const button = BUTTONS.find((each) => each === input);
  return button ? t(`button.short.${button}`) : input.replace(/^(Key|Digit)/, '');
}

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
    [t('pad.rate')]: pace ? showRate(pace.rate) : '–',
    [t('pad.gaps')]: pace
      ? t('step.between', { least: milliseconds(pace.shortestMs), most: milliseconds(pace.longestMs) })
      : '–',
    [t('pad.last')]: named(tally.last) || '–',
    [t('pad.held')]: worded(listed(...[...tally.down].map(named))) || t('pad.nothing'),
  };
  return (
    <main class="pad">
      <section class="card area" aria-label={t('pad.area')}>
        <output aria-label={t('pad.count')} aria-live="off">
          {showNumber(tally.presses)}
        </output>
        <p class="hint">{tally.presses > 0 ? t('pad.received') : t('pad.hint')}</p>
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
          {t('pad.reset')}
        </button>
      </div>
    </main>
  );
}
