import { DeviceView } from '../parts/device-view';
import { WAYLAND_WINDOWS } from './limits';
import { WaylandScreen } from './screen';

/** What every Wayland back end knows: the monitors, and nothing of windows. */
export class WaylandView extends DeviceView {
  readonly screen = new WaylandScreen();
  override readonly windows = WAYLAND_WINDOWS;

  override readonly apps = { missing: "Wayland does not tell a program about other programs' windows" };

  override refresh(): void {
    this.screen.refresh();
  }

  override close(): void {
    this.screen.close();
  }
}
