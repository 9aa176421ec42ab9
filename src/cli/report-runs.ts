import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Controller } from '../control/controller';
import { describeStop } from '../control/describe';
import { describeNextStart, type Status } from '../control/status';
import { printable } from '../profile/errors';
import { inEnglish } from '../text/translator';
import { asSentence } from '../text/words';
import { fromDataUrl } from '../vision/picture-file';
import type { Terminal } from './terminal';

/** A terminal cannot show a picture, so it names a file. Undefined if that cannot be written. */
function saveMissingPicture(url: string, home: string): string | undefined {
  const path = join(
    home,
    `missing-picture.${url.startsWith('data:image/jpeg') ? 'jpg' : url.startsWith('data:image/bmp') ? 'bmp' : 'png'}`,
  );
  try {
    writeFileSync(path, fromDataUrl(url), { mode: 0o600 });
    return path;
  } catch {
    return undefined;
  }
}

/** Prints the next start whenever that changes, and each start that was left out. */
export function reportSchedule(controller: Controller, terminal: Terminal): void {
  let said = 'null';
  const report = (): void => {
    const status = controller.status();
    if (JSON.stringify(status.nextStart) === said) return;
    said = JSON.stringify(status.nextStart);
    if (status.nextStart)
      terminal.say({ event: 'scheduled', ...status.nextStart }, asSentence(describeNextStart(status) ?? ''));
  };
  controller
    .on('changed', report)
    .on('missed', (message, profile) => terminal.say({ event: 'missed', message, profile }, message));
  report();
}

/** Prints each start, pause and stop. With several profiles, each says whose it is. */
export function reportRuns(controller: Controller, terminal: Terminal, home: string): void {
  const say = (profile: string, event: { event: string; [detail: string]: unknown }, text: string): void => {
    if (controller.profiles.size === 1) terminal.say(event, text);
    else terminal.say({ ...event, profile }, `${printable(profile)}: ${text}`);
  };
  const pauses = new Map<string, Status['pausedBy']>();
  controller.on('started', (profile) => say(profile, { event: 'started' }, 'Started.'));
  controller.on('changed', () => {
    for (const { name, isActive } of controller.lanes.armed) {
      const { pausedBy, why } = controller.status(name);
      const isNews = pausedBy !== (pauses.get(name) ?? null) && isActive;
      pauses.set(name, pausedBy);
      if (isNews && pausedBy)
        say(name, { event: 'paused', reason: pausedBy }, `Paused: ${inEnglish(why ?? '')}.`);
      else if (isNews) say(name, { event: 'resumed' }, 'Resumed.');
    }
  });
  controller.on('stopped', (ending, profile) => {
    const url = ending.step && controller.lanes.named(profile)?.parts.engine.lastAwaitedPicture();
    const picture = url ? saveMissingPicture(url, home) : undefined;
    const text = describeStop(ending, controller.profiles.get(profile)?.background);
    say(
      profile,
      { event: 'stopped', ...ending, ...(picture && { picture }) },
      picture ? `${text} The picture is in ${picture}` : text,
    );
  });
}
