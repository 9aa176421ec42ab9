import { setTimeout as delay } from 'node:timers/promises';
import type { Workspace } from '../../src/app/workspace';
import { describeProfile } from '../../src/control/describe-profile';
import type { Status } from '../../src/control/status';
import { isPaused } from '../../src/control/status';
import type { Platform } from '../../src/platform/open-platform';
import type { Session } from '../../src/platform/parts/session';
import { worded } from '../../src/text/current';
import { asSentence } from '../../src/text/words';
import { isLaunchAtLogin } from '../system/login';
import { type IconState, openTrayIcon } from './icon';
import { stateLabel, type TrayActions, trayMenu } from './menu';

/** Redrawing waits a moment, so that it does not compete with the first clicks of a run. */
const REDRAW_MS = 40;
const AT_LOGIN = { tries: 20, everyMs: 500 } as const;

function iconStateOf(status: Status): IconState {
  if (status.state === 'recording') return 'recording';
  const busy = [status, ...status.others].filter(({ state }) => state !== 'idle');
  if (busy.length === 0) return 'idle';
  return busy.every(isPaused) ? 'paused' : 'running';
}

/** Without figures, since nothing redraws it while a run goes on. XFCE shows a tooltip that has changed on top of an open menu, so the way to the menu must not change it. */
function tooltipOf(workspace: Workspace, { limitations }: Platform): string {
  const lines = [describeProfile(workspace.controller.profile), stateLabel(workspace, limitations, false)];
  return lines.map((line) => worded(asSentence(line))).join('\n');
}

/** Electron looks for a tray only once, and at login the panel may be slower than we are. */
async function awaitTray(session: Session): Promise<void> {
  for (let tries = 0; tries < AT_LOGIN.tries && (await session.tray()) === 'none'; tries++)
    await delay(AT_LOGIN.everyMs);
}

export async function showTray(
  workspace: Workspace,
  platform: Platform,
  actions: TrayActions,
): Promise<void> {
  const { controller } = workspace;
  const { limitations, session } = platform;
  if (isLaunchAtLogin()) await awaitTray(session);
  const icon = await openTrayIcon(session, {
    activated(): void {
      // The click may be the run's own.
      const { paused, dwell } = controller.status();
      if (!controller.isActive || paused || dwell) actions.open();
    },
    menuShown: (isShown) =>
      controller.holdBack(actions, isShown && controller.profile.mode !== 'dwell' ? 'menu' : undefined),
  });
  let shown = { state: '', tooltip: '', menu: '' };
  let timer: NodeJS.Timeout | undefined;

  const redrawSoon = (): void => {
    if (!timer) timer = setTimeout(redraw, REDRAW_MS);
  };
  const perform = (act: () => unknown): void => {
    workspace.notices.attempt(act);
    shown.menu = '';
    redrawSoon();
  };

  function redraw(): void {
    timer = undefined;
    const status = controller.status();
    const items = trayMenu(workspace, limitations, actions, perform);
    const next = {
      state: iconStateOf(status),
      tooltip: tooltipOf(workspace, platform),
      menu: JSON.stringify(items),
    };
    if (next.state !== shown.state) icon.setIcon(next.state);
    if (next.tooltip !== shown.tooltip) icon.setTooltip(next.tooltip);
    if (next.menu !== shown.menu) icon.setMenu(items, shown.menu === '');
    shown = next;
  }

  redraw();
  workspace.on('changed', redrawSoon);
}
