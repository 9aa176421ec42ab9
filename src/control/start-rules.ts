import type { Limitations } from '../platform/parts/missing';
import type { Triggers } from '../platform/parts/triggers';
import { effectsOf } from '../profile/effects';
import { endsByItself, hasFiniteTicks } from '../profile/ending';
import { causeOf, InputError } from '../profile/errors';
import type { Profile } from '../profile/profile';
import { asSentence, say, sentences } from '../text/words';
import { bindingOf, type Hotkeys } from './hotkeys';
import type { Lanes } from './lanes';
import type { Origin } from './run';
import { type Armed, checkAppKeys, checkKeysApart, checkTogether } from './together';

export interface StartRuleParts {
  triggers: Triggers;
  limitations: Limitations;
  /** Throws if the profile cannot run here and now. */
  check(profile: Profile): void;
  /** Throws if a run cannot begin, for a reason that does not end a run that is already going on. */
  checkBeginning?(profile: Profile): void;
}

/** Decides whether a profile may run: on this desktop, beside the other profiles, and with a way to stop it. */
export class StartRules {
  constructor(
    private readonly parts: StartRuleParts,
    private readonly lanes: Lanes,
    private readonly hotkeys: Pick<Hotkeys, 'appKeys'>,
  ) {}

  /** Throws, with the reason, if it may not. */
  check(armed: Armed, origin: Origin): void {
    this.checkAlone(armed, origin);
    for (const other of this.lanes.occupied.filter((lane) => lane.name !== armed.name))
      (other.isActive || other === armed.leader ? checkTogether : checkKeysApart)(armed, other);
  }

  /** Stops each run that would no longer be allowed to start. Where two clash, only one that was `edited` is to blame. */
  enforce(edited: readonly string[]): void {
    for (const lane of this.lanes.armed)
      try {
        if (lane.origin && edited.includes(lane.name)) this.check(lane, lane.origin);
        else if (lane.origin && lane.run) this.checkAlone(lane, lane.origin);
      } catch (error) {
        lane.stop('error', causeOf(error));
      }
  }

  private checkAlone(armed: Armed, origin: Origin): void {
    const { name, profile } = armed;
    this.parts.check(profile);
    if (!this.lanes.named(name)?.isActive) this.parts.checkBeginning?.(profile);
    checkAppKeys(this.hotkeys.appKeys, armed);
    // It ends with its leader's run.
    if (!armed.leader) this.checkStoppable(armed, origin);
  }

  private checkStoppable({ name, profile }: Armed, origin: Origin): void {
    const { triggers, limitations } = this.parts;
    const hotkey = triggers.check(profile.hotkey);
    const hotkeyProblem = hotkey.works ? triggers.whyNotDuring?.(bindingOf(name, profile)) : hotkey.problem;
    if (!hotkeyProblem) return;
    // A run that lasts while a key is held has no other end.
    if (hotkey.works && profile.mode === 'hold') throw new InputError(hotkeyProblem);
    if (endsByItself(profile) || profile.stopOnMove || profile.stopAtCorner) return;
    // A run that a command started can be stopped by one, unless that command is bound to a key and the run holds a modifier.
    const commandProblem = effectsOf(profile).holdsModifier && limitations.heldModifiers;
    if (origin === 'command' && !commandProblem) return;
    const cause = origin === 'command' && commandProblem ? asSentence(commandProblem) : hotkeyProblem;
    const isAlternative = origin !== 'command';
    const cure = hasFiniteTicks(profile)
      ? say('run.setCountOrDuration', { isAlternative })
      : say('run.setDuration', { isAlternative });
    throw new InputError(sentences(say('run.nothingCouldStop'), cause, cure));
  }
}
