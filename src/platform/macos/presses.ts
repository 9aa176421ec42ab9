import { BUTTONS, type Button } from '../../profile/inputs';
import { now } from '../clock';
import { lazy } from '../native-library';
import { processMemory } from '../process-memory';
import { coreGraphics, STATE, typesOf } from './core-graphics';

/*
 * From macOS 27 on, a drag or a release is ignored unless it carries the number of its press. Every thread may have to
 * make one, so this is shared: for each button, its last press's number, and since when a run has held it.
 */
export const pressTable = lazy(() => new Float64Array(processMemory('presses', 16 * BUTTONS.length)));
const slotOf = (button: Button): number => 2 * BUTTONS.indexOf(button);

/** macOS numbers the user's presses by counting them. */
function systemCount(): number {
  const kinds = ['left', 'right', 'middle'] as const;
  return kinds.reduce((sum, button) => sum + coreGraphics().countOf(STATE.hardware, typesOf(button).down), 0);
}

/** Returns the new press's number. The system's count may not have our last presses yet. */
export function notePress(button: Button): number {
  const number = 1 + Math.max(systemCount(), ...BUTTONS.map((each) => pressTable()[slotOf(each)] ?? 0));
  pressTable().set([number, now()], slotOf(button));
  return number;
}

export function noteUsersPress(button: Button, number: number): void {
  pressTable()[slotOf(button)] = number;
}

export function noteRelease(button: Button): void {
  pressTable()[slotOf(button) + 1] = 0;
}

/** For a press that another process made, as one that was killed, the system's count is the best guess. */
export function numberOfPress(button: Button): number {
  return pressTable()[slotOf(button)] || systemCount();
}

/** A button that a run has been holding for at least this long. */
export function buttonHeldFor(ms: number): Button | undefined {
  return BUTTONS.find((button) => {
    const since = pressTable()[slotOf(button) + 1];
    return since && now() - since >= ms;
  });
}
