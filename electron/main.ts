import { app } from 'electron';

// An installed app is the `staccato` command too: its fuses do not let it run as plain Node.
const marker = process.argv.indexOf('--command-line');

if (marker === -1 && process.argv.includes('--pick-points')) {
  void (require('./overlays/picker-process') as typeof import('./overlays/picker-process')).servePick();
} else if (marker === -1) {
  // Chromium reads these settings only before it is ready, so nothing here may wait.
  (require('./desktop') as typeof import('./desktop')).startDesktop();
} else {
  app.disableHardwareAcceleration();
  app.dock?.hide();
  const words = process.argv.slice(marker + 1).filter((word, index) => index > 0 || word !== '--');
  void import('../src/cli/command-line').then(({ runCommandLine }) =>
    runCommandLine(words, (code) => app.exit(code)),
  );
}
