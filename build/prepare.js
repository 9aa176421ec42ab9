// npm runs this when it installs Staccato from a folder or a git URL, or packs it. No package may be installed yet.
import {
  cpSync,
  existsSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  realpathSync,
  renameSync,
  unlinkSync,
} from 'node:fs';
import { join } from 'node:path';

/**
 * For `npm install --global GIT_URL`, npm clones to a temporary folder and runs a second npm there, which inherits
 * `--global`. That one sets aside the folder that the first is filling, and links the clone in its place. The clone is
 * then deleted, and the installation with it. So this puts the folder back.
 */
function undoLinkToClone() {
  const {
    _PACOTE_NO_PREPARE_: isClone,
    npm_config_global_prefix: prefix,
    npm_package_name: name,
  } = process.env;
  if (!isClone || !prefix) return;
  const packages = join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules');
  const installed = join(packages, name);
  const isLink = existsSync(installed) && lstatSync(installed).isSymbolicLink();
  if (!isLink || realpathSync(installed) !== realpathSync('.')) return;
  unlinkSync(installed);
  const setAside = readdirSync(packages).find((each) => each.startsWith(`.${name}-`));
  if (setAside) renameSync(join(packages, setAside), installed);
  else mkdirSync(installed);
  // The first npm may have unpacked dependencies through the link meanwhile.
  if (existsSync('node_modules'))
    cpSync('node_modules', join(installed, 'node_modules'), { recursive: true });
}

undoLinkToClone();
await import('./bootstrap.js');
