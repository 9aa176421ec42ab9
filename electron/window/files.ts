import { basename } from 'node:path';
import { dialog, screen } from 'electron';
import type { FileImport } from '../../src/app/import/file-import';
import type { Workspace } from '../../src/app/workspace';
import { formatProfile } from '../../src/profile/format';
import { writeAtomically } from '../../src/storage/disk';
import { embedPictures } from '../../src/storage/pictures';
import { t } from '../../src/text/current';
import { say } from '../../src/text/words';
import { pixelScaleOf } from '../system/displays';
import type { MainWindow } from './main-window';

export function importFile(
  importer: FileImport,
  fileName: string,
  source: string | Uint8Array,
): Promise<void> {
  const display = screen.getPrimaryDisplay();
  const pixels = (length: number): number => Math.round(length * pixelScaleOf(display));
  return importer.run(fileName, source, {
    width: pixels(display.size.width),
    height: pixels(display.size.height),
  });
}

export async function openFile(importer: FileImport, window: MainWindow): Promise<void> {
  const { filePaths } = await dialog.showOpenDialog(window.open(), {
    title: t('desktop.openProfileAnother'),
    properties: ['openFile'],
  });
  for (const path of filePaths) await importFile(importer, basename(path), path);
}

export async function chooseList(workspace: Workspace, window: MainWindow): Promise<void> {
  // A schedule may select another profile while the dialog is open.
  const name = workspace.controller.selected;
  const { filePaths } = await dialog.showOpenDialog(window.open(), {
    title: t('desktop.chooseList'),
    filters: [
      { name: t('desktop.csvText'), extensions: ['csv', 'tsv', 'txt'] },
      { name: t('desktop.allFiles'), extensions: ['*'] },
    ],
    properties: ['openFile'],
  });
  for (const list of filePaths) workspace.edit({ list }, name);
}

export async function exportProfile(workspace: Workspace, window: MainWindow): Promise<void> {
  const name = workspace.controller.selected;
  const profile = workspace.linked.standalone(name, workspace.library.file(name).require());
  // Together, the profiles that it plays may be over the limits, and then the file would not open.
  embedPictures(profile);
  const { filePath } = await dialog.showSaveDialog(window.open(), {
    defaultPath: `${name}.json`,
    filters: [{ name: t('desktop.staccatoProfile'), extensions: ['json'] }],
    properties: ['showOverwriteConfirmation'],
  });
  if (!filePath) return;
  writeAtomically(filePath, formatProfile(profile));
  workspace.notices.add(
    'info',
    say('desktop.exportedListStays', { filePath, hasList: Boolean(profile.list) }),
  );
}
