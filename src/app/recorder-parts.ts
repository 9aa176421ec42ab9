import type { RecorderParts } from '../control/recorder';
import type { Platform } from '../platform/open-platform';
import { isMissing } from '../platform/parts/missing';
import { openMarker } from '../sight/sight';
import { symbolsOf } from './keyboard-symbols';

export function recorderPartsOf(platform: Platform): RecorderParts {
  const { screen, output } = platform;
  return {
    pointer: () => (isMissing(screen) ? undefined : screen.pointer()),
    symbols: () => symbolsOf(platform),
    openMarker: async () => await openMarker(await output.openScreen()),
  };
}
