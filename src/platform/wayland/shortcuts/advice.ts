import { isDesktop } from '../desktops';
import { toggleCommand } from '../launcher';

/** How to get a stop key on a Wayland desktop that gives programs none. Desktops match modifiers exactly. */
export function bindingAdvice(): string {
  const menus = isDesktop('gnome') ? ' It is not heard while a menu of the top bar is open.' : '';
  return `${whereToBind()} If you play with Shift held, bind Shift and that key too.${menus}`;
}

function whereToBind(): string {
  const command = toggleCommand();
  if (isDesktop('sway')) return `Add \`bindsym --no-repeat F8 exec ${command}\` to sway's config.`;
  if (isDesktop('hyprland')) {
    const lua = `hl.bind("F8", hl.dsp.exec_cmd(${JSON.stringify(command)}))`;
    return `Add \`${lua}\` to Hyprland's configuration, or in its older format \`bind = , F8, exec, ${command}\`.`;
  }
  const places = {
    gnome: 'Settings > Keyboard > Custom Shortcuts',
    kde: 'System Settings > Shortcuts > Add Command',
  };
  const place = isDesktop('gnome')
    ? places.gnome
    : isDesktop('kde')
      ? places.kde
      : "your desktop's keyboard settings";
  return `Bind a key to \`${command}\` in ${place}.`;
}
