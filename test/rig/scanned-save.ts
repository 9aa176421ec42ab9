// For Windows: saves a file that another thread has open, as a virus scanner would, in a folder known by its 8.3 name.
import { readFileSync, renameSync, writeFileSync } from 'node:fs';
import { Worker } from 'node:worker_threads';
import { openLibrary } from '../../src/platform/native-library';
import { writeAtomically } from '../../src/storage/disk';
import { watchFolder } from '../../src/storage/watch-folder';

const kernel32 = openLibrary('kernel32.dll');
const name = Buffer.alloc(520);
const length = kernel32('uint32_t GetShortPathNameW(str16, void *, uint32_t)')('a long name', name, 260);
const folder = name.toString('utf16le', 0, 2 * length);
const file = `${folder}\\profile.json`;
const [READ, SHARE_READ, EXISTING] = [0x8000_0000, 1, 3];
const open = kernel32('void *CreateFileW(str16, uint32_t, uint32_t, void *, uint32_t, uint32_t, void *)');
const handle = open(file, READ, SHARE_READ, null, EXISTING, 0, null);

try {
  writeFileSync('other', '');
  renameSync('other', file);
} catch (error) {
  console.log(`refused at first: ${error.code}`);
}
const SCANNER = `const { parentPort, workerData } = require('node:worker_threads');
const close = require(workerData.koffi).load('kernel32.dll').func('int CloseHandle(void *)');
parentPort.on('message', () => setTimeout(() => close(workerData.handle), 100)).postMessage('ready');`;
const scanner = new Worker(SCANNER, { eval: true, workerData: { handle, koffi: require.resolve('koffi') } });
scanner.on('message', () => {
  watchFolder(
    folder,
    () => [file],
    () => {
      console.log(`noticed: ${readFileSync(file, 'utf8')}`);
      process.exit(folder.includes('~') ? 0 : 1);
    },
  );
  scanner.postMessage('let go');
  writeAtomically(file, 'new');
});
