import type { GuardOptions } from '../engine/main/guard';
import { MOST_LANES } from '../engine/shared/input-mutex';
import type { PauseReason } from '../engine/shared/pause-reasons';
import type { Triggers } from '../platform/parts/triggers';
import { outputsOf } from '../profile/effects';
import { Failure } from '../profile/errors';
import type { Profile } from '../profile/profile';
import { say } from '../text/words';
import type { Lane } from './lane';
import type { RunStatus, Status } from './status';
import { arrange } from './together';

/** A lane for the main profile, and one for each that runs alongside. */
export class Lanes {
  readonly main: Lane;
  private readonly beside = new Map<string, Lane>();
  /** Every lane with its id, also those that are still closing. */
  private readonly laneIds = new Map<Lane, number>();
  private guard: GuardOptions | undefined;
  private readonly heldBack = new Map<object, PauseReason | undefined>();

  constructor(private readonly openLane: (laneId: number) => Lane) {
    this.main = this.open();
  }

  get armed(): Lane[] {
    return [this.main, ...this.beside.values()];
  }

  /** The main one has no profile while every profile runs alongside. */
  get occupied(): Lane[] {
    return this.armed.filter(({ name }) => name !== '');
  }

  get all(): Lane[] {
    return [...this.laneIds.keys()];
  }

  named(name: string): Lane | undefined {
    return this.beside.get(name) ?? (this.main.name === name ? this.main : undefined);
  }

  /** The lanes that start and stop with this profile's, its own among them. The leader comes first. */
  groupOf(name: string): Lane[] {
    const lane = this.named(name);
    const leader = lane?.leader ?? lane;
    return leader ? [leader, ...this.armed.filter((each) => each.leader === leader)] : [];
  }

  assign(profiles: ReadonlyMap<string, Profile>, selected: string): void {
    const { main, beside } = arrange(profiles, selected, this.main.name);
    for (const [name, lane] of this.beside)
      if (!beside.includes(name)) {
        this.beside.delete(name);
        void this.close(lane);
      }
    this.main.assign(main, profiles.get(main));
    for (const name of beside) {
      const lane = this.beside.get(name) ?? this.open();
      this.beside.set(name, lane);
      lane.assign(name, profiles.get(name));
      const leader = this.main.profile.together.includes(name) ? this.main : undefined;
      // Its hotkey would no longer stop it.
      if (leader !== lane.leader) lane.stop('switched');
      lane.leader = leader;
    }
  }

  load(guard = this.guard): void {
    this.guard = guard;
    for (const lane of this.occupied) {
      const others = this.occupied.filter((other) => other !== lane);
      lane.load({ guard, othersPress: others.flatMap(({ profile }) => outputsOf(profile)) });
    }
  }

  /** The status of the lane with this profile, or else of the main lane, and of the others beside it. */
  status(name: string, triggers: Pick<Triggers, 'check'>): Omit<Status, 'recordedEvents' | 'nextStart'> {
    const own = this.named(name) ?? this.main;
    const statusOf = (lane: Lane): RunStatus => {
      const hotkey = triggers.check((lane.leader ?? lane).profile.hotkey);
      return lane.status(hotkey.works ? hotkey.label : null);
    };
    return { ...statusOf(own), others: this.occupied.filter((lane) => lane !== own).map(statusOf) };
  }

  holdBack(asker: object, reason: PauseReason | undefined): void {
    if (this.heldBack.get(asker) === reason) return;
    this.heldBack.set(asker, reason);
    for (const lane of this.armed) this.tellHeldBack(lane);
  }

  private tellHeldBack(lane: Lane): void {
    lane.parts.engine.state.pauseRequestedByMain = [...this.heldBack.values()].find(Boolean);
  }

  private open(): Lane {
    const taken = [...this.laneIds.values()];
    const laneId = Array.from({ length: MOST_LANES }, (_, index) => index + 1).find(
      (each) => !taken.includes(each),
    );
    if (!laneId) throw new Failure(say('run.tooManyProfiles'));
    const lane = this.openLane(laneId);
    this.laneIds.set(lane, laneId);
    this.tellHeldBack(lane);
    return lane;
  }

  private async close(lane: Lane): Promise<void> {
    lane.stop('switched');
    await lane.settled();
    await lane.parts.engine.close();
    this.laneIds.delete(lane);
  }
}
