import type { JSX } from 'preact';
import { formatClock, formatRate } from '../control/status';
import { act, type Live } from './bridge';
import { useFocusOnShow } from './form';
import { Pace } from './pace';
import { Plot, type Sample } from './plot';
import { headlineOf, hintOf, RunButton, StateDot } from './run-control';

interface Props extends Live {
  samples: Sample[];
  isReturning: boolean;
  onOptions(): void;
}

/** The first screen: all that someone who wants ten clicks a second ever sees. */
export function Home({ samples, isReturning, onOptions, ...live }: Props): JSX.Element {
  const { status, view } = live;
  const optionsButton = useFocusOnShow<HTMLButtonElement>(isReturning);
  const figures = [
    ['Measured', status.state === 'running' ? `${formatRate(status.measuredRate)}/s` : '–'],
    ['Clicks', status.clicks.toLocaleString('en')],
    ['Time', formatClock(status.seconds)],
  ];
  return (
    <div class="home">
      <header>
        <select
          aria-label="Profile"
          value={status.profile}
          onChange={(event) => void act({ type: 'select', name: event.currentTarget.value })}
        >
          {view.profiles.map(({ name }) => (
            <option key={name} value={name}>
              {name}
            </option>
          ))}
        </select>
        <button type="button" ref={optionsButton} onClick={onOptions}>
          Options
        </button>
      </header>
      <div class="state" role="status">
        <h1>
          <StateDot status={status} />
          {headlineOf(live)}
        </h1>
        <p>{hintOf(live)}</p>
      </div>
      <RunButton {...live} />
      <Pace key={status.profile} profile={view.profile} />
      <section class="card measured" aria-label="This run">
        <Plot samples={samples} rate={status.rate} />
        <dl>
          {figures.map(([name, value]) => (
            <div key={name}>
              <dt>{name}</dt>
              <dd>{value}</dd>
            </div>
          ))}
        </dl>
      </section>
    </div>
  );
}
