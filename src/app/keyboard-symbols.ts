import type { Platform } from '../platform/open-platform';
import type { Symbols } from '../profile/gestures/gesture';
import { symbolsOn, US_SYMBOLS } from '../profile/gestures/symbols';

export function symbolsOf(platform: Pick<Platform, 'output'>): Symbols {
  try {
    return symbolsOn(platform.output.view());
  } catch {
    // A desktop with no keyboard.
    return US_SYMBOLS;
  }
}
