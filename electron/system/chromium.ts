import { join } from 'node:path';
import { app, Menu } from 'electron';
import { APP_ID } from '../../src/platform/app-id';
import { homeFolder } from '../../src/storage/folders';
import { registerPageScheme } from '../pages/pages';
import { followLanguage } from './language';

/** Call it before Chromium is ready. A second process needs a `subfolder` of its own for its cache. */
export function configureChromium(subfolder = ''): void {
  app.setPath('userData', join(homeFolder(), 'chromium', subfolder));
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
      ? Menu.buildFromTemplate([
          { role: 'appMenu' },
          { role: 'fileMenu' },
          { role: 'editMenu' },
          { role: 'windowMenu' },
        ])
      : null,
  );
  registerPageScheme();
  followLanguage();
  app.once('ready', () => followLanguage());
  // Without a listener, Electron quits with its last window.
  app.on('window-all-closed', () => undefined);
}
