import type { Area } from '../../../profile/points';

export const OVERLAY_TITLE = 'Staccato overlay';

/** `script.js` keeps a window of ours that has this title on top, and puts it there. */
export function overlayTitle({ x, y, width, height }: Area): string {
  return `${OVERLAY_TITLE} ${x},${y},${width}x${height}`;
}
