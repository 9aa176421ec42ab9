import { Notification } from 'electron';
import type { Limitations } from '../../src/platform/parts/missing';
import type { Pages } from '../pages/pages';
import { atSide, Overlay } from './overlay';

const SIZE = { width: 420, height: 60 };
const ABOVE_DWELL_BAR_PX = 60;
const SHOWN_MS = 5000;

/** A sentence on the screen for a moment. Unlike a notification, it needs nothing of the desktop and takes no click. */
export class Toast {
  private readonly overlay: Overlay;
  private timer: NodeJS.Timeout | undefined;

  constructor(
    pages: Pages,
    private readonly limitations: Limitations,
  ) {
    this.overlay = new Overlay(pages, 'toast');
  }

  show(text: string): void {
    if (this.limitations.badge) {
      new Notification({ title: 'Staccato', body: text }).show();
      return;
    }
    clearTimeout(this.timer);
    this.overlay.close();
    this.overlay.showAt(atSide('bottom', SIZE, ABOVE_DWELL_BAR_PX), text);
    this.timer = setTimeout(() => this.overlay.close(), SHOWN_MS);
  }
}
