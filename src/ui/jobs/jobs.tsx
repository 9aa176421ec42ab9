import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { t } from '../../text/current';
import { BackButton } from '../back-button';
import { act, type EditPatch, type Live, reportFailure, send, sentence } from '../bridge';
import { KeyForm, RecordForm } from './job-forms';
import { type Job, STARTING_POINTS, type StartingPoint } from './starting-points';

interface Props extends Pick<Live, 'view'> {
  /** The result goes together with the selected profile, under its hotkey. */
  isCompanion: boolean;
  onClose(isDone: boolean): void;
}

/** What "New" and "Also do this" offer. */
export function Jobs({ view, isCompanion, onClose }: Props): JSX.Element {
  const [chosen, setChosen] = useState<Job>();
  const goBack = (): void => (chosen ? setChosen(undefined) : onClose(false));

  /** Gives the reason if it is refused. */
  const create = async (job: Job, patch: EditPatch): Promise<string> => {
    const response = await send({ type: 'create', name: t(`job.${job}.title`), patch, isCompanion });
    if (response.ok) onClose(true);
    return response.ok ? '' : sentence(response.error);
  };
  const choose = async (job: Job, { ask }: StartingPoint): Promise<void> => {
    const patch = ask ? await ask() : setChosen(job);
    if (patch) reportFailure(await create(job, patch));
  };
  const record = async (keys: boolean): Promise<void> => {
    const follow = chosen === 'chore' && !view.limitations.pixels;
    await act({ type: 'recordingChoices', choices: { keys, follow, relative: false } });
    onClose(true);
    await act({ type: 'record' });
  };
  const offered = (Object.entries(STARTING_POINTS) as [Job, StartingPoint][]).filter(
    ([, { canJoin }]) => canJoin || !isCompanion,
  );
  return (
    <div class="options">
      <header>
        <BackButton onBack={goBack} />
        <h1>{chosen ? t(`job.${chosen}.title`) : t(isCompanion ? 'job.also' : 'job.heading')}</h1>
      </header>
      <div class="jobs">
        {chosen === 'stayActive' ? (
          <KeyForm onCreate={(patch) => create(chosen, patch)} />
        ) : chosen ? (
          <RecordForm hotkey={view.profile.hotkey} isGame={chosen === 'game'} onRecord={record} />
        ) : (
          offered.map(([job, startingPoint]) => {
            const unavailable = startingPoint.needs.map((each) => view.limitations[each]).find(Boolean);
            return (
              <button
                type="button"
                class="job"
                key={job}
                disabled={unavailable !== undefined}
                onClick={() => void choose(job, startingPoint)}
              >
                <b>{t(`job.${job}.title`)}</b>
                <span class="hint">{unavailable ? sentence(unavailable) : t(`job.${job}.hint`)}</span>
              </button>
            );
          })
        )}
      </div>
    </div>
  );
}
