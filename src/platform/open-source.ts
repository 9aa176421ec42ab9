import { openEventTap } from './macos/input';
import type { Sink, SourceName, TriggerSource } from './parts/trigger-source';
import { openUiohook } from './portable/uiohook';
import { openWindowsHooks } from './windows/input';
import { openXInput } from './x11/input';

const SOURCES = { xinput: openXInput, windows: openWindowsHooks, macos: openEventTap, uiohook: openUiohook };

/** For the listener thread. */
export function openSource(name: SourceName, sink: Sink): TriggerSource {
  return SOURCES[name](sink);
}
