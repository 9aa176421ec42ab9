import { Failure, quote } from '../profile/errors';
import type { Profile } from '../profile/profile';
import { say } from '../text/words';
import type { Lanes } from './lanes';

/** What a schedule can see and do of the controller. */
interface Scheduled {
  readonly lanes: Pick<Lanes, 'named' | 'main'>;
  readonly selected: string;
  readonly profiles: ReadonlyMap<string, Profile>;
  readonly isRecording: boolean;
  setProfiles(profiles: ReadonlyMap<string, Profile>, selected: string): void;
  start(origin: 'schedule', name: string): void;
}

/**
 * Starts a profile without disturbing what the user is doing. One that is not armed is selected for the length of its
 * run, so that its hotkey stops it, and then the user's choice comes back.
 */
export function startOnSchedule(controller: Scheduled, name: string): void {
  const { lanes, selected } = controller;
  const [lane, main] = [lanes.named(name), lanes.main.name];
  if (lane?.isActive) throw new Failure(say('run.lastRunStill'));
  if (!lane && lanes.main.isActive)
    throw new Failure(say('run.wasRunning', { name: quote(lanes.main.name) }));
  if (controller.isRecording) throw new Failure(say('run.recordingGoing'));
  const restore = (): void => {
    if (controller.selected !== name || lanes.main.isActive || controller.isRecording) return;
    // The two differ if the selected one runs alongside.
    for (const earlier of new Set([main, selected]))
      if (controller.profiles.has(earlier)) controller.setProfiles(controller.profiles, earlier);
  };
  try {
    controller.start('schedule', name);
  } catch (error) {
    if (!lane) restore();
    throw error;
  }
  if (!lane) lanes.main.once('stopped', () => setImmediate(restore));
}
