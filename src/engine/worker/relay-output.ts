import type { DeviceView } from '../../platform/parts/device-view';
import { Output, type OutputEvent } from '../../platform/parts/output';
import { isSymbol } from '../../profile/inputs';

/** A worker's Output where the one real sender is on the main thread. `deliver` blocks until it is done. */
export class RelayOutput extends Output {
  readonly screen: DeviceView['screen'];
  override readonly windows: DeviceView['windows'];
  override readonly apps: DeviceView['apps'];
  private events: OutputEvent[] = [];

  constructor(
    private readonly view: DeviceView,
    private readonly deliver: (events: OutputEvent[]) => void,
  ) {
    super();
    this.screen = view.screen;
    this.windows = view.windows;
    this.apps = view.apps;
  }

  override refresh(): void {
    this.view.refresh();
  }

  /** Only the main thread knows the layout, so any symbol may need Shift. */
  override modifiersOf(input: string): string[] {
    return isSymbol(input) ? ['Shift'] : [];
  }

  override close(): void {
    this.view.close();
  }

  move(x: number, y: number): void {
    this.events.push({ type: 'move', x, y });
  }

  moveBy(dx: number, dy: number): void {
    this.events.push({ type: 'moveBy', dx, dy });
  }

  toggle(input: string, down: boolean): void {
    this.events.push({ type: 'toggle', input, down });
  }

  scroll(dx: number, dy: number): void {
    this.events.push({ type: 'scroll', dx, dy });
  }

  type(character: string): void {
    this.events.push({ type: 'type', character });
  }

  flush(): void {
    if (this.events.length > 0) this.deliver(this.events.splice(0));
  }
}
