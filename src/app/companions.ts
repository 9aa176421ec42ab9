import { checkTogether } from '../control/together';
import { InputError } from '../profile/errors';
import { LIMITS } from '../profile/limits';
import type { Profile } from '../profile/profile';
import { say } from '../text/words';
import type { Workspace } from './workspace';

/** "Also do this": a new profile that starts and stops with the selected one, and keeps to the same programs. */
export function addCompanion(workspace: Workspace, wish: string, action: Profile): void {
  const { controller, library } = workspace;
  const selected = controller.selected;
  const leader = controller.lanes.groupOf(selected)[0] ?? controller.lanes.main;
  const { onlyIn, notIn, pauseZone, together } = leader.profile;
  if (together.length >= LIMITS.alongside)
    throw new InputError(say('app.tooManyActions', { most: LIMITS.alongside }));
  const name = library.freeName(wish);
  const profile = { ...action, onlyIn, notIn, pauseZone };
  checkTogether({ name, profile, leader }, leader);
  workspace.edit({ together: [...together, name] }, leader.name);
  workspace.add(name, profile);
  workspace.select(selected);
}
