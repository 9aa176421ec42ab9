import { basename, parse } from 'node:path';
import { dialog, screen } from 'electron';
import type { Workspace } from '../../src/app/workspace';
import { printable, quote, within } from '../../src/profile/errors';
import { formatProfile } from '../../src/profile/format';
import { readBytes, writeAtomically } from '../../src/storage/disk';
import { pixelScaleOf } from '../system/displays';
import type { MainWindow } from './main-window';

/** Adds a file of any known format as a new profile. It starts nothing. */
export async function importDropped(
  workspace: Workspace,
  fileName: string,
  bytes: Uint8Array,
): Promise<void> {
  const { importBytes } = await import('../../src/importers/import');
  const display = screen.getPrimaryDisplay();
  const pixels = (length: number): number => Math.round(length * pixelScaleOf(display));
  const size = { width: pixels(display.size.width), height: pixels(display.size.height) };
  const { format, profile, notes } = within(printable(fileName), () => importBytes(Buffer.from(bytes), size));
  const name = workspace.add(parse(fileName).name, profile);
  const caveat = notes.length > 0 ? ' Not carried over as it was:' : '';
  workspace.notices.add('info', `Imported ${quote(name)} from ${format}.${caveat}`, notes);
}

export async function openFile(workspace: Workspace, window: MainWindow): Promise<void> {
  const { filePaths } = await dialog.showOpenDialog(window.open(), {
    title: "Open a profile, or another clicker's file",
    properties: ['openFile'],
  });
  for (const path of filePaths)
    await importDropped(
      workspace,
      basename(path),
      within(path, () => readBytes(path)),
    );
}

export async function exportProfile(workspace: Workspace, window: MainWindow): Promise<void> {
  const name = workspace.controller.selected;
  const profile = workspace.library.file(name).require();
  const { filePath } = await dialog.showSaveDialog(window.open(), {
    defaultPath: `${name}.json`,
    filters: [{ name: 'Staccato profile', extensions: ['json'] }],
    properties: ['showOverwriteConfirmation'],
  });
  if (!filePath) return;
  writeAtomically(filePath, formatProfile(profile));
  workspace.notices.add('info', `Exported to ${filePath}.`);
}
