// Installs the npm packages if they are missing or stale, then runs a TypeScript script.
// It is plain JavaScript because on a fresh clone nothing else can run yet.
import { spawn, spawnSync } from 'node:child_process';
import { existsSync, statSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { passSignalsOn } from './signals.js';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
const installed = 'node_modules/.package-lock.json';

if (!existsSync(installed) || statSync(installed).mtimeMs < statSync('package-lock.json').mtimeMs) {
  console.log('Installing npm packages...');
  // Every native module ships prebuilt, so no install script is needed.
  const quietly = '--ignore-scripts --no-audit --no-fund --loglevel=error';
  // Under `npm install --global`, this npm would inherit that setting, and the other's prefix.
  const install = `npm ci --global=false --location=project --prefix=. --include=dev ${quietly}`;
  if (spawnSync(install, { shell: true, stdio: 'inherit' }).status !== 0) process.exit(1);
}

const script = spawn(process.execPath, ['--import', 'tsx', ...process.argv.slice(2)], { stdio: 'inherit' });
passSignalsOn(script);
script.on('exit', (code) => process.exit(code ?? 1));
