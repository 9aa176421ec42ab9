import { join } from 'node:path';
import { app, dialog, Menu, powerMonitor, powerSaveBlocker, systemPreferences } from 'electron';
import { Instance } from '../src/app/instance';
import { guardShutdown } from '../src/app/shutdown';
import { Workspace } from '../src/app/workspace';
import { APP_ID } from '../src/platform/app-id';
import { messageOf } from '../src/profile/errors';
import { ask } from '../src/remote/client';
import { AlreadyRunning } from '../src/remote/server';
import { homeFolder, runtimePaths } from '../src/storage/folders';
import { Overlays } from './overlays/overlays';
import { Picker } from './overlays/picker';
import { openGateway } from './pages/gateway';
import { Pages, registerPageScheme } from './pages/pages';
import { Presenter } from './pages/presenter';
import { HotkeyGrab } from './system/hotkey-grab';
import { leaveLastWords } from './system/last-words';
import { notifyWhenUnseen } from './system/notifications';
import { followPower } from './system/power';
import { showTray } from './tray/tray';
import { createHandlers } from './window/handlers';
import { MainWindow } from './window/main-window';
import { SelfGuard } from './window/self-guard';

async function wire(home: string): Promise<void> {
  const instance = await Instance.open({ kind: 'desktop', home });
  const workspace = new Workspace(instance, home);
  await app.whenReady();
  const withdrawLastWords = leaveLastWords();
  // After Chromium has set its own signal handlers, which these replace.
  const shutdown = guardShutdown(instance, (code) => {
    withdrawLastWords();
    app.exit(code);
  });
  const quit = (): void => shutdown(0, 'quit');
  app.on('before-quit', (event) => {
    event.preventDefault();
    quit();
  });

  const { session } = instance.platform;
  const hasTray = async (): Promise<boolean> => (await session.tray()) !== 'none';
  const pages = new Pages();
  const window = new MainWindow(pages, hasTray, quit);
  const presenter = new Presenter(workspace, instance, pages);
  const guard = new SelfGuard(instance, window);
  const grab = new HotkeyGrab(workspace, instance.platform);
  window.on('gone', () => grab.capture(false));
  const picker = new Picker(pages, window);
  openGateway(pages, createHandlers({ instance, workspace, window, presenter, guard, grab, picker, quit }));
  new Overlays(pages, workspace).follow();
  showTray(workspace, instance.platform, {
    open: () => window.open(),
    quit,
    menuShown: (isShown) => guard.hover('menu', isShown),
  });
  if (process.platform !== 'linux')
    followPower(instance.controller, process.platform, powerMonitor, powerSaveBlocker);
  notifyWhenUnseen(workspace, window);
  instance.onShow = () => window.open();
  app.on('activate', () => window.open());

  await instance.ready();
  // This brings up macOS's own prompt, whose button leads to the right page of System Settings.
  if (session.permission.level === 'problem') systemPreferences.isTrustedAccessibilityClient(true);
  const hasNews = workspace.notices.all().length > 0;
  if (workspace.settings.isNew || hasNews || !(await hasTray())) window.open();
  console.log('Staccato is ready.');
}

async function giveUp(error: unknown, home: string): Promise<void> {
  if (error instanceof AlreadyRunning && error.kind === 'desktop') {
    await ask(runtimePaths(home).socket, 'show').catch(() => undefined);
    return app.exit(0);
  }
  const message = messageOf(error);
  console.error(`staccato: ${message}`);
  // Someone who started it from a menu has no terminal to read that in.
  await app.whenReady();
  setTimeout(() => app.exit(1), error instanceof AlreadyRunning ? 8000 : 60_000);
  await dialog.showMessageBox({
    type: 'error',
    title: 'Staccato',
    message: 'Staccato cannot start',
    detail: message,
  });
  return app.exit(1);
}

export function startDesktop(): void {
  const home = homeFolder();
  app.setPath('userData', join(home, 'chromium'));
  app.setAppUserModelId?.(APP_ID);
  // A few small pages need no GPU, whose drivers would take more memory than Staccato itself.
  app.disableHardwareAcceleration();
  app.commandLine.appendSwitch('disable-software-rasterizer');
  // Staccato uses no network, so that service needs no process of its own.
  app.commandLine.appendSwitch('enable-features', 'NetworkServiceInProcess2');
  // GTK would load the OpenGL driver just to list its visuals.
  process.env.GDK_GL ??= 'disable';
  Menu.setApplicationMenu(
    process.platform === 'darwin'
      ? Menu.buildFromTemplate([{ role: 'appMenu' }, { role: 'editMenu' }, { role: 'windowMenu' }])
      : null,
  );
  registerPageScheme();
  // Without a listener, Electron quits with its last window.
  app.on('window-all-closed', () => undefined);
  wire(home).catch((error: unknown) => giveUp(error, home));
}
