import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { reportAsText, type SelfTestReport } from '../../app/self-test/report';
import { act } from '../bridge';
import { CopyButton } from '../copy-button';
import { Findings } from './findings';

export function TestingCard(): JSX.Element {
  const [isTesting, setTesting] = useState(false);
  const [report, setReport] = useState<SelfTestReport>();
  const card = useRef<HTMLElement>(null);
  useEffect(() => void (report && card.current?.scrollIntoView({ block: 'nearest' })), [report]);
  const test = async (): Promise<void> => {
    if (isTesting) return;
    setTesting(true);
    setReport(undefined);
    setReport(await act({ type: 'selfTest' }));
    setTesting(false);
  };
  return (
    <section class="card" aria-label="Testing" ref={card}>
      <div class="buttons">
        <button type="button" onClick={() => void act({ type: 'testPad' })}>
          Open the test pad
        </button>
        <button type="button" aria-disabled={isTesting} onClick={test}>
          {isTesting ? 'Testing…' : 'Run the self-test'}
        </button>
      </div>
      {report ? (
        <>
          <div class="buttons spread">
            <p role="status">
              <b>{report.ok ? 'The self-test passed.' : 'The self-test failed.'}</b>
            </p>
            <CopyButton text={reportAsText(report)} isBugReport />
          </div>
          {report.reason && <p class="error">{report.reason}</p>}
          <Findings findings={report.checks} />
        </>
      ) : (
        <p class="hint">
          The pad is a safe place to try a profile. The self-test clicks a window of its own for a few
          seconds.
        </p>
      )}
    </section>
  );
}
