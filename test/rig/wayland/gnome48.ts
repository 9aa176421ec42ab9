import { setTimeout as delay } from 'node:timers/promises';
import type { Stage } from '../stage';
import { answerDialogs, type Dialogs, type ShownWindow } from './dialogs';
import { type Gnome, type GnomeOptions, startGnomeShell } from './gnome';
import { allowUnasked, clickAt, startPortal } from './session';

const SERVICES = [
  'org.freedesktop.impl.portal.PermissionStore',
  'org.gnome.Settings.GlobalShortcutsProvider',
];
const SHELL = { destination: 'org.gnome.Shell', path: '/org/gnome/Shell', interface: 'org.gnome.Shell' };
/** Not `mapped`: behind the Overview no window is, and a dialog there would never be answered. */
const LIST_WINDOWS = `global.get_window_actors().filter((actor) => actor.visible).map(({ meta_window: window }) => {
  const { x, y, width, height } = window.get_frame_rect();
  return { id: String(window.get_id()), title: window.title, program: window.wm_class, x, y, width, height };
})`;
/** The time that a dialog is given to act on a click before it is clicked again. */
const REACTION_MS = 400;

export const HOTKEY_DIALOG = 'Add Keyboard Shortcuts';
export const CONSENT_DIALOG = 'Remote Desktop';

export interface Gnome48 extends Gnome {
  dialogs: Dialogs;
  windows(): Promise<ShownWindow[]>;
  /** Clicks the button at the left of a dialog's title bar. */
  cancel(dialog: ShownWindow): Promise<void>;
  /** Evaluates JavaScript inside the Shell. */
  askShell<T>(code: string): Promise<T>;
}

/** For Debian 13. */
export async function startGnome48(stage: Stage, options: GnomeOptions = {}): Promise<Gnome48> {
  const gnome = await startGnomeShell(stage, { ...options, services: SERVICES });
  const { user, bus } = gnome;
  await startPortal(stage, bus, ['gnome', 'gtk']);
  const askShell = async <T>(code: string): Promise<T> =>
    JSON.parse((await bus.call<[boolean, string]>(SHELL, 'Eval', 's', [code]))[1]);
  const windows = (): Promise<ShownWindow[]> => askShell(LIST_WINDOWS);
  const dialogs = answerDialogs(stage, windows, async ({ title, x, y, width, height }) => {
    if (![HOTKEY_DIALOG, CONSENT_DIALOG].includes(title) || height === 0) return false;
    // The Shell opens its Overview at the end of its start, and that would take the clicks.
    await askShell('(Main.overview.hide(), 0)');
    await delay(REACTION_MS);
    const [pointerX = 0, pointerY = 0] = await askShell<number[]>('global.get_pointer()');
    if (title === CONSENT_DIALOG) await clickAt(user, x + width - 80, y + 157);
    // Where it offers two monitors, neither is chosen yet.
    if (title === CONSENT_DIALOG && options.monitors === 2)
      for (const across of [190, 470]) await clickAt(user, x + across, y + 360);
    await clickAt(user, x + width - 40, y + 22);
    await user.moveTo(pointerX, pointerY);
    await delay(REACTION_MS);
    return true;
  });
  const cancel = ({ x, y }: ShownWindow): Promise<void> => clickAt(user, x + 50, y + 22);
  return { ...gnome, allow: allowUnasked, dialogs, windows, cancel, askShell };
}
