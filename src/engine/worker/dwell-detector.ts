import { distance, type Point } from '../../profile/points';

/** Tells when the pointer has moved and then come to rest. The clock is the caller's. */
export class DwellDetector {
  private restingSince: number | undefined;

  constructor(private anchor: Point) {}

  /** How much of the dwell time has passed, from 0 to 1. It stays 0 until the pointer has left its first place. */
  progress(pointer: Point, now: number, settings: { dwellTime: number; dwellRadius: number }): number {
    if (distance(pointer, this.anchor) > settings.dwellRadius) {
      this.anchor = pointer;
      this.restingSince = now;
    }
    return this.restingSince === undefined ? 0 : Math.min(1, (now - this.restingSince) / settings.dwellTime);
  }
}
