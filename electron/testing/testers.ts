import type { SelfTestReport } from '../../src/app/self-test/report';
import type { Controller } from '../../src/control/controller';
import type { Handlers } from '../pages/gateway';
import { runOwnProcess } from '../system/own-process';

const REPORT = /^\{"event":"selftest".*/m;

/** The two buttons under Options > App. */
export function testerHandlers(controller: Controller): Pick<Handlers, 'selfTest' | 'testPad'> {
  let pad: { closing: AbortController; closed: Promise<unknown> } | undefined;
  return {
    async selfTest() {
      controller.stop('user');
      await controller.settled();
      const line = REPORT.exec(await runOwnProcess(['--self-test']))?.[0];
      if (!line)
        throw new Error(
          'The self-test ended without a result; run `staccato --self-test` in a terminal to see why.',
        );
      return JSON.parse(line) as SelfTestReport;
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
