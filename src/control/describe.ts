import { describeEnding, type Ending, formatClock, formatCount, formatRate, type Status } from './status';

export function describeStop(ending: Ending): string {
  const dropped = ending.dropped > 0 ? `; ${formatCount(ending.dropped, 'tick')} dropped` : '';
  return `${describeEnding(ending)} ${formatCount(ending.clicks, 'click')} in ${ending.seconds.toFixed(1)} s${dropped}.`;
}

export function describeStatus(status: Status): string {
  const { state, rate, dwell, last, why } = status;
  const progress = `${formatCount(status.clicks, 'click')}, ${formatClock(status.seconds)}`;
  if (state === 'recording') return `● Recording: ${formatCount(status.recordedEvents, 'event')}`;
  if (status.paused) return `Paused: ${why}. ${progress}`;
  if (status.startsIn > 0) return `Starting in ${Math.ceil(status.startsIn)} s: ${why}`;
  if (why) return `Waiting: ${why}.${state === 'running' ? ` ${progress}` : ''}`;
  if (state === 'waiting') return 'Starting.';
  if (state === 'idle') return `Idle.${last ? ` ${describeStop(last)}` : ''}`;
  if (dwell)
    return `Dwelling [${'#'.repeat(Math.floor(dwell.progress * 10)).padEnd(10)}] next: ${dwell.next}, ${progress}`;
  return `Running: ${formatRate(status.measuredRate)}/s (set: ${rate === 'max' ? rate : formatRate(rate)}), ${progress}`;
}
