import type { JSX } from 'preact';
import { describeNextStart, formatClock } from '../control/status';
import { intervalOf } from '../profile/profile';
import { capitalised, describeTime } from '../profile/words';
import { t, worded } from '../text/current';
import { showNumber, showRate } from '../text/numbers';
import { act, type Live } from './bridge';
import { TextField } from './fields';
import { useFocusOnShow } from './form';
import { OtherRuns } from './other-runs';
import { Pace } from './pace';
import { Plot, type Sample } from './plot';
import { headlineOf, hintOf, RunButton, StateDot } from './run-control';
import { StepPreview } from './steps/step-preview';
import { TimesToPlay } from './steps/times-to-play';

/** A profile's name cannot have a slash. */
const NEW = '/new';
/** With a longer interval than this, a plot would show nothing. */
const LONGEST_PLOTTED_MS = 2000;

interface Props extends Live {
  samples: Sample[];
  isReturning: boolean;
  onOptions(): void;
  onNew(): void;
}

/** What someone would come to change. */
function MainSetting({ view }: Pick<Live, 'view'>): JSX.Element | null {
  if (view.action === 'click') return view.usesRate ? <Pace view={view} /> : null;
  return (
    <section class="card" aria-label={t('pace.card')}>
      {view.action === 'dwell' ? (
        <TextField view={view} name="dwellTime" label={t('trigger.restFor')} />
      ) : (
        <>
          <TimesToPlay view={view} />
          <TextField view={view} name="speed" label={t('steps.speed')} />
        </>
      )}
    </section>
  );
}

function Countdown({ status, view }: Live): JSX.Element {
  const isCounting = status.state === 'running' && !status.why;
  return (
    <p class="countdown">
      {isCounting
        ? t('home.nextIn', { time: formatClock(Math.ceil(status.nextIn)) })
        : capitalised(t('summary.every', { time: describeTime(intervalOf(view.profile)) }))}
    </p>
  );
}

function ThisRun({ samples, ...live }: Live & Pick<Props, 'samples'>): JSX.Element {
  const { status, view } = live;
  const isSlow = view.usesRate && intervalOf(view.profile) > LONGEST_PLOTTED_MS;
  const isPlotted = view.usesRate && view.action === 'click' && !isSlow;
  const isSending = status.state === 'running' && !status.paused;
  const figures = [
    isPlotted && [
      t('home.measured'),
      isSending ? t('unit.perSecond', { rate: showRate(status.measuredRate) }) : '–',
    ],
    view.action === 'sequence' &&
      (status.row
        ? [t('home.row'), showNumber(status.row)]
        : [t('home.timesPlayed'), showNumber(status.ticks)]),
    [
      t(
        status.background
          ? 'home.sent'
          : view.action === 'click' && view.profile.key
            ? 'home.presses'
            : 'home.clicks',
      ),
      showNumber(status.clicks),
    ],
    [t('home.time'), formatClock(status.seconds)],
  ].filter((figure) => figure !== false);
  return (
    <section class="card measured" aria-label={t('home.thisRun')}>
      {isPlotted && status.others.length === view.companions.length && (
        <Plot samples={samples} rate={status.rate} />
      )}
      {isSlow ? <Countdown {...live} /> : view.action === 'sequence' && <StepPreview steps={view.steps} />}
      <dl>
        {figures.map(([name, value]) => (
          <div key={name}>
            <dt>{name}</dt>
            <dd>{value}</dd>
          </div>
        ))}
      </dl>
    </section>
  );
}

/** The first screen: all that someone who wants ten clicks a second ever sees. */
export function Home({ samples, isReturning, onOptions, onNew, ...live }: Props): JSX.Element {
  const { status, view } = live;
  // A recording becomes a new profile, so what the selected one does would mislead.
  const isRecording = status.state === 'recording';
  const optionsButton = useFocusOnShow<HTMLButtonElement>(isReturning);
  const choose = (name: string): void => (name === NEW ? onNew() : void act({ type: 'select', name }));
  return (
    <div class="home">
      <header>
        <select
          aria-label={t('home.profile')}
          value={status.profile}
          onChange={({ currentTarget }) => choose(currentTarget.value)}
        >
          {view.profiles.map(({ name }) => (
            <option key={name} value={name}>
              {name}
            </option>
          ))}
          <option value={NEW}>{t('profiles.new')}</option>
        </select>
        <button type="button" ref={optionsButton} onClick={onOptions}>
          {t('options.title')}
        </button>
      </header>
      <div class="state" role="status">
        <h1>
          <StateDot status={status} />
          {headlineOf(live)}
        </h1>
        <p class="summary" hidden={isRecording}>
          {view.summary}
        </p>
        {view.companions.map(({ name, summary }) => (
          <p class="summary" key={name} hidden={isRecording}>
            {t('home.andAlso', { summary })}
          </p>
        ))}
        <p>{hintOf(live)}</p>
        {status.nextStart && <p>{worded(describeNextStart(status))}</p>}
      </div>
      <div class="run-row">
        <RunButton {...live} />
        {status.pausedBy === 'user' && (
          <button type="button" class="run" onClick={() => void act({ type: 'resume' })}>
            {t('control.resume')}
          </button>
        )}
      </div>
      <OtherRuns {...live} />
      {!isRecording && <MainSetting key={status.profile} view={view} />}
      {!isRecording && <ThisRun {...live} samples={samples} />}
    </div>
  );
}
