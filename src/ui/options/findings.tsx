import type { JSX } from 'preact';
import type { Finding } from '../../ipc/contract';
import { t } from '../../text/current';
import type { Worded } from '../../text/translator';

const MARKS = { ok: '✓', note: '!', problem: '✕' };

export function Findings({ findings }: { findings: Worded<Finding>[] }): JSX.Element {
  return (
    <ul class="findings">
      {findings.map(({ topic, level, text }) => (
        <li key={topic + text}>
          <span class={level} role="img" aria-label={t(`doctor.level.${level}`)}>
            {MARKS[level]}
          </span>
          <b>{topic}</b>
          <span>{text}</span>
        </li>
      ))}
    </ul>
  );
}
