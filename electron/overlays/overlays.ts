import { type BrowserWindow, type Rectangle, screen } from 'electron';
import type { Workspace } from '../../src/app/workspace';
import type { Page } from '../../src/ipc/contract';
import type { Pages } from '../pages/pages';

const RING = { size: 40, offset: 14, followMs: 33 } as const;
const BAR = {
  palette: { width: 320, height: 52 },
  recording: { width: 300, height: 40 },
  margin: 8,
} as const;

/** A disc as rows of pixels. Unlike transparency, a shape needs no compositor. */
function disc(size: number): Rectangle[] {
  return Array.from({ length: size }, (_, y) => {
    const half = Math.round(Math.sqrt((size / 2) ** 2 - (y + 0.5 - size / 2) ** 2));
    return { x: size / 2 - half, y, width: 2 * half, height: 1 };
  });
}

/** The small windows that float over everything while recording or dwelling. None takes the focus. */
export class Overlays {
  private readonly open = new Map<Page, BrowserWindow>();
  private following: NodeJS.Timeout | undefined;

  constructor(
    private readonly pages: Pages,
    private readonly workspace: Workspace,
  ) {}

  follow(): void {
    this.workspace.on('changed', () => this.update());
  }

  private update(): void {
    const { isRecording, isActive, profile } = this.workspace.controller;
    const isDwelling = isActive && profile.mode === 'dwell';
    this.keep('recording', isRecording, () => this.atTop(BAR.recording));
    this.keep('palette', isDwelling, () => this.atTop(BAR.palette));
    this.keep('ring', isDwelling, () => ({ x: 0, y: 0, width: RING.size, height: RING.size }));
    clearInterval(this.following);
    if (isDwelling) this.following = setInterval(() => this.placeRing(), RING.followMs);
  }

  private atTop(size: { width: number; height: number }): Rectangle {
    const { x, y, width } = screen.getPrimaryDisplay().workArea;
    return { ...size, x: x + Math.round((width - size.width) / 2), y: y + BAR.margin };
  }

  private keep(page: Page, isWanted: boolean, bounds: () => Rectangle): void {
    if (!isWanted) {
      this.open.get(page)?.destroy();
      this.open.delete(page);
    }
    if (!isWanted || this.open.has(page)) return;
    const window = this.pages.create(page, {
      ...bounds(),
      frame: false,
      focusable: false,
      resizable: false,
      alwaysOnTop: true,
      skipTaskbar: true,
      hasShadow: false,
      transparent: process.platform === 'darwin',
    });
    this.open.set(page, window);
    window.setAlwaysOnTop(true, 'screen-saver');
    window.once('ready-to-show', () => {
      if (page === 'ring' && process.platform !== 'darwin') window.setShape(disc(RING.size));
      if (page !== 'palette') window.setIgnoreMouseEvents(true);
      if (page !== 'ring') window.showInactive();
    });
    window.webContents.on('render-process-gone', () =>
      setImmediate(() => {
        this.keep(page, false, bounds);
        this.update();
      }),
    );
  }

  /** Beside the pointer, not under it, so that it hides nothing that is being aimed at. */
  private placeRing(): void {
    const ring = this.open.get('ring');
    if (!ring || ring.webContents.isLoading()) return;
    const isCounting = (this.workspace.controller.status().dwell?.progress ?? 0) > 0;
    const pointer = screen.getCursorScreenPoint();
    const { x, y, width, height } = screen.getDisplayNearestPoint(pointer).bounds;
    const beside = (at: number, end: number): number =>
      at + RING.offset + RING.size <= end ? at + RING.offset : at - RING.offset - RING.size;
    if (isCounting) ring.setPosition(beside(pointer.x, x + width), beside(pointer.y, y + height));
    if (isCounting && !ring.isVisible()) ring.showInactive();
    if (!isCounting && ring.isVisible()) ring.hide();
  }
}
