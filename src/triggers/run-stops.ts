import { SharedState } from '../engine/shared/shared-state';
import type { StopReason } from '../engine/shared/stop-reasons';
import { now } from '../platform/clock';
import type { Edge, TriggerSource } from '../platform/parts/trigger-source';
import type { Arming, Binding } from '../platform/parts/triggers';
import { SecondRoute } from './second-route';

/** A run's own input comes back to a living hook at once. */
const ECHO_MS = 300;

/** The listener's ways to stop the runs: directly, and where the system can silence it, by a second route for each. */
export class RunStops {
  private states = new Map<string, SharedState>();
  private companions = new Map<string, SharedState[]>();
  private readonly routes = new Map<string, SecondRoute>();
  /** Runs that repeat their hotkey, whose state says nothing about the user, with their clicks at the last look. */
  private repeating: { binding: Binding; clicks: number }[] = [];
  private echoedAt = 0;

  constructor(
    private readonly source: TriggerSource,
    private readonly onUnheardStop: (binding: Binding, down: boolean) => void,
  ) {}

  arm({ bindings, muted }: Arming): void {
    this.states = new Map(
      bindings.flatMap(({ profile, state }) => (state ? [[profile, new SharedState(state)] as const] : [])),
    );
    this.companions = new Map(
      bindings.flatMap(({ profile, companions }) =>
        companions ? [[profile, companions.map((each) => new SharedState(each))] as const] : [],
      ),
    );
    const running = this.source.lifeline ? bindings.filter(({ isRunning }) => isRunning) : [];
    this.repeating = running
      .filter(({ repeats }) => repeats)
      .map((binding) => ({ binding, clicks: this.clicksOf(binding) }));
    const watched = new Map(
      running.filter(({ repeats }) => !repeats).map((binding) => [binding.profile, binding]),
    );
    for (const profile of watched.keys())
      if (!this.routes.has(profile)) this.routes.set(profile, this.openRoute());
    for (const [profile, route] of this.routes) route.watch(watched.get(profile), muted);
  }

  /** Returns whether that stopped a run. */
  stop({ profile }: Binding, down: boolean): boolean {
    const reason = down ? 'hotkey' : 'released';
    const hasStopped = this.states.get(profile)?.stop(reason) === true;
    for (const state of this.companions.get(profile) ?? []) state.stop(reason);
    return hasStopped;
  }

  stopAll(reason: StopReason): void {
    for (const state of [...this.states.values(), ...this.companions.values()].flat()) state.stop(reason);
  }

  reconcile(heard: Edge): Edge {
    let edge = heard;
    for (const route of this.routes.values()) edge = route.reconcile(edge);
    return edge;
  }

  /** The system itself has matched the first running profile's hotkey. */
  notice({ bindings }: Arming): void {
    this.routes.get(bindings.find(({ isRunning }) => isRunning)?.profile ?? '')?.notice();
  }

  echo(): void {
    this.echoedAt = now();
  }

  poll(): void {
    for (const route of this.routes.values()) route.poll();
    for (const run of this.repeating) {
      const before = run.clicks;
      run.clicks = this.clicksOf(run.binding);
      // The release would not be heard either.
      if (run.clicks > before && now() - this.echoedAt > ECHO_MS) this.stopUnheard(run.binding, false);
    }
  }

  private clicksOf({ profile }: Binding): number {
    return this.states.get(profile)?.progress.get('clicks') ?? 0;
  }

  private stopUnheard(binding: Binding, down: boolean): boolean {
    if (!this.stop(binding, down)) return false;
    this.onUnheardStop(binding, down);
    this.source.lifeline?.renew();
    return true;
  }

  private openRoute(): SecondRoute {
    const { source } = this;
    return new SecondRoute({
      codeOf: (input) => source.codeOf(input),
      stateOf: (code) => source.lifeline?.stateOf(code) ?? 'up',
      now,
      stop: (binding, down) => this.stopUnheard(binding, down),
    });
  }
}
