import { APP_ID } from '../app-id';
import type { TrayEvents, TrayIcon, TrayItem, TrayView } from '../parts/tray';
import { Bus, type Signal } from './dbus';
import { DbusMenu, MENU_PATH } from './dbus-menu';
import { WATCHER } from './status-notifier';

const PATH = '/StatusNotifierItem';

type Pixmap = [width: number, height: number, pixels: Buffer];

/** The protocol wants alpha, red, green and blue, not premultiplied. */
function pixmapOf({ size, pixels }: TrayIcon): Pixmap {
  const plain = pixels.map((value, at) =>
    at % 4 === 3 ? value : Math.min(255, (255 * value) / (pixels[at | 3] || 1)),
  );
  return [size, size, Buffer.from(plain).swap32()];
}

/** A tray icon that we serve ourselves, for the sake of its menu. */
export class StatusNotifierItem implements TrayView {
  private pixmaps: Pixmap[] = [];
  private tooltip = '';
  private signal: Signal | undefined;

  private constructor(
    private readonly menu: DbusMenu,
    private readonly lineBreak: string,
  ) {}

  static async open(events: TrayEvents, lineBreak: string): Promise<StatusNotifierItem> {
    const bus = await Bus.open('session');
    const item = new StatusNotifierItem(new DbusMenu(events.menuShown), lineBreak);
    const watcher = { destination: WATCHER, path: '/StatusNotifierWatcher', interface: WATCHER };
    const register = (): Promise<unknown> =>
      bus.call(watcher, 'RegisterStatusNotifierItem', 's', [bus.uniqueName]).catch(() => undefined);
    await item.menu.serve(bus);
    await item.serve(bus, events);
    // The tray may come later than we do at login, and may be restarted.
    await bus.onOwnerChange(WATCHER, register);
    // A shell that crashes never says that its menu has closed.
    await bus.onOwnerChange('org.kde.plasmashell', () => events.menuShown(false));
    await register();
    return item;
  }

  setIcon(icon: TrayIcon): void {
    this.pixmaps = [pixmapOf(icon)];
    this.signal?.('NewIcon');
  }

  /** A tooltip is read as markup. */
  setTooltip(text: string): void {
    this.tooltip = text
      .replace(/[&<>]/g, (mark) => `&#${mark.charCodeAt(0)};`)
      .replaceAll('\n', this.lineBreak);
    this.signal?.('NewToolTip');
  }

  setMenu(items: TrayItem[]): void {
    this.menu.set(items);
  }

  private async serve(bus: Bus, events: TrayEvents): Promise<void> {
    const constant = (type: string, value: unknown): { type: string; get(): unknown } => ({
      type,
      get: () => value,
    });
    this.signal = await bus.serve(PATH, {
      name: 'org.kde.StatusNotifierItem',
      properties: {
        Id: constant('s', APP_ID),
        Title: constant('s', 'Staccato'),
        Category: constant('s', 'ApplicationStatus'),
        Status: constant('s', 'Active'),
        Menu: constant('o', MENU_PATH),
        ItemIsMenu: constant('b', false),
        IconPixmap: { type: 'a(iiay)', get: () => this.pixmaps },
        ToolTip: { type: '(sa(iiay)ss)', get: () => ['', [], 'Staccato', this.tooltip] },
      },
      signals: { NewIcon: {}, NewToolTip: {} },
      methods: { Activate: { in: { x: 'i', y: 'i' }, handler: () => events.activated() } },
    });
  }
}
