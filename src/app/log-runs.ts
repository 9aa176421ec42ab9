import type { Controller } from '../control/controller';
import type { Platform } from '../platform/open-platform';
import { isMissing } from '../platform/parts/missing';
import { toPatch } from '../profile/fields';
import { actionOf, describePace } from '../profile/profile';
import { withoutUserInput } from '../profile/redaction';
import { logLine } from '../storage/log';
import { inEnglish } from '../text/translator';

/** Logs the desktop, and each start and stop. Of a profile it gives the names of the fields that are set, and no values. */
export function logRuns(controller: Controller, { session, output, input }: Platform): void {
  const desktop = [session.name, process.env.XDG_CURRENT_DESKTOP].filter(Boolean).join(' ');
  logLine(
    `Desktop: ${desktop}; output: ${output.backend.name}; hotkeys: ${isMissing(input) ? 'none' : input.label}`,
  );
  // Numbers stand in for the profiles' names, which may be those of windows.
  const numbers = new Map<string, number>();
  const labelOf = (name: string): string => {
    if (!numbers.has(name)) numbers.set(name, numbers.size + 1);
    return `profile ${numbers.get(name)}`;
  };
  controller.on('started', (name) => {
    const lane = controller.lanes.named(name);
    if (!lane) return;
    const { playing, run } = lane;
    const fields = Object.keys(toPatch(playing)).join(', ') || 'none';
    logLine(
      `Started ${labelOf(name)} by ${run?.origin}: ${actionOf(playing)}, ${inEnglish(describePace(playing))}; fields set: ${fields}`,
    );
  });
  controller.on('missed', (message, name) =>
    logLine(`Missed ${labelOf(name)}: ${withoutUserInput(message)}`),
  );
  controller.on('stopped', ({ reason, clicks, dropped, seconds, message, row }, name) => {
    const detail = message ? `. ${withoutUserInput(message)}` : '';
    logLine(
      `Stopped ${labelOf(name)}: ${reason}; ${clicks} clicks in ${seconds} s, ${dropped} dropped${row ? `; row ${row} was not finished` : ''}${detail}`,
    );
  });
}
