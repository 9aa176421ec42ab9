import { reportAsText, type SelfTestReport } from '../../src/app/self-test/report';
import type { Controller } from '../../src/control/controller';
import { Failure } from '../../src/profile/errors';
import { say } from '../../src/text/words';
import type { Handlers } from '../pages/gateway';
import { runOwnProcess } from '../system/own-process';
import { AS_CODES } from './self-test';

const REPORT = /^\{"event":"selftest".*/m;

/** The two buttons under Options > App. */
export function testerHandlers(controller: Controller): Pick<Handlers, 'selfTest' | 'testPad'> {
  let pad: { closing: AbortController; closed: Promise<unknown> } | undefined;
  return {
    async selfTest() {
      controller.stop('user');
      await controller.settled();
      const line = REPORT.exec(await runOwnProcess(['--self-test', AS_CODES]))?.[0];
      if (!line) throw new Failure(say('selfTest.ended'));
      const report = JSON.parse(line) as SelfTestReport;
      return { ...report, bugReport: reportAsText(report) };
    },
    async testPad() {
      // One that is open may be buried under other windows.
      pad?.closing.abort();
      await pad?.closed;
      const closing = new AbortController();
      pad = { closing, closed: runOwnProcess(['--test-pad'], { signal: closing.signal }) };
      await pad.closed;
    },
  };
}
