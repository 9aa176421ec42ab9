import type { JSX } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import type { View } from '../../ipc/contract';
import { t } from '../../text/current';
import { act, type Live, sentence } from '../bridge';

type Choices = View['recordingChoices'];

const CHOICES: readonly { name: keyof Choices; excludes?: keyof Choices }[] = [
  { name: 'keys' },
  { name: 'follow', excludes: 'relative' },
  { name: 'relative', excludes: 'follow' },
];

export function Recorder({ view, status }: Live): JSX.Element {
  const { keys, follow, relative } = view.recordingChoices;
  const [choices, setChoices] = useState(view.recordingChoices);
  useLayoutEffect(() => setChoices({ keys, follow, relative }), [keys, follow, relative]);
  const choose = (changes: Partial<Choices>): void => {
    setChoices({ ...choices, ...changes });
    void act({ type: 'recordingChoices', choices: { ...choices, ...changes } });
  };
  const isRecording = status.state === 'recording';
  const { record: unavailable, pixels } = view.limitations;
  const caution = choices.follow ? t('recorder.cautionPictures') : t('recorder.caution');
  return (
    <section class="card recorder" aria-label={t('recorder.card')}>
      <div class="buttons">
        <button
          type="button"
          disabled={unavailable !== undefined}
          onClick={() => void act({ type: isRecording ? 'toggle' : 'record' })}
        >
          <span class="dot recording" />
          {isRecording ? t('recorder.stop') : t('recorder.record')}
        </button>
        <p class="hint">{unavailable ? sentence(unavailable) : caution}</p>
      </div>
      <div class="buttons spread">
        {CHOICES.map(({ name, excludes }) => (
          <label
            class="tick"
            key={name}
            title={(name === 'follow' && pixels) || (name === 'keys' ? undefined : t(`recorder.${name}Hint`))}
          >
            <input
              type="checkbox"
              checked={choices[name]}
              disabled={isRecording || (name === 'follow' && pixels !== undefined)}
              onChange={({ currentTarget }) =>
                choose({ [name]: currentTarget.checked, ...(excludes && { [excludes]: false }) })
              }
            />
            {t(`recorder.${name}`)}
          </label>
        ))}
      </div>
    </section>
  );
}
