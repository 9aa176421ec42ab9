/* The status in English, for the terminal. */

import { printable } from '../profile/errors';
import { numberFormat } from '../text/formatters';
import { digitsOfRate } from '../text/numbers';
import { english, inEnglish } from '../text/translator';
import {
  describeEnding,
  describeNextStart,
  describeRowReached,
  type Ending,
  formatClock,
  formatCount,
  formatCountdown,
  type RunStatus,
  type Status,
} from './status';

const formatRate = (rate: number): string => numberFormat('en', digitsOfRate(rate)).format(rate);

export function describeStop(ending: Ending, isBackground = false): string {
  const dropped = ending.dropped > 0 ? `; ${formatCount(ending.dropped, 'tick')} dropped` : '';
  const row = ending.row
    ? ` ${inEnglish(describeRowReached(ending))} To go on from there: --from-row ${ending.row}`
    : '';
  return `${inEnglish(describeEnding(ending))} ${formatCount(ending.clicks, 'click')}${isBackground ? ' sent' : ''} in ${ending.seconds.toFixed(1)} s${dropped}.${row}`;
}

/** One line for each armed profile. */
export function describeStatus(status: Status): string {
  if (status.state === 'recording') return `● Recording: ${formatCount(status.recordedEvents, 'event')}`;
  const nameOf = ({ profile }: RunStatus): string =>
    status.others.length > 0 ? `${printable(profile)}: ` : '';
  const lines = [status, ...status.others].map((each) => nameOf(each) + describeRun(each));
  return lines.concat(english.wordAll(describeNextStart(status)) ?? []).join('\n');
}

function describeRun(status: RunStatus): string {
  const { state, rate, dwell, last, why, note, step, background } = english.wordAll(status);
  const progress = `${status.row ? `row ${status.row}, ` : ''}${formatCount(status.clicks, 'click')}${background ? ' sent' : ''}, ${formatClock(status.seconds)}`;
  if (status.paused) return `Paused: ${why}. ${progress}`;
  if (status.startsIn > 0)
    return `Starting in ${formatCountdown(status.startsIn)}${status.startsIn < 60 ? ' s' : ''}: ${why}`;
  if (why) return `Waiting: ${why}.${state === 'running' ? ` ${progress}` : ''}`;
  if (state === 'waiting') return 'Starting.';
  if (state === 'idle') return `Idle.${last ? ` ${describeStop(last, background)}` : ''}`;
  if (dwell)
    return `Dwelling [${'#'.repeat(Math.floor(dwell.progress * 10)).padEnd(10)}] next: ${dwell.next}, ${progress}`;
  // Steps take their own time, so a rate says little about them.
  if (step !== null) return `Running: step ${step}, ${progress}${note ? `; ${note}` : ''}`;
  return `Running: ${formatRate(status.measuredRate)}/s (set: ${rate === 'max' ? rate : formatRate(rate)}), ${progress}${note ? `; ${note}` : ''}`;
}
