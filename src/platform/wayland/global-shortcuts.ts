import { inputsOf, isButton, mainInputOf } from '../../profile/inputs';
import { now } from '../clock';
import type { Arming, Binding, HotkeyCheck, TriggerListener, Triggers } from '../parts/triggers';
import { Portal } from './portal';

/** The shortcuts specification uses XKB's names. */
const XKB_NAMES: Readonly<Record<string, string>> = {
  Ctrl: 'CTRL',
  Alt: 'ALT',
  Shift: 'SHIFT',
  Meta: 'LOGO',
  Enter: 'Return',
  Space: 'space',
  Plus: 'plus',
  Backspace: 'BackSpace',
  PrintScreen: 'Print',
};

const PURPOSES = {
  toggle: 'Start or stop Staccato',
  pause: 'Pause or resume Staccato',
  faster: 'Make Staccato faster',
  slower: 'Make Staccato slower',
};

function preferredTrigger(hotkey: string): string {
  const spell = (input: string): string =>
    input.length === 1
      ? input.toLowerCase()
      : input
          .replace('Arrow', '')
          .replace('Numpad', 'KP_')
          .replace(/^Page/, 'Page_')
          .replace(/Lock$/, '_Lock');
  return inputsOf(hotkey)
    .map((input) => XKB_NAMES[input] ?? spell(input))
    .join('+');
}

/** Hotkeys through the GlobalShortcuts portal. The desktop has the last word on which key each one is. */
export class PortalTriggers implements Triggers {
  listener: TriggerListener | undefined;
  private bindings: Binding[] = [];
  private requested = '';
  private binding = Promise.resolve();
  private portal: Portal | undefined;
  private labels = new Map<string, string>();
  private readonly down = new Set<string>();

  constructor(private readonly advice: string) {}

  arm({ bindings }: Arming): Promise<void> {
    this.bindings = bindings;
    const hotkeys = [...new Set(bindings.map(({ hotkey }) => hotkey))].filter(
      (each) => !isButton(mainInputOf(each)),
    );
    if (String(hotkeys.sort()) !== this.requested) {
      this.requested = String(hotkeys);
      this.binding = this.binding.then(() => this.bind(hotkeys)).catch(() => this.learn([]));
    }
    return this.binding;
  }

  check(hotkey: string): HotkeyCheck {
    const label = this.labels.get(hotkey);
    if (label) return { works: true, label };
    return {
      works: false,
      problem: `The desktop has not given Staccato the hotkey ${hotkey}. ${this.advice}`,
    };
  }

  close(): void {
    const { portal } = this;
    this.portal = undefined;
    portal?.bus.close();
  }

  /** A session binds only once, so each change takes a new one. */
  private async bind(hotkeys: string[]): Promise<void> {
    this.close();
    this.labels.clear();
    const portal = await Portal.open('GlobalShortcuts');
    if (!portal) throw new Error('The portal has gone.');
    this.portal = portal;
    const session = await portal.createSession(() => portal === this.portal && this.learn([]));
    const on = (member: string, listener: (body: unknown[]) => void): Promise<void> =>
      portal.bus.onSignal(
        { interface: portal.address.interface, member },
        (body) => body[0] === session && listener(body),
      );
    await on('Activated', ([, id]) => this.report(String(id), true));
    await on('Deactivated', ([, id]) => this.report(String(id), false));
    await on('ShortcutsChanged', ([, shortcuts]) => this.learn(shortcuts));
    const purposeOf = (hotkey: string): string =>
      PURPOSES[this.bindings.find((each) => each.hotkey === hotkey)?.adjusts ?? 'toggle'];
    const describe = (hotkey: string): unknown[] => [
      ['description', ['s', `${purposeOf(hotkey)} (${hotkey})`]],
      ['preferred_trigger', ['s', preferredTrigger(hotkey)]],
    ];
    const wishes = hotkeys.map((hotkey) => [hotkey, describe(hotkey)]);
    this.learn((await portal.request('BindShortcuts', 'oa(sa{sv})s', [session, wishes, ''])).shortcuts);
  }

  private learn(shortcuts: unknown): void {
    const list = (Array.isArray(shortcuts) ? shortcuts : []) as [string, { trigger_description?: string }][];
    this.labels = new Map(list.map(([id, details]) => [id, details.trigger_description ?? '']));
    this.listener?.changed();
  }

  private report(hotkey: string, down: boolean): void {
    const isRepeat = down && this.down.has(hotkey);
    if (down) this.down.add(hotkey);
    else this.down.delete(hotkey);
    const binding = this.bindings.find((each) => each.hotkey === hotkey);
    if (!binding || isRepeat || (!down && !binding.hold)) return;
    this.listener?.hotkey({
      profile: binding.profile,
      adjusts: binding.adjusts,
      input: mainInputOf(hotkey),
      down,
      time: now(),
      hasStopped: false,
    });
  }
}
