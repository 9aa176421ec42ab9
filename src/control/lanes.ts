import { MOST_SEATS } from '../engine/floor';
import type { GuardWish } from '../engine/guard';
import type { PauseReason } from '../engine/pause-reasons';
import type { Profile } from '../profile/profile';
import type { Lane } from './lane';
import { arrange } from './together';

/** A lane for the main profile, and one for each that runs alongside. */
export class Lanes {
  readonly main: Lane;
  private readonly beside = new Map<string, Lane>();
  /** Also those that are still closing. */
  private readonly seats = new Map<Lane, number>();
  private guard: GuardWish | undefined;
  private readonly heldBack = new Map<object, PauseReason | undefined>();

  constructor(private readonly openLane: (seat: number) => Lane) {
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
    return [...this.seats.keys()];
  }

  named(name: string): Lane | undefined {
    return this.beside.get(name) ?? (this.main.name === name ? this.main : undefined);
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
    }
  }

  load(guard = this.guard): void {
    this.guard = guard;
    for (const lane of this.occupied) lane.load({ guard, isShared: this.beside.size > 0 });
  }

  holdBack(asker: object, reason: PauseReason | undefined): void {
    if (this.heldBack.get(asker) === reason) return;
    this.heldBack.set(asker, reason);
    for (const lane of this.armed) this.tellHeldBack(lane);
  }

  private tellHeldBack(lane: Lane): void {
    lane.parts.engine.state.heldBackFor = [...this.heldBack.values()].find(Boolean);
  }

  private open(): Lane {
    const taken = [...this.seats.values()];
    const seat = Array.from({ length: MOST_SEATS }, (_, index) => index + 1).find(
      (each) => !taken.includes(each),
    );
    if (!seat) throw new Error('Too many profiles are still being put away; try again in a moment.');
    const lane = this.openLane(seat);
    this.seats.set(lane, seat);
    this.tellHeldBack(lane);
    return lane;
  }

  private async close(lane: Lane): Promise<void> {
    lane.stop('switched');
    await lane.settled();
    await lane.parts.engine.close();
    this.seats.delete(lane);
  }
}
