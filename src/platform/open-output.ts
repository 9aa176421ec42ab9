import { MacOutput } from './macos/output';
import type { DeviceView } from './parts/device-view';
import type { BackendName, Output } from './parts/output';
import { NutOutput } from './portable/nut';
import { WaylandView } from './wayland/view';
import { WindowsOutput } from './windows/output';
import { X11Output } from './x11/output';

/** For a worker whose output is relayed. */
export function openRelayedView(): DeviceView {
  return new WaylandView();
}

/** The calling thread's own Output; undefined for a back end that has a single Sender instead. */
export function openOutput(backend: BackendName): Output | undefined {
  if (backend === 'x11') return new X11Output();
  if (backend === 'windows') return new WindowsOutput();
  if (backend === 'macos') return new MacOutput();
  return backend === 'nut' ? new NutOutput() : undefined;
}

/** For a thread that only looks. */
export function openView(backend: BackendName): DeviceView {
  return openOutput(backend) ?? openRelayedView();
}
