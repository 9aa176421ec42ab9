import { lazy, openLibrary } from '../native-library';

const FRAMEWORK = '/System/Library/Frameworks/ApplicationServices.framework/ApplicationServices';

const isProcessTrusted = lazy(() => openLibrary(FRAMEWORK)<() => boolean>('bool AXIsProcessTrusted()'));

/** Without the Accessibility permission, macOS drops posted input and reports nothing. */
export function hasAccessibilityPermission(): boolean {
  return isProcessTrusted()();
}
