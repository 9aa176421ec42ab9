import { lazy } from '../native-library';
import { openFramework } from './frameworks';

const isProcessTrusted = lazy(() =>
  openFramework('ApplicationServices')<() => boolean>('bool AXIsProcessTrusted()'),
);

/** Without the Accessibility permission, macOS drops posted input and reports nothing. */
export function hasAccessibilityPermission(): boolean {
  return isProcessTrusted()();
}

export const NO_ACCESSIBILITY =
  'macOS has not allowed Staccato to control the computer. Turn it on (or your terminal, for `staccato run`) in System Settings > Privacy & Security > Accessibility. If it is on there already, as after an update, remove it and add it again.';
