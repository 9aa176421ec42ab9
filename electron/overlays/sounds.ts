import type { BrowserWindow } from 'electron';
import type { Workspace } from '../../src/app/workspace';
import type { Push } from '../../src/ipc/contract';
import type { Pages } from '../pages/pages';

/** Only a page can make a sound, so an unseen one is kept for as long as sounds are on. */
export function playSounds(pages: Pages, workspace: Workspace): void {
  const { controller, settings } = workspace;
  let speaker: BrowserWindow | undefined;
  const follow = (): void => {
    if (speaker?.isDestroyed()) speaker = undefined;
    if (speaker && (!settings.values.sounds || speaker.webContents.isCrashed())) {
      speaker.destroy();
      speaker = undefined;
    }
    if (settings.values.sounds)
      speaker ??= pages.create('sounds', { width: 1, height: 1, skipTaskbar: true });
  };
  const play = (sound: Push['sound']): void => {
    if (speaker) pages.push({ sound });
  };
  workspace.on('changed', follow);
  controller.on('started', () => play('start')).on('stopped', () => play('stop'));
  follow();
}
