import type { JSX } from 'preact';
import { describeNextStart, formatClock, formatRate } from '../control/status';
import { act, type Live } from './bridge';
import { TextField } from './fields';
import { useFocusOnShow } from './form';
import { OtherRuns } from './other-runs';
import { Pace } from './pace';
import { Plot, type Sample } from './plot';
import { headlineOf, hintOf, RunButton, StateDot } from './run-control';
import { StepPreview } from './steps/step-preview';

interface Props extends Live {
  samples: Sample[];
  isReturning: boolean;
  onOptions(): void;
}

/** The one thing that someone would come to change. */
function MainSetting({ view }: Pick<Live, 'view'>): JSX.Element | null {
  if (view.usesRate) return <Pace profile={view.profile} paceAdvice={view.paceAdvice} />;
  if (view.action === 'click') return null;
  return (
    <section class="card" aria-label="Pace">
      {view.action === 'dwell' ? (
        <TextField view={view} name="dwellTime" label="Rest for" />
      ) : (
        <TextField view={view} name="speed" label="Playback speed" />
      )}
    </section>
  );
}

/** The first screen: all that someone who wants ten clicks a second ever sees. */
export function Home({ samples, isReturning, onOptions, ...live }: Props): JSX.Element {
  const { status, view } = live;
  const optionsButton = useFocusOnShow<HTMLButtonElement>(isReturning);
  const isPlotted = view.usesRate && view.action === 'click';
  const figures = [
    isPlotted && [
      'Measured',
      status.state === 'running' && !status.paused ? `${formatRate(status.measuredRate)}/s` : '–',
    ],
    view.action === 'sequence' &&
      (status.row
        ? ['Row', status.row.toLocaleString('en')]
        : ['Times played', status.ticks.toLocaleString('en')]),
    [status.background ? 'Sent' : 'Clicks', status.clicks.toLocaleString('en')],
    ['Time', formatClock(status.seconds)],
  ].filter((figure) => figure !== false);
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
        <p class="summary">{view.summary}</p>
        <p>{hintOf(live)}</p>
        {status.nextStart && <p>{describeNextStart(status)}</p>}
      </div>
      <div class="run-row">
        <RunButton {...live} />
        {status.pausedBy === 'user' && (
          <button type="button" class="run" onClick={() => void act({ type: 'resume' })}>
            Resume
          </button>
        )}
      </div>
      <OtherRuns {...live} />
      <MainSetting key={status.profile} view={view} />
      <section class="card measured" aria-label="This run">
        {isPlotted && status.others.length === 0 && <Plot samples={samples} rate={status.rate} />}
        {view.action === 'sequence' && <StepPreview steps={view.steps} />}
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
