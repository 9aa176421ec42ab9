import { writeSync } from 'node:fs';
import { app } from 'electron';
import { reportAsText, type SelfTestReport } from '../../src/app/self-test/report';
import { selfTest } from '../../src/app/self-test/self-test';
import { guardShutdown } from '../../src/app/shutdown';
import { homeFolder } from '../../src/storage/folders';
import { english } from '../../src/text/translator';
import { openGateway } from '../pages/gateway';
import { Pages } from '../pages/pages';
import { configureChromium } from '../system/chromium';
import { TargetWindow } from './target-window';

/** With this flag the report keeps its messages as codes, for the window to put into the user's language. */
export const AS_CODES = '--as-codes';

function print(report: SelfTestReport): void {
  try {
    writeSync(1, `${JSON.stringify(process.argv.includes(AS_CODES) ? report : english.wordAll(report))}\n`);
    writeSync(2, `${reportAsText(report)}\n`);
  } catch {
    // Started with no console, it has only its exit code.
  }
}

/** The whole life of a process that was started with `--self-test`. */
export async function serveSelfTest(): Promise<void> {
  configureChromium('self-test');
  await app.whenReady();
  // An interrupted test has not passed.
  let code = 1;
  let end = (): void => app.exit(code);
  const report = await selfTest(homeFolder(), {
    adopt(instance): void {
      const shutdown = guardShutdown(instance, () => app.exit(code));
      end = () => shutdown(0, 'quit');
    },
    openTarget(platform): TargetWindow {
      const pages = new Pages();
      const target = new TargetWindow(pages, platform);
      openGateway(pages, target.handlers);
      // macOS keeps the keys for the terminal that started it.
      app.focus({ steal: true });
      return target;
    },
  });
  print(report);
  code = report.ok ? 0 : 1;
  end();
}
