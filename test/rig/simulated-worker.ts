import { onTestFinished, vi } from 'vitest';
import { Planner } from '../../src/engine/main/planner';
import { SHARED_INPUT_BYTES, SharedInput } from '../../src/engine/shared/shared-input';
import { SharedState } from '../../src/engine/shared/shared-state';
import { assembleWorker } from '../../src/engine/worker/assemble';
import { now } from '../../src/platform/clock';
import { host } from '../../src/platform/host';
import { Output } from '../../src/platform/parts/output';
import { applyPatch } from '../../src/profile/fields';
import { DEFAULT_PROFILE } from '../../src/profile/profile';

/** Reading the clock takes this long, so that a spin comes to an end. */
const READING_MS = 0.0005;

/** Notes each event with the run's time at which it was flushed. */
class NotedOutput extends Output {
  place = { x: 500, y: 500 };
  readonly screen = {
    pointer: () => this.place,
    primarySize: () => ({ width: 1000, height: 1000 }),
    contains: (x, y) => Math.min(x, y) >= 0 && Math.max(x, y) < 1000,
  };
  readonly sent = [];
  private pending = [];

  constructor(private readonly elapsed) {
    super();
  }

  move(x, y) {
    this.place = { x, y };
    this.pending.push(`move ${x},${y}`);
  }

  moveBy(dx, dy) {
    this.place = { x: this.place.x + dx, y: this.place.y + dy };
    this.pending.push(`move by ${dx},${dy}`);
  }

  toggle(input, down) {
    this.pending.push(`${down ? 'down' : 'up'} ${input}`);
  }

  scroll(dx, dy) {
    this.pending.push(`scroll ${dx},${dy}`);
  }

  type(character) {
    this.pending.push(`type ${character}`);
  }

  flush() {
    for (const event of this.pending.splice(0)) this.sent.push(`${Math.round(this.elapsed())} ${event}`);
  }
}

/**
 * A worker's real parts on the test's own thread, in a run that has just started. Time is simulated: a sleep moves the
 * clock on at once, up to the next thing that `at` has planned, which stands for what another thread does meanwhile.
 */
export function simulatedWorker(patch = {}, { othersPress = [], delayMs = 0 } = {}) {
  let time = process.uptime() * 1000;
  const planned = [];
  const [realUptime, realWait] = [process.uptime, Atomics.wait];
  // Not vitest's spies, which would remember each of millions of calls.
  process.uptime = () => {
    time += READING_MS;
    return time / 1000;
  };
  Atomics.wait = (words, index, value, timeoutMs = Number.POSITIVE_INFINITY) => {
    const wakeAt = elapsed() + timeoutMs;
    const hasSlept = Atomics.load(words, index) === value;
    while (Atomics.load(words, index) === value) {
      const next = planned[0]?.ms <= wakeAt ? planned.shift() : undefined;
      if (!next && wakeAt === Number.POSITIVE_INFINITY) throw new Error('The worker would sleep for ever.');
      time += Math.max(0, (next?.ms ?? wakeAt) - elapsed());
      if (!next) return 'timed-out';
      next.action();
    }
    return hasSlept ? 'ok' : 'not-equal';
  };
  // The system's precise sleep is a real one, which the simulated clock cannot skip.
  const sharpening = vi.spyOn(host, 'sharpenTimers').mockReturnValue(undefined);
  onTestFinished(() => {
    sharpening.mockRestore();
    process.uptime = realUptime;
    Atomics.wait = realWait;
  });

  const state = new SharedState();
  const elapsed = () => now() - state.progress.get('startAt');
  const planner = new Planner({ batchEvents: 64, maxRate: null });
  let profile = applyPatch(DEFAULT_PROFILE, patch);
  let plan = planner.plan(profile, { othersPress });
  const memory = new SharedArrayBuffer(SHARED_INPUT_BYTES);
  const [system, announce] = [new NotedOutput(elapsed), vi.fn()];
  const sharedInput = new SharedInput(1, memory);
  const parts = assembleWorker({ state, index: 0, system, sharedInput, currentPlan: () => plan, announce });
  state.start(now() + delayMs);
  return {
    ...parts,
    state,
    system,
    announce,
    sharedInput,
    otherLane: new SharedInput(2, memory),
    plan: () => plan,
    elapsed: () => Math.round(elapsed()) + 0,
    at(ms, action) {
      planned.push({ ms, action });
      planned.sort((a, b) => a.ms - b.ms);
    },
    /** The worker is kept from the processor for this long. */
    stall(ms) {
      time += ms;
    },
    edit(change) {
      profile = applyPatch(profile, change);
      plan = planner.plan(profile, { othersPress });
      state.workers.planVersion++;
    },
    /** Plays the run to its end, and returns what it sent. */
    play() {
      while (!parts.loop.takeTurn());
      return system.sent;
    },
  };
}
