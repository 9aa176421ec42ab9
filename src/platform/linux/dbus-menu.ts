import type { TrayItem } from '../parts/tray';
import type { Bus, Options, Signal } from './dbus';

export const MENU_PATH = '/Menu';
const ROOT = 0;
/** An item's id is its place, so that the desktop updates a menu and does not build it anew. */
const IDS_FOR_EACH_SUBMENU = 10_000;

const childId = (parent: number, index: number): number => parent * IDS_FOR_EACH_SUBMENU + index + 1;

/** All of them each time, since KDE keeps the old value of one that is left out. */
function propertiesOf({ type, label = '', enabled = true, checked, submenu }: TrayItem): [string, unknown][] {
  const properties: Options = {
    type: ['s', type === 'separator' ? type : 'standard'],
    // Here it is the underscore that marks a shortcut.
    label: ['s', label.replaceAll('&&', '&').replaceAll('_', '__')],
    enabled: ['b', enabled],
  };
  if (type === 'radio' || type === 'checkbox') {
    properties['toggle-type'] = ['s', type === 'radio' ? type : 'checkmark'];
    properties['toggle-state'] = ['i', Number(checked === true)];
  }
  if (submenu) properties['children-display'] = ['s', 'submenu'];
  return Object.entries(properties);
}

/** A tray menu of two levels, served as com.canonical.dbusmenu. */
export class DbusMenu {
  private readonly items = new Map<number, TrayItem>([[ROOT, { submenu: [] }]]);
  private revision = 0;
  private signal: Signal | undefined;

  constructor(private readonly onShown: (isShown: boolean) => void) {}

  async serve(bus: Bus): Promise<void> {
    this.signal = await bus.serve(MENU_PATH, {
      name: 'com.canonical.dbusmenu',
      properties: {
        Version: { type: 'u', get: () => 3 },
        Status: { type: 's', get: () => 'normal' },
      },
      signals: { LayoutUpdated: { args: { revision: 'u', parent: 'i' } } },
      methods: {
        GetLayout: {
          in: { id: 'i', depth: 'i', names: 'as' },
          out: { revision: 'u', layout: '(ia{sv}av)' },
          handler: ({ id, depth }: { id: number; depth: number }) => {
            if (id === ROOT && depth === 1) setImmediate(() => this.offerSubmenus());
            return { revision: this.revision, layout: this.layoutOf(id, depth) };
          },
        },
        GetGroupProperties: {
          in: { ids: 'ai', names: 'as' },
          out: { properties: 'a(ia{sv})' },
          handler: ({ ids }: { ids: number[] }) =>
            ids.map((id) => [id, propertiesOf(this.items.get(id) ?? {})]),
        },
        AboutToShow: { in: { id: 'i' }, out: { needsUpdate: 'b' }, handler: () => false },
        Event: {
          in: { id: 'i', event: 's', data: 'v', time: 'u' },
          handler: ({ id, event }: { id: number; event: string }) => this.hear(id, event),
        },
        // GTK's panels use only these two forms.
        AboutToShowGroup: {
          in: { ids: 'ai' },
          out: { updates: 'ai', errors: 'ai' },
          handler: () => ({ updates: [], errors: [] }),
        },
        EventGroup: {
          in: { events: 'a(isvu)' },
          out: { errors: 'ai' },
          handler: ({ events }: { events: [id: number, event: string][] }) => {
            for (const [id, event] of events) this.hear(id, event);
            return [];
          },
        },
      },
    });
  }

  set(submenu: TrayItem[]): void {
    const enter = (id: number, item: TrayItem): void => {
      this.items.set(id, item);
      for (const [index, child] of item.submenu?.entries() ?? []) enter(childId(id, index), child);
    };
    this.items.clear();
    enter(ROOT, { submenu });
    this.signal?.('LayoutUpdated', 'ui', [++this.revision, ROOT]);
  }

  /** KDE fetches a submenu only after it has placed it, as an empty one, so that it grows off the screen. */
  private offerSubmenus(): void {
    for (const [id, { submenu }] of this.items)
      if (submenu && id !== ROOT) this.signal?.('LayoutUpdated', 'ui', [this.revision, id]);
  }

  private layoutOf(id: number, depth: number): unknown[] {
    const item = this.items.get(id) ?? {};
    const children = depth === 0 ? [] : (item.submenu ?? []);
    return [
      id,
      propertiesOf(item),
      children.map((_, index) => ['(ia{sv}av)', this.layoutOf(childId(id, index), depth - 1)]),
    ];
  }

  private hear(id: number, event: string): void {
    if (event === 'clicked') this.items.get(id)?.click?.();
    if (id === ROOT && (event === 'opened' || event === 'closed')) this.onShown(event === 'opened');
  }
}
