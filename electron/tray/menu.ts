import type { Workspace } from '../../src/app/workspace';
import { describeProfile } from '../../src/control/describe-profile';
import { describeEnding, describeNextStart, type RunStatus } from '../../src/control/status';
import { guardFor } from '../../src/engine/main/guard';
import type { Limitations } from '../../src/platform/parts/missing';
import type { TrayItem } from '../../src/platform/parts/tray';
import type { Patch } from '../../src/profile/fields';
import { BUTTONS } from '../../src/profile/inputs';
import { RATE_PRESETS, usesRate } from '../../src/profile/presets';
import { actionOf, describePace, intervalOf, type Profile } from '../../src/profile/profile';
import { capitalised } from '../../src/profile/words';

/** Carries out what a clicked item stands for. */
type Perform = (act: () => unknown) => void;

export interface TrayActions {
  open(): void;
  quit(): void;
}

const WORKERS = [1, 2, 4, 8, 16];
const LONGEST_LABEL = 48;

/** An ampersand would otherwise vanish and underline the next letter. */
function asText(label: string): string {
  return (label.length > LONGEST_LABEL ? `${label.slice(0, LONGEST_LABEL)}…` : label).replaceAll('&', '&&');
}

function paceLabel({ rate, interval }: Pick<Profile, 'rate' | 'interval'>): string {
  return rate === 'max' ? 'Max' : capitalised(describePace({ rate, interval }));
}

function settingItems(workspace: Workspace, limitations: Limitations, perform: Perform): TrayItem[] {
  const { controller, library } = workspace;
  const { profile } = controller;
  const choice = (label: string, checked: boolean, act: () => void, enabled = true): TrayItem => ({
    type: 'radio',
    label: asText(label),
    checked,
    enabled,
    click: () => perform(act),
  });
  const edit = (patch: Patch) => (): void => workspace.edit(patch);
  /** A value that is none of the presets is listed too, so that the tick is always on the truth. */
  const withCurrent = (items: TrayItem[], label: string): TrayItem[] =>
    items.some(({ checked }) => checked) ? items : [choice(label, true, () => undefined), ...items];

  const rates = RATE_PRESETS.map((rate) => {
    const pace = { rate, interval: null };
    return choice(paceLabel(pace), intervalOf(pace) === intervalOf(profile), edit({ rate }));
  });
  const workers = WORKERS.map((count) =>
    choice(String(count), count === profile.workers, edit({ workers: count })),
  );
  const buttons = BUTTONS.map((button, index) => {
    const label = capitalised(button);
    return choice(
      label,
      !profile.key && !profile.scroll && button === profile.button,
      edit({ button }),
      index < 3 || !limitations.sideButtons,
    );
  });
  const profiles = library
    .names()
    .map((name) => choice(name, name === controller.selected, () => workspace.select(name)));
  return [
    { label: 'Rate', submenu: withCurrent(rates, paceLabel(profile)), enabled: usesRate(profile) },
    { label: 'Workers', submenu: withCurrent(workers, String(profile.workers)) },
    {
      label: 'Button',
      submenu: withCurrent(buttons, profile.scroll ? `Scroll ${profile.scroll}` : `Key ${profile.key}`),
      enabled: actionOf(profile) === 'click',
    },
    { label: 'Profile', submenu: profiles },
  ];
}

/** Some desktops close a menu that changes, so this says nothing that the way to the menu would change. */
function stateLabel({ controller, settings }: Workspace, limitations: Limitations): string {
  const { state, pausedBy, why, last } = controller.status();
  if (state === 'idle') return last ? describeEnding(last) : 'Ready';
  if (state === 'recording') return 'Recording';
  if (pausedBy === 'user') return `Paused: ${why}`;
  const guard = guardFor(controller.profile, { panels: settings.values.guardPanels });
  if (guard?.menus === 'open' && !limitations.panelGuard) return 'Paused while this menu is open';
  return why && !pausedBy ? `Waiting: ${why}` : 'Running';
}

/** A run never changes its rows: XFCE keeps a menu's old height, and hides the last one behind an arrow. */
export function trayMenu(
  workspace: Workspace,
  limitations: Limitations,
  actions: TrayActions,
  perform: Perform,
): TrayItem[] {
  const { controller, notices, settings } = workspace;
  const status = controller.status();
  const { hotkey, state, others } = status;
  const item = (label: string, act: () => unknown): TrayItem => ({
    label: asText(label),
    click: () => perform(act),
  });
  const key = hotkey ? ` (${hotkey})` : '';
  const toggle = controller.isRecording
    ? item(`Stop recording${key}`, () => controller.stopRecording({ by: 'tray' }))
    : item(`${state === 'idle' ? 'Start' : 'Stop'}${key}`, () => controller.toggle('control', 'user'));
  const record = [
    item('Mouse only', () => workspace.recordings.start(false)),
    item('Mouse and keys (may include passwords)', () => workspace.recordings.start(true)),
  ];
  const toggleOf = (other: RunStatus): TrayItem => ({
    ...item(`${other.profile}${other.hotkey ? ` (${other.hotkey})` : ''}`, () =>
      controller.toggle('control', 'user', other.profile),
    ),
    type: 'checkbox',
    checked: other.state !== 'idle',
  });
  const { hotkeysOn, stopKey } = settings.values;
  const hasWarning = notices.all().some(({ level }) => level === 'warning');
  const nextStart = describeNextStart(status);
  const { pauseKey } = controller.profile;
  const isPaused = [status, ...others].some(({ pausedBy }) => pausedBy === 'user');
  const pause = `${isPaused ? 'Resume' : 'Pause'}${pauseKey ? ` (${pauseKey})` : ''}`;
  return [
    { label: asText(describeProfile(controller.profile)), enabled: false },
    { label: asText(stateLabel(workspace, limitations)), enabled: false },
    ...(nextStart ? [{ label: asText(nextStart), enabled: false }] : []),
    { type: 'separator' },
    toggle,
    ...(others.length > 0
      ? [
          { label: 'Alongside', submenu: others.map(toggleOf) },
          item(`Stop everything${stopKey ? ` (${stopKey})` : ''}`, () => controller.stop('user')),
        ]
      : []),
    { ...item(pause, () => controller.pause(!isPaused)), enabled: controller.isActive },
    { type: 'separator' },
    ...settingItems(workspace, limitations, perform),
    { type: 'separator' },
    { label: 'Record', submenu: record, enabled: !limitations.record && !controller.isRecording },
    {
      ...item('Hotkeys on', () => workspace.changeSettings({ hotkeysOn: !hotkeysOn })),
      type: 'checkbox',
      checked: hotkeysOn,
    },
    { type: 'separator' },
    item(hasWarning ? '⚠ Open Staccato: it has a warning' : 'Open Staccato', actions.open),
    item('Quit', actions.quit),
  ];
}
