import { Schedule } from '../engine/schedule';
import type { SharedState } from '../engine/shared-state';
import { now } from '../platform/clock';
import { tidy } from '../profile/units';
import { RateMeter } from './rate-meter';
import type { Ending, Status } from './status';

/** Reads one run's progress from the shared state. */
export class RunFigures {
  private readonly meter = new RateMeter();

  constructor(private readonly state: SharedState) {}

  totals(): Omit<Ending, 'reason'> {
    const { state } = this;
    const seconds = tidy(Math.max(0, this.elapsedMs()) / 1000);
    return {
      clicks: state.get('clicks'),
      ticks: state.get('ticks'),
      dropped: new Schedule(state.schedule).dropped,
      seconds,
    };
  }

  live(): Pick<Status, 'measuredRate' | 'startsIn'> {
    const elapsed = this.elapsedMs();
    const rate = this.meter.measure(this.state.get('ticks'), this.state.get('lastTickAt'), elapsed);
    return { measuredRate: Number(rate.toPrecision(6)), startsIn: tidy(Math.max(0, -elapsed) / 1000) };
  }

  private elapsedMs(): number {
    return now() - this.state.get('startAt');
  }
}
