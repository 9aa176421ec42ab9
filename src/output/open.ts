import { NutOutput } from './nut';
import type { BackendName, Output } from './output';
import { WindowsOutput } from './windows';
import { X11Output } from './x11';

/** The calling thread's own Output; undefined for a back end that has a single Sender instead. */
export function openOutput(backend: BackendName): Output | undefined {
  if (backend === 'x11') return new X11Output();
  if (backend === 'windows') return new WindowsOutput();
  return backend === 'nut' ? new NutOutput() : undefined;
}
