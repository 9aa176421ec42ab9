import { app } from 'electron';
import { joinParentConsole } from '../src/platform/windows/console';
import { logProcess } from './system/process-log';

// An installed app is the `staccato` command too: its fuses do not let it run as plain Node.
const marker = process.argv.indexOf('--command-line');
const words =
  marker === -1 ? [] : process.argv.slice(marker + 1).filter((word, index) => index > 0 || word !== '--');
const hasFlag = (flag: string): boolean => marker === -1 && process.argv.includes(flag);

if (process.platform === 'win32' && marker !== -1) joinParentConsole();

if (hasFlag('--self-test') || words[0] === '--self-test') {
  logProcess('self-test');
  void (require('./testing/self-test') as typeof import('./testing/self-test')).serveSelfTest();
} else if (hasFlag('--test-pad')) {
  logProcess('test pad');
  void (require('./testing/test-pad') as typeof import('./testing/test-pad')).serveTestPad();
} else if (hasFlag('--pick-points')) {
  logProcess('picker');
  void (require('./overlays/picker-process') as typeof import('./overlays/picker-process')).servePick();
} else if (marker === -1) {
  (require('./system/administrator') as typeof import('./system/administrator')).adoptFolderOfLastInstance();
  logProcess('app');
  // Chromium reads these settings only before it is ready, so nothing here may wait.
  (require('./desktop') as typeof import('./desktop')).startDesktop();
} else {
  app.disableHardwareAcceleration();
  app.dock?.hide();
  void import('../src/cli/command-line').then(({ runCommandLine }) =>
    runCommandLine(words, (code) => app.exit(code)),
  );
}
