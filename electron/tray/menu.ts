import type { MenuItemConstructorOptions } from 'electron';
import type { Workspace } from '../../src/app/workspace';
import { describeEnding } from '../../src/control/status';
import type { Limitations } from '../../src/platform/parts/missing';
import type { Patch } from '../../src/profile/fields';
import { BUTTONS } from '../../src/profile/inputs';
import { actionOf, intervalOf, type Profile } from '../../src/profile/profile';
import { formatDuration } from '../../src/profile/units';

type Item = MenuItemConstructorOptions;
/** Carries out what a clicked item stands for. */
type Perform = (act: () => unknown) => void;

export interface TrayActions {
  open(): void;
  quit(): void;
  menuShown(isShown: boolean): void;
}

const RATES = [1, 2, 5, 10, 20, 50, 100, 500, 1000, 'max'] as const;
const WORKERS = [1, 2, 4, 8, 16];
const LONGEST_LABEL = 70;

/** An ampersand would otherwise vanish and underline the next letter. */
function asText(label: string): string {
  return (label.length > LONGEST_LABEL ? `${label.slice(0, LONGEST_LABEL)}…` : label).replaceAll('&', '&&');
}

function paceLabel({ rate, interval }: Pick<Profile, 'rate' | 'interval'>): string {
  if (rate === null) return `Every ${formatDuration(interval ?? 0)}`;
  return rate === 'max' ? 'Max' : `${rate.toLocaleString('en', { maximumFractionDigits: 6 })} a second`;
}

function settingItems(workspace: Workspace, limitations: Limitations, perform: Perform): Item[] {
  const { controller, library } = workspace;
  const { profile } = controller;
  const choice = (label: string, checked: boolean, act: () => void, enabled = true): Item => ({
    type: 'radio',
    label: asText(label),
    checked,
    enabled,
    click: () => perform(act),
  });
  const edit = (patch: Patch) => (): void => workspace.edit(patch);
  /** A value that is none of the presets is listed too, so that the tick is always on the truth. */
  const withCurrent = (items: Item[], label: string): Item[] =>
    items.some(({ checked }) => checked) ? items : [choice(label, true, () => undefined), ...items];

  const rates = RATES.map((rate) => {
    const pace = { rate, interval: null };
    return choice(paceLabel(pace), intervalOf(pace) === intervalOf(profile), edit({ rate }));
  });
  const workers = WORKERS.map((count) =>
    choice(String(count), count === profile.workers, edit({ workers: count })),
  );
  const buttons = BUTTONS.map((button, index) => {
    const label = button.replace(/./, (first) => first.toUpperCase());
    return choice(
      label,
      !profile.key && button === profile.button,
      edit({ button }),
      index < 3 || !limitations.sideButtons,
    );
  });
  const profiles = library
    .names()
    .map((name) => choice(name, name === controller.selected, () => workspace.select(name)));
  return [
    { label: 'Rate', submenu: withCurrent(rates, paceLabel(profile)), enabled: profile.mode !== 'dwell' },
    { label: 'Workers', submenu: withCurrent(workers, String(profile.workers)) },
    {
      label: 'Button',
      submenu: withCurrent(buttons, `Key ${profile.key}`),
      enabled: actionOf(profile) === 'click',
    },
    { label: 'Profile', submenu: profiles },
  ];
}

export function trayMenu(
  workspace: Workspace,
  limitations: Limitations,
  actions: TrayActions,
  perform: Perform,
): Item[] {
  const { controller, notices, settings } = workspace;
  const { hotkey, last, state } = controller.status();
  const item = (label: string, act: () => unknown): Item => ({
    label: asText(label),
    click: () => perform(act),
  });
  const key = hotkey ? ` (${hotkey})` : '';
  const toggle = controller.isRecording
    ? item(`Stop recording${key}`, () => controller.stopRecording({ by: 'tray' }))
    : item(`${state === 'idle' ? 'Start' : 'Stop'}${key}`, () => controller.toggle('control', 'user'));
  const record = [
    item('Mouse only', () => controller.startRecording(false)),
    item('Mouse and keys (may include passwords)', () => controller.startRecording(true)),
  ];
  const { hotkeysOn } = settings.values;
  const [notice] = notices.all().filter(({ level }) => level === 'warning');
  return [
    toggle,
    ...(last && state === 'idle' ? [{ label: asText(describeEnding(last)), enabled: false }] : []),
    { type: 'separator' },
    ...settingItems(workspace, limitations, perform),
    { type: 'separator' },
    { label: 'Record', submenu: record, enabled: !limitations.record && !controller.isRecording },
    { ...item('Hotkeys on', () => workspace.setHotkeysOn(!hotkeysOn)), type: 'checkbox', checked: hotkeysOn },
    { type: 'separator' },
    ...(notice ? [item(`⚠ ${notice.text}`, actions.open)] : []),
    item('Open Staccato', actions.open),
    item('Quit', actions.quit),
  ];
}
