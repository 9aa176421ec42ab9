import { setTimeout as delay } from 'node:timers/promises';
import { serveOnBus } from '../bus-service';
import type { Stage } from '../stage';
import { until } from '../until';
import { answerDialogs, type Dialogs, type ShownWindow } from './dialogs';
import { type Kde, startKwin } from './kwin';
import type { Layout } from './session';

const SERVICES = ['org.freedesktop.impl.portal.PermissionStore', 'org.kde.ActivityManager'];
const REACTION_MS = 500;
export const SCRIPTING = {
  destination: 'org.kde.KWin',
  path: '/Scripting',
  interface: 'org.kde.kwin.Scripting',
};

/** The tests' own look at KWin's windows, apart from the code under test. */
const WINDOW_SCRIPT = `function report() {
  const windows = Array.from(workspace.stackingOrder).filter((each) => !each.deleted && !each.hidden).map((each) => ({
    id: String(each.internalId), title: each.caption, program: each.resourceClass, x: each.x, y: each.y, width: each.width,
    height: each.height, isPanel: each.dock, isMenu: each.popupWindow && !each.tooltip, isActive: each.active, isOnTop: each.keepAbove,
  }));
  callDBus('test.Windows', '/', 'test.Windows', 'Report', JSON.stringify(windows));
}
workspace.windowAdded.connect((each) => [each.frameGeometryChanged, each.captionChanged].forEach((signal) => signal.connect(report)));
for (const signal of [workspace.windowAdded, workspace.windowRemoved, workspace.windowActivated]) signal.connect(report);`;

type PlasmaWindow = ShownWindow & Record<'isPanel' | 'isMenu' | 'isActive' | 'isOnTop', boolean>;

export interface Plasma6 extends Kde {
  dialogs: Dialogs;
  /** From the bottom up. */
  windows(): PlasmaWindow[];
  /** Every program that has shown a window. */
  programsSeen: Set<string>;
}

/** For Debian 13. The panel takes some seconds to come, so only tests that need it ask for it. */
export async function startPlasma6(
  stage: Stage,
  { hasPanel = false, ...layout }: Layout & { hasPanel?: boolean } = {},
): Promise<Plasma6> {
  stage.env.XDG_MENU_PREFIX = 'plasma-';
  const kde = await startKwin(stage, { ...layout, version: '6', services: SERVICES });
  const { monitors = 1, scale = 1 } = layout;
  // KWin 6 takes a monitor's scale from its own settings, not from its command line.
  const outputs = Array.from({ length: monitors }, (_, at) => [
    `output.${at + 1}.scale.${scale}`,
    `output.${at + 1}.position.${1280 * at},0`,
  ]);
  if (scale !== 1) stage.exec('kscreen-doctor', ...outputs.flat());
  let shown: PlasmaWindow[] = [];
  const programsSeen = new Set<string>();
  await serveOnBus(stage, 'test.Windows', ({ body }) => {
    shown = JSON.parse(String(body?.[0]));
    for (const { program } of shown) programsSeen.add(program);
    return [''];
  });
  await kde.bus.call(SCRIPTING, 'loadScript', 'ss', [stage.write('windows.js', WINDOW_SCRIPT), 'test']);
  await kde.bus.call(SCRIPTING, 'start');
  const isAsking = (): boolean =>
    shown.some(({ isActive, title }) => isActive && /^Remote control/.test(title));
  const dialogs = answerDialogs(
    stage,
    () => (isAsking() ? shown.filter(({ isActive }) => isActive) : []),
    async () => {
      await delay(REACTION_MS);
      // In one go, or the key's release would reach the window behind.
      if (isAsking()) kde.hands.tap('Return');
      return true;
    },
  );
  if (hasPanel) {
    for (const program of ['plasmashell', 'kded6']) stage.spawn([program]);
    await until('the tray', () => kde.bus.hasOwner('org.kde.StatusNotifierWatcher'));
    await until('the panel', () => shown.some(({ isPanel, width }) => isPanel && width > 1000));
  }
  return { ...kde, dialogs, windows: () => shown, programsSeen };
}
