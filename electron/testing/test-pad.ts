import { app, screen } from 'electron';
import { openGateway } from '../pages/gateway';
import { Pages, whenLoaded } from '../pages/pages';
import { configureChromium } from '../system/chromium';

const SIZE = { width: 410, height: 420 } as const;

/** The pad has a process of its own, so that to a run it is another application, and is clicked like any other. */
export async function serveTestPad(): Promise<void> {
  configureChromium('test-pad');
  await app.whenReady();
  const room = screen.getPrimaryDisplay().workArea;
  // Beside the main window, which opens in the middle.
  const place = {
    x: room.x + Math.max(0, Math.round(room.width / 2 - 230 - SIZE.width)),
    y: room.y + Math.max(0, Math.round((room.height - SIZE.height) / 2)),
  };
  const pages = new Pages();
  // The pad asks only for the language, and may report an error.
  openGateway(pages, {});
  const window = pages.create('pad', {
    ...SIZE,
    ...place,
    minWidth: 360,
    minHeight: 320,
    acceptFirstMouse: true,
  });
  whenLoaded(window, () => window.show());
  window.webContents.on('render-process-gone', () => app.exit(1));
  window.on('closed', () => app.exit(0));
}
