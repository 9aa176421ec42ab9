import type { JSX } from 'preact';
import { useMemo, useRef } from 'preact/hooks';
import type { Status } from '../ipc/contract';
import { t } from '../text/current';
import { showRate } from '../text/numbers';

const SPAN_SECONDS = 15;

export interface Sample {
  seconds: number;
  measured: number;
  set: Status['rate'];
}

/** The last stretch of the current run. It stays on show until the next run, or another rate. */
export function usePlotSamples(status: Status | undefined): Sample[] {
  const samples = useRef<Sample[]>([]);
  return useMemo(() => {
    const isOutdated = status?.state === 'idle' && status.rate !== samples.current.at(-1)?.set;
    if (isOutdated || status?.state === 'waiting') samples.current = [];
    if (status?.state !== 'running') return samples.current;
    const { seconds, measuredRate: measured, rate: set } = status;
    const isSameRun = seconds >= (samples.current.at(-1)?.seconds ?? 0);
    const kept = isSameRun
      ? samples.current.filter((sample) => sample.seconds >= seconds - SPAN_SECONDS)
      : [];
    samples.current = kept.length > 0 || measured > 0 ? [...kept, { seconds, measured, set }] : [];
    return samples.current;
  }, [status]);
}

export function Plot({ samples, rate }: { samples: Sample[]; rate: Status['rate'] }): JSX.Element {
  const top = 1.4 * Math.max(rate === 'max' ? 1 : rate, ...samples.map(({ measured }) => measured));
  const start = samples[0]?.seconds ?? 0;
  const xOf = (seconds: number): number => (100 * (seconds - start)) / SPAN_SECONDS;
  const yOf = (value: number): number => 100 - (100 * value) / top;
  const line = samples.map(({ seconds, measured }) => `${xOf(seconds)},${yOf(measured)}`).join(' ');
  const setAt = (x: number, set: Sample['set']): string[] => (set === 'max' ? [] : [`${x},${yOf(set)}`]);
  const setLine = [
    setAt(0, samples[0]?.set ?? rate),
    ...samples.map(({ seconds, set }) => setAt(xOf(seconds), set)),
    setAt(100, rate),
  ];
  return (
    <div class="plot">
      <svg viewBox="0 0 100 100" preserveAspectRatio="none" role="img" aria-label={t('home.plot')}>
        <polygon class="area" points={`0,100 ${line} ${xOf(samples.at(-1)?.seconds ?? start)},100`} />
        <polyline class="set" points={setLine.flat().join(' ')} />
        <polyline class="line" points={line} />
      </svg>
      <span>
        {t('home.setRate', {
          rate: rate === 'max' ? t('pace.max').toLowerCase() : t('unit.perSecond', { rate: showRate(rate) }),
        })}
      </span>
    </div>
  );
}
