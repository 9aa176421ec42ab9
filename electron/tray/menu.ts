import type { Workspace } from '../../src/app/workspace';
import { describeProfile } from '../../src/control/describe-profile';
import {
  controlOf,
  describeEnding,
  describeIdle,
  describeNextStart,
  type RunStatus,
} from '../../src/control/status';
import { guardFor } from '../../src/engine/main/guard';
import type { Limitations } from '../../src/platform/parts/missing';
import type { TrayItem } from '../../src/platform/parts/tray';
import type { Patch } from '../../src/profile/fields';
import { BUTTONS } from '../../src/profile/inputs';
import { RATE_PRESETS, usesRate } from '../../src/profile/presets';
import { actionOf, describePace, intervalOf, type Profile } from '../../src/profile/profile';
import { capitalised, describeChord } from '../../src/profile/words';
import { t, worded } from '../../src/text/current';
import type { Words } from '../../src/text/words';
import { placed, say } from '../../src/text/words';

/** Carries out what a clicked item stands for. */
type Perform = (act: () => unknown) => void;

export interface TrayActions {
  open(): void;
  quit(): void;
}

const WORKERS = [1, 2, 4, 8, 16];
const LONGEST_LABEL = 48;

/** An ampersand would otherwise vanish and underline the next letter. */
function asText(words: Words): string {
  const label = worded(words);
  return (label.length > LONGEST_LABEL ? `${label.slice(0, LONGEST_LABEL)}…` : label).replaceAll('&', '&&');
}

function paceLabel({ rate, interval }: Pick<Profile, 'rate' | 'interval'>): string {
  return rate === 'max' ? t('pace.max') : capitalised(worded(describePace({ rate, interval })));
}

function settingItems(
  workspace: Workspace,
  limitations: Limitations,
  perform: Perform,
): { usual: TrayItem[]; workers: TrayItem } {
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
    const label = t(`button.name.${button}`);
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
  const other = profile.scroll ? t(`action.wheel.${profile.scroll}`) : t('tray.key', { key: profile.key });
  return {
    usual: [
      { label: t('pace.rate'), submenu: withCurrent(rates, paceLabel(profile)), enabled: usesRate(profile) },
      {
        label: t('tray.button'),
        submenu: withCurrent(buttons, other),
        enabled: actionOf(profile) === 'click',
      },
      { label: t('home.profile'), submenu: profiles },
    ],
    workers: { label: t('timing.workers'), submenu: withCurrent(workers, String(profile.workers)) },
  };
}

/** Some desktops close a menu that changes, so this says nothing that the way to the menu would change. */
export function stateLabel(
  { controller, settings }: Workspace,
  limitations: Limitations,
  isInMenu: boolean,
): Words {
  const { state, pausedBy, why, last, holdToRepeat } = controller.status();
  if (state === 'idle') return last && !holdToRepeat ? describeEnding(last) : describeIdle({ holdToRepeat });
  if (state === 'recording') return say('state.recording');
  if (why && pausedBy === 'user') return placed(say('state.paused'), why);
  const guard = guardFor(controller.profile, { panels: settings.values.guardPanels });
  if (isInMenu && guard?.menus === 'open' && !limitations.panelGuard) return say('tray.pausedInMenu');
  return why && !pausedBy ? placed(say('state.waiting'), why) : say('state.running');
}

function withKey(label: Words, chord: string | null): Words {
  return chord ? say('tray.withKey', { label, key: describeChord(chord) }) : label;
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
  const { hotkey, others } = status;
  const item = (label: Words, act: () => unknown): TrayItem => ({
    label: asText(label),
    click: () => perform(act),
  });
  const startOrStop = withKey(
    controlOf(status).label,
    status.holdToRepeat ? controller.profile.switchKey : hotkey,
  );
  const toggle = controller.isRecording
    ? item(withKey(say('recorder.stop'), hotkey), () => controller.stopRecording({ by: 'tray' }))
    : item(startOrStop, () => controller.useControl());
  const record = [
    item(say('tray.recordMouse'), () => workspace.recordings.start(false)),
    item(say('tray.recordKeys'), () => workspace.recordings.start(true)),
  ];
  const toggleOf = (other: RunStatus): TrayItem => ({
    ...item(withKey(other.profile, other.hotkey), () => controller.useControl(other.profile)),
    type: 'checkbox',
    checked: other.state !== 'idle' || other.holdToRepeat === 'on',
  });
  const { usual, workers } = settingItems(workspace, limitations, perform);
  const { hotkeysOn, stopKey } = settings.values;
  const hasWarning = notices.all().some(({ level }) => level === 'warning');
  const nextStart = describeNextStart(status);
  const { pauseKey } = controller.profile;
  const isPaused = [status, ...others].some(({ pausedBy }) => pausedBy === 'user');
  const pause = withKey(say(isPaused ? 'control.resume' : 'control.pause'), pauseKey);
  return [
    { label: asText(describeProfile(controller.profile)), enabled: false },
    { label: asText(stateLabel(workspace, limitations, true)), enabled: false },
    ...(nextStart ? [{ label: asText(nextStart), enabled: false }] : []),
    { type: 'separator' },
    toggle,
    ...(others.length > 0
      ? [
          { label: t('home.otherProfiles'), submenu: others.map(toggleOf) },
          item(withKey(say('control.stopAll'), stopKey), () => controller.stopAndSwitchOff('user')),
        ]
      : []),
    { ...item(pause, () => controller.pause(!isPaused)), enabled: controller.isActive },
    { type: 'separator' },
    ...usual,
    { type: 'separator' },
    { label: t('recorder.record'), submenu: record, enabled: !limitations.record && !controller.isRecording },
    {
      ...item(say('trigger.hotkeysOn'), () => workspace.changeSettings({ hotkeysOn: !hotkeysOn })),
      type: 'checkbox',
      checked: hotkeysOn,
    },
    workers,
    { type: 'separator' },
    item(say(hasWarning ? 'tray.openWithWarning' : 'tray.open'), actions.open),
    item(say('tray.quit'), actions.quit),
  ];
}
