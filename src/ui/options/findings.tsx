import type { JSX } from 'preact';
import type { Finding } from '../../ipc/contract';

const LEVELS = { ok: ['✓', 'Fine'], note: ['!', 'Note'], problem: ['✕', 'Problem'] };

export function Findings({ findings }: { findings: Finding[] }): JSX.Element {
  return (
    <ul class="findings">
      {findings.map(({ topic, level, text }) => (
        <li key={topic + text}>
          <span class={level} role="img" aria-label={LEVELS[level][1]}>
            {LEVELS[level][0]}
          </span>
          <b>{topic}</b>
          <span>{text}</span>
        </li>
      ))}
    </ul>
  );
}
