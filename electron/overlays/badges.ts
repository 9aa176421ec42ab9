import type { Workspace } from '../../src/app/workspace';
import type { Limitations } from '../../src/platform/parts/missing';
import type { Pages } from '../pages/pages';
import type { DwellBar } from './dwell-bar';
import { atSide, Overlay } from './overlay';

const RECORDING = { width: 380, height: 40 };
const RUN = { width: 420, height: 30 };
const BELOW_DWELL_BAR_PX = 60;

/** A recording always has a badge at the top of the screen, and a run has one if the user wants it. */
export function showBadges(
  pages: Pages,
  workspace: Workspace,
  dwell: DwellBar,
  limitations: Limitations,
): void {
  const recording = new Overlay(pages, 'recording');
  const run = new Overlay(pages, 'badge');
  workspace.on('changed', () => {
    const { isRecording, isActive } = workspace.controller;
    const { badge, dwellBar } = workspace.settings.values;
    const inset = dwell.isShown && dwellBar === 'top' ? BELOW_DWELL_BAR_PX : 0;
    if (isRecording) recording.showAt(atSide('top', RECORDING, inset));
    else recording.close();
    if (!badge || limitations.badge) run.close();
    else if (isActive) run.showAt(atSide('top', RUN, inset));
    else run.hide();
  });
}
