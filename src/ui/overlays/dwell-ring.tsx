import type { JSX } from 'preact';
import type { DwellClick } from '../../profile/profile';
import { t } from '../../text/current';
import { useLive } from '../bridge';

function markOf(click: DwellClick): string {
  if (click === 'right' || click === 'middle') return t(`dwell.letter.${click}`);
  return { left: '', double: '2×', drag: '↔', 'scroll-up': '↑', 'scroll-down': '↓' }[click];
}

export function Ring(): JSX.Element {
  const dwell = useLive()?.status.dwell;
  return (
    <svg class="ring" viewBox="0 0 40 40" role="img" aria-label={t('dwell.ring')}>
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
        {dwell && markOf(dwell.next)}
      </text>
    </svg>
  );
}
