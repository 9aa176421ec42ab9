import { inEnglish } from '../../text/translator';
import type { Words } from '../../text/words';
import { type Finding, formatFinding } from '../finding';

/** `--self-test` prints this, so its keys are public. */
export interface SelfTestReport {
  event: 'selftest';
  ok: boolean;
  /** Why it ended before its last check, if it did. */
  reason: Words | null;
  seconds: number;
  /** Versions, the desktop and the back end. Nothing of the user's own. */
  about: Record<string, string>;
  checks: Finding[];
}

/** For a person to read, and to paste into a bug report. */
export function reportAsText({ ok, reason, seconds, about, checks }: SelfTestReport): string {
  return [
    `Staccato's self-test ${ok ? 'passed' : 'failed'} in ${seconds} s.${reason ? ` ${inEnglish(reason)}` : ''}`,
    Object.entries(about)
      .map(([name, value]) => `${name}: ${value}`)
      .join('; '),
    ...checks.map(formatFinding),
  ].join('\n');
}
