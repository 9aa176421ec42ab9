import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { host } from '../src/platform/host';
import { type ElectronBuild, electronCommand } from './electron';
import { CACHE } from './paths';

/** Works out how to start the desktop app, and leaves that where the test rig reads it. */
export function prepareAppCommand(electron: ElectronBuild): string[] {
  const command = [...electronCommand(electron), ...host.sandboxFlags()];
  mkdirSync(CACHE, { recursive: true });
  writeFileSync(join(CACHE, 'app-command.json'), JSON.stringify(command));
  return command;
}
