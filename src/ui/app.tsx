import type { JSX } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { LIMITS } from '../profile/limits';
import { act, reportFailure, useHoverReport, useLive, useWindowEvent } from './bridge';
import { Home } from './home';
import { NoticeList } from './notice-list';
import { Options } from './options/options';
import { usePlotSamples } from './plot';

/** A run's last clicks arrive between the pointer's entering and the run's pausing. */
const ENTRY_SHIELD_MS = 120;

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
  const enteredAt = useRef(0);

  useHoverReport(() => {
    enteredAt.current = live?.status.state === 'running' && !live.status.dwell ? performance.now() : 0;
  });
  const shield = (event: Event): void => {
    if (performance.now() - enteredAt.current > ENTRY_SHIELD_MS) return;
    event.preventDefault();
    event.stopPropagation();
  };
  useWindowEvent('mousedown', shield);
  useWindowEvent('click', shield);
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
      <NoticeList notices={live.view.notices} />
    </main>
  );
}
