import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { LIMITS } from '../profile/limits';
import { t } from '../text/current';
import { act, reportFailure, useLive, useWindowEvent } from './bridge';
import { useDoubleClickGuard } from './double-clicks';
import { Home } from './home';
import { ImportProgress } from './import-progress';
import { Jobs } from './jobs/jobs';
import { NoticeList } from './notice-list';
import { Options, type TabName } from './options/options';
import { usePlotSamples } from './plot';
import { usePointerPresence } from './pointer-presence';

async function importFiles(files: FileList | undefined): Promise<void> {
  for (const file of [...(files ?? [])]) {
    const bytes = file.size <= LIMITS.fileBytes && (await file.arrayBuffer().catch(() => undefined));
    if (bytes) await act({ type: 'drop', name: file.name, bytes: new Uint8Array(bytes) });
    else reportFailure(t('home.unreadableFile', { name: file.name, megabytes: LIMITS.fileBytes / 2 ** 20 }));
  }
}

export function App(): JSX.Element | null {
  const live = useLive();
  const [isInOptions, setInOptions] = useState<boolean>();
  const [jobFor, setJobFor] = useState<'new' | 'companion'>();
  const [tab, setTab] = useState<TabName>('click');
  const samples = usePlotSamples(live?.status);

  usePointerPresence(
    live?.status.state === 'running' && !live.status.dwell && live.view.limitations.panelGuard !== undefined,
  );
  useDoubleClickGuard();
  useWindowEvent('dragover', (event) => event.preventDefault());
  useWindowEvent('drop', (event: DragEvent) => {
    event.preventDefault();
    void importFiles(event.dataTransfer?.files);
  });

  if (!live) return null;
  return (
    <main>
      {jobFor ? (
        <Jobs
          view={live.view}
          isCompanion={jobFor === 'companion'}
          onClose={(isDone) => {
            setJobFor(undefined);
            if (isDone || !isInOptions) setInOptions(false);
          }}
        />
      ) : isInOptions ? (
        <Options {...live} tab={tab} onTab={setTab} onJob={setJobFor} onBack={() => setInOptions(false)} />
      ) : (
        <Home
          {...live}
          samples={samples}
          isReturning={isInOptions === false}
          onOptions={() => {
            setTab('click');
            setInOptions(true);
          }}
          onNew={() => setJobFor('new')}
        />
      )}
      {live.view.importing && <ImportProgress {...live.view.importing} />}
      <NoticeList
        notices={live.view.notices}
        command={live.view.toggleCommand}
        isBusy={live.status.state !== 'idle'}
      />
    </main>
  );
}
