import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { t } from '../../text/current';
import { act, type Result } from '../bridge';
import { CopyButton } from '../copy-button';
import { Findings } from './findings';

export function TestingCard(): JSX.Element {
  const [isTesting, setTesting] = useState(false);
  const [report, setReport] = useState<Result<'selfTest'>>();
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
    <section class="card" aria-label={t('selfTest.card')} ref={card}>
      <div class="buttons">
        <button type="button" onClick={() => void act({ type: 'testPad' })}>
          {t('pad.open')}
        </button>
        <button type="button" aria-disabled={isTesting} onClick={test}>
          {isTesting ? t('selfTest.testing') : t('selfTest.run')}
        </button>
      </div>
      {report ? (
        <>
          <div class="buttons spread">
            <p role="status">
              <b>{report.ok ? t('selfTest.passed') : t('selfTest.failed')}</b>
            </p>
            <CopyButton text={report.bugReport} isBugReport />
          </div>
          {report.reason && <p class="error">{report.reason}</p>}
          <Findings findings={report.checks} />
        </>
      ) : (
        <p class="hint">{t('selfTest.hint')}</p>
      )}
    </section>
  );
}
