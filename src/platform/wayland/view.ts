import type { Apps } from '../parts/apps';
import { DeviceView } from '../parts/device-view';
import type { Part } from '../parts/missing';
import type { Windows } from '../parts/windows';
import { Scene } from './kwin/scene';
import { KwinWindows } from './kwin/windows';
import { WAYLAND_APPS, WAYLAND_WINDOWS } from './limits';
import { WaylandScreen } from './screen';

/** What every Wayland back end knows: the monitors, and only on Plasma 6 the pointer and the windows. */
export class WaylandView extends DeviceView {
  private readonly scene = Scene.ifAvailable();
  readonly screen = new WaylandScreen(undefined, this.scene);
  private readonly kwin = this.scene && new KwinWindows(this.scene, this.screen);
  override readonly windows: Part<Windows> = this.kwin ?? WAYLAND_WINDOWS;
  override readonly apps: Part<Apps> = this.kwin ?? WAYLAND_APPS;

  override refresh(): void {
    this.screen.refresh();
    this.scene?.awaitCatchingUp();
  }

  override close(): void {
    this.screen.close();
  }
}
