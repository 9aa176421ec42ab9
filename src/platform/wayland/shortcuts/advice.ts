import type { Words } from '../../../text/words';
import { say, sentences } from '../../../text/words';
import { isDesktop } from '../desktops';
import { toggleCommand } from '../launcher';

/** How to get a stop key on a Wayland desktop that gives programs none. Desktops match modifiers exactly. */
export function bindingAdvice(): Words {
  const menus = isDesktop('gnome') && say('wayland.notHeardWhile');
  return sentences(whereToBind(), say('wayland.ifYouPlay'), menus);
}

function whereToBind(): Words {
  const command = toggleCommand();
  if (isDesktop('sway')) return say('wayland.addBindsymNo', { command });
  if (isDesktop('hyprland')) {
    const lua = `hl.bind("F8", hl.dsp.exec_cmd(${JSON.stringify(command)}))`;
    return say('wayland.addHyprlandConfiguration', { lua, command });
  }
  if (isDesktop('gnome')) return say('wayland.bindKeySettings', { command });
  if (isDesktop('kde')) return say('wayland.bindKeySystem', { command });
  return say('wayland.bindKeyYour', { command });
}
