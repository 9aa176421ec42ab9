import type { JSX } from 'preact';
import type { DwellClick } from '../../profile/profile';
import { useLive } from '../bridge';

const MARKS: Readonly<Record<DwellClick, string>> = {
  left: '',
  double: '2×',
  right: 'R',
  drag: '↔',
  middle: 'M',
  'scroll-up': '↑',
  'scroll-down': '↓',
};

export function Ring(): JSX.Element {
  const dwell = useLive()?.status.dwell;
  return (
    <svg class="ring" viewBox="0 0 40 40" role="img" aria-label="Time until the click">
      <circle class="face" cx="20" cy="20" r="20" />
      <circle class="track" cx="20" cy="20" r="14" />
      <circle
        class="progress"
        cx="20"
        cy="20"
        r="14"
        pathLength="1"
        stroke-dasharray={`${dwell?.progress ?? 0} 1`}
      />
      <text x="20" y="24">
        {dwell && MARKS[dwell.next]}
      </text>
    </svg>
  );
}
