import { Notification } from 'electron';
import type { Limitations } from '../../src/platform/parts/missing';
import { worded } from '../../src/text/current';
import type { Words } from '../../src/text/words';
import type { Pages } from '../pages/pages';
import { atSide, Overlay } from './overlay';

const SIZE = { width: 420, height: 60 };
/** Two lines fit in that. */
const LINE = { characters: 52, px: 20 } as const;
const ABOVE_DWELL_BAR_PX = 60;
const SHOWN_MS = 5000;

/**
 * On Windows, the first use of a notification makes Electron point the Start menu's Staccato at this very file. That
 * must not be a portable build's temporary copy, or a bare Electron.
 */
const wouldSpoilStartMenu = (): boolean =>
  process.platform === 'win32' && Boolean(process.env.PORTABLE_EXECUTABLE_FILE || process.defaultApp);

/** A sentence on the screen for a moment. Unlike a notification, it needs nothing of the desktop and takes no click. */
export class Toast {
  private readonly overlay: Overlay;
  private timer: NodeJS.Timeout | undefined;

  constructor(
    pages: Pages,
    private readonly limitations: Limitations,
    private readonly onNotificationClick: () => void,
  ) {
    this.overlay = new Overlay(pages, 'toast');
  }

  show(text: Words): void {
    if (this.limitations.badge) this.notify(text);
    else this.showOverlay(text);
  }

  /** As the system's notification where that works. macOS refuses those of an app that has no certificate. */
  notify(text: Words): void {
    if (wouldSpoilStartMenu()) this.showOverlay(text);
    else if (Notification.isSupported())
      new Notification({ title: 'Staccato', body: worded(text) })
        .on('click', this.onNotificationClick)
        .on('failed', () => this.showOverlay(text))
        .show();
  }

  hide(): void {
    this.overlay.close();
  }

  private showOverlay(words: Words): void {
    const text = worded(words);
    // A Chinese character is as wide as two letters.
    const width = text.replace(/\p{Script=Han}/gu, '  ').length;
    const extraLines = Math.max(0, Math.ceil(width / LINE.characters) - 2);
    const size = { ...SIZE, height: SIZE.height + LINE.px * extraLines };
    clearTimeout(this.timer);
    this.overlay.close();
    this.overlay.showAt(atSide('bottom', size, ABOVE_DWELL_BAR_PX), text);
    this.timer = setTimeout(() => this.overlay.close(), SHOWN_MS * (1 + extraLines / 2));
  }
}
