import { app, dialog, powerMonitor, systemPreferences } from 'electron';
import { FileImport } from '../src/app/import/file-import';
import type { Instance } from '../src/app/instance';
import { guardShutdown } from '../src/app/shutdown';
import { Workspace } from '../src/app/workspace';
import { causeOf } from '../src/profile/errors';
import { ask } from '../src/remote/client';
import { AlreadyRunning } from '../src/remote/server';
import { homeFolder, runtimePaths } from '../src/storage/folders';
import { logError } from '../src/storage/log';
import { t, worded } from '../src/text/current';
import { inEnglish } from '../src/text/translator';
import { showBadges } from './overlays/badges';
import { DwellBar } from './overlays/dwell-bar';
import { Picker } from './overlays/picker';
import { playSounds } from './overlays/sounds';
import { Toast } from './overlays/toast';
import { openGateway } from './pages/gateway';
import { Pages } from './pages/pages';
import { Presenter } from './pages/presenter';
import { openDesktopInstance } from './system/administrator';
import { configureChromium } from './system/chromium';
import { HotkeyGrab } from './system/hotkey-grab';
import { leaveLastWords } from './system/last-words';
import { isLaunchAtLogin, upgradeLoginEntry } from './system/login';
import { notifyWhenUnseen } from './system/notifications';
import { followPower } from './system/power';
import { showTray } from './tray/tray';
import { FallbackGuard } from './window/fallback-guard';
import { explainFirstClose } from './window/first-close';
import { createHandlers } from './window/handlers';
import { MainWindow } from './window/main-window';
import { StepAside } from './window/step-aside';

async function wire(instance: Instance, workspace: Workspace, quit: () => void): Promise<void> {
  app.on('before-quit', (event) => {
    event.preventDefault();
    quit();
  });

  const { platform, controller } = instance;
  const { session } = platform;
  session.watchLogout(quit);
  const pages = new Pages();
  const window = new MainWindow(pages, session, quit);
  const importer = new FileImport(workspace);
  const presenter = new Presenter(workspace, instance, pages, importer);
  const guard = new FallbackGuard(instance, window);
  const grab = new HotkeyGrab(workspace, platform);
  const picker = new Picker(pages);
  const dwell = new DwellBar(pages, workspace, platform);
  const toast = new Toast(pages, platform.limitations, () => window.open());
  const stepAside = new StepAside(instance, window);
  openGateway(
    pages,
    createHandlers({
      instance,
      workspace,
      window,
      presenter,
      guard,
      dwell,
      grab,
      picker,
      stepAside,
      importer,
      quit,
    }),
  );
  window.on('gone', () => grab.capture(false));
  const followOnTop = (): void => window.keepOnTop(workspace.settings.values.keepOnTop);
  followOnTop();
  workspace.on('changed', followOnTop);
  explainFirstClose(window, workspace, toast);
  showBadges(pages, workspace, dwell, platform.limitations);
  playSounds(pages, workspace);
  if (process.platform !== 'linux') followPower(controller, powerMonitor);
  notifyWhenUnseen(workspace, window, toast);
  instance.onShow = () => window.open();
  app.on('activate', () => window.open());

  const tray = showTray(workspace, platform, { open: () => window.open(), quit });
  await Promise.all([instance.ready(), isLaunchAtLogin() || tray]);
  // This brings up macOS's own prompt, whose button leads to the right page of System Settings.
  if (session.permission.level === 'problem') systemPreferences.isTrustedAccessibilityClient(true);
  workspace.notices.attempt(upgradeLoginEntry);
  if (!isLaunchAtLogin()) window.open();
  else if (workspace.settings.values.dwellAtLogin) workspace.notices.attempt(() => dwell.start());
  console.log('Staccato is ready.');
}

async function start(home: string): Promise<void> {
  const instance = await openDesktopInstance(home);
  let withdrawLastWords: (() => void) | undefined;
  try {
    const workspace = new Workspace(instance, home);
    await app.whenReady();
    withdrawLastWords = leaveLastWords();
    // After Chromium has set its own signal handlers, which these replace.
    const shutdown = guardShutdown(instance, (code) => {
      withdrawLastWords?.();
      app.exit(code);
    });
    await wire(instance, workspace, () => shutdown(0, 'quit'));
  } catch (error) {
    // Or the hotkey would still be heard behind the dialog that says why the app cannot start.
    await instance.close('error');
    withdrawLastWords?.();
    throw error;
  }
}

async function giveUp(error: unknown, home: string): Promise<void> {
  if (error instanceof AlreadyRunning && error.kind === 'desktop') {
    if (!isLaunchAtLogin()) await ask(runtimePaths(home).socket, 'show').catch(() => undefined);
    return app.exit(0);
  }
  logError('Staccato cannot start', error);
  const message = causeOf(error);
  console.error(`staccato: ${inEnglish(message)}`);
  // Someone who started it from a menu has no terminal to read that in.
  await app.whenReady();
  setTimeout(() => app.exit(1), error instanceof AlreadyRunning ? 8000 : 60_000);
  await dialog.showMessageBox({
    type: 'error',
    title: 'Staccato',
    message: t('desktop.cannotStart'),
    detail: worded(message),
  });
  return app.exit(1);
}

export function startDesktop(): void {
  const home = homeFolder();
  configureChromium();
  start(home).catch((error: unknown) => giveUp(error, home));
}
