import { XConnection } from './connection';
import { CORE } from './core';

const MOST_WORDS = 4096;
const SETTING = 'Net/ThemeName';

/** From the XSETTINGS manager, as GTK itself has it; '' if there is none. */
export function gtkThemeName(): string {
  if (process.env.GTK_THEME) return process.env.GTK_THEME;
  const connection = new XConnection();
  const [property = 0] = connection.atoms(['_XSETTINGS_SETTINGS']);
  const [reply] = connection.askEach(CORE.getProperty, [
    [connection.selectionOwner('_XSETTINGS_S0'), property, 0, 0, MOST_WORDS],
  ]);
  connection.close();
  const at = reply?.indexOf(SETTING) ?? -1;
  if (!reply || at === -1) return '';
  // After the name, padded to four bytes, come a serial number, the value's length and the value.
  const value = at + 4 * Math.ceil(SETTING.length / 4) + 8;
  return reply.toString('utf8', value, value + reply.readUInt32LE(value - 4));
}
