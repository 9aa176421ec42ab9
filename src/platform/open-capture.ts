import { MacCapture } from './macos/capture';
import type { Capture, CaptureRequest } from './parts/capture';
import type { BackendName } from './parts/output';
import { NutCapture } from './portable/nut-capture';
import { ScreenCastCapture } from './wayland/portal/capture';
import { Screencopy } from './wayland/wlroots/screencopy';
import { WindowsCapture } from './windows/capture';
import { X11Capture } from './x11/capture';

const OPENERS: Readonly<Record<BackendName, (request: CaptureRequest) => Capture | Promise<Capture>>> = {
  x11: (request) => new X11Capture(request),
  windows: () => new WindowsCapture(),
  macos: () => new MacCapture(),
  nut: () => new NutCapture(),
  libei: (request) => ScreenCastCapture.open(request),
  portal: (request) => ScreenCastCapture.open(request),
  wlroots: (request) => new Screencopy(request),
};

export async function openCapture(backend: BackendName, request: CaptureRequest): Promise<Capture> {
  return await OPENERS[backend](request);
}
