import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { LIMITS } from '../profile/limits';
import { act, reportFailure, useLive, useWindowEvent } from './bridge';
import { Home } from './home';
import { ImportProgress } from './import-progress';
import { NoticeList } from './notice-list';
import { Options } from './options/options';
import { usePlotSamples } from './plot';
import { usePointerPresence } from './pointer-presence';

async function importFiles(files: FileList | undefined): Promise<void> {
  for (const file of [...(files ?? [])]) {
    const bytes = file.size <= LIMITS.fileBytes && (await file.arrayBuffer().catch(() => undefined));
    if (bytes) await act({ type: 'drop', name: file.name, bytes: new Uint8Array(bytes) });
    else reportFailure(`${file.name} is not a readable file of at most ${LIMITS.fileBytes / 2 ** 20} MB.`);
  }
}

export function App(): JSX.Element | null {
  const live = useLive();
  const [isInOptions, setInOptions] = useState<boolean>();
  const samples = usePlotSamples(live?.status);

  usePointerPresence(
    live?.status.state === 'running' && !live.status.dwell && live.view.limitations.panelGuard !== undefined,
  );
  useWindowEvent('dragover', (event) => event.preventDefault());
  useWindowEvent('drop', (event: DragEvent) => {
    event.preventDefault();
    void importFiles(event.dataTransfer?.files);
  });

  if (!live) return null;
  return (
    <main>
      {isInOptions ? (
        <Options {...live} onBack={() => setInOptions(false)} />
      ) : (
        <Home
          {...live}
          samples={samples}
          isReturning={isInOptions === false}
          onOptions={() => setInOptions(true)}
        />
      )}
      {live.view.importing && <ImportProgress {...live.view.importing} />}
      <NoticeList notices={live.view.notices} command={live.view.toggleCommand} />
    </main>
  );
}
