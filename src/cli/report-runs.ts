import type { Controller } from '../control/controller';
import { describeStop } from '../control/describe';
import type { Status } from '../control/status';
import { printable } from '../profile/errors';
import type { Terminal } from './terminal';

/** Prints each start, pause and stop. With several profiles, each says whose it is. */
export function reportRuns(controller: Controller, terminal: Terminal): void {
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
      if (isNews && pausedBy) say(name, { event: 'paused', reason: pausedBy }, `Paused: ${why}.`);
      else if (isNews) say(name, { event: 'resumed' }, 'Resumed.');
    }
  });
  controller.on('stopped', (ending, profile) =>
    say(
      profile,
      { event: 'stopped', ...ending },
      describeStop(ending, controller.profiles.get(profile)?.background),
    ),
  );
}
