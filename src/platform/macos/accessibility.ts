import { say } from '../../text/words';
import { lazy } from '../native-library';
import { openFramework } from './frameworks';

const isProcessTrusted = lazy(() =>
  openFramework('ApplicationServices')<() => boolean>('bool AXIsProcessTrusted()'),
);

/** Without the Accessibility permission, macOS drops posted input and reports nothing. */
export function hasAccessibilityPermission(): boolean {
  return isProcessTrusted()();
}

export const NO_ACCESSIBILITY = say('macos.notAllowed');
