import { DeviceView } from '../parts/device-view';
import { WAYLAND_WINDOWS } from './limits';
import { WaylandScreen } from './screen';

/** What every Wayland back end knows: the monitors, and nothing of windows. */
export class WaylandView extends DeviceView {
  readonly screen = new WaylandScreen();
  override readonly windows = WAYLAND_WINDOWS;

  override refresh(): void {
    this.screen.refresh();
  }
}
