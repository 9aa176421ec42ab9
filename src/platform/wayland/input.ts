import { type Input, LACKS_OF_UNHEARD_INPUT } from '../parts/input';
import type { Part } from '../parts/missing';
import { PortalTriggers } from './global-shortcuts';
import { Portal } from './portal';

/** How to get a stop key on a Wayland desktop that gives programs none. */
function bindingAdvice(desktop = process.env.XDG_CURRENT_DESKTOP ?? ''): string {
  const places: [RegExp, string][] = [
    [/gnome|ubuntu/i, 'in Settings > Keyboard > Custom Shortcuts'],
    [/kde/i, 'in System Settings > Keyboard > Shortcuts > Add New > Command'],
    [/sway/i, "with `bindsym --no-repeat F8 exec staccato toggle` in sway's config"],
    [/hyprland/i, 'with `bind = , F8, exec, staccato toggle` in hyprland.conf'],
  ];
  const place = places.find(([name]) => name.test(desktop))?.[1] ?? "in your desktop's keyboard settings";
  return `Bind a key to \`staccato toggle\` ${place}.`;
}

export async function openWaylandInput(): Promise<Part<Input>> {
  const advice = bindingAdvice();
  if ((await Portal.versionOf('GlobalShortcuts')) === undefined)
    return { missing: `This desktop gives programs no hotkeys. ${advice}` };
  return {
    triggers: new PortalTriggers(advice),
    label: 'the GlobalShortcuts portal',
    lacks: LACKS_OF_UNHEARD_INPUT,
    maxRate: null,
  };
}
