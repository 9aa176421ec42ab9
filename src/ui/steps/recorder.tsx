import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { View } from '../../ipc/contract';
import { act, type Live, sentence } from '../bridge';

type Choices = View['recordingChoices'];

const CHOICES: readonly { name: keyof Choices; label: string; title?: string; excludes?: keyof Choices }[] = [
  { name: 'keys', label: 'Record keys too' },
  {
    name: 'follow',
    label: 'Find buttons again',
    title: 'Each click waits for what was under it, and goes there, also when the window has moved.',
    excludes: 'relative',
  },
  {
    name: 'relative',
    label: 'Movement only',
    title: 'How far the mouse moved, not where it was. Automatic while a game has locked the pointer.',
    excludes: 'follow',
  },
];

export function Recorder({ view, status }: Live): JSX.Element {
  const { keys, follow, relative } = view.recordingChoices;
  const [choices, setChoices] = useState(view.recordingChoices);
  useEffect(() => setChoices({ keys, follow, relative }), [keys, follow, relative]);
  const choose = (changes: Partial<Choices>): void => {
    setChoices({ ...choices, ...changes });
    void act({ type: 'recordingChoices', choices: { ...choices, ...changes } });
  };
  const isRecording = status.state === 'recording';
  const { record: unavailable, pixels } = view.limitations;
  const caution = choices.follow
    ? 'Small pictures of the screen are saved in the new profile. Keys may hold passwords.'
    : 'It becomes a new profile. Keys may hold passwords.';
  return (
    <section class="card recorder" aria-label="Recorder">
      <div class="buttons">
        <button
          type="button"
          disabled={unavailable !== undefined}
          onClick={() => void act({ type: isRecording ? 'toggle' : 'record' })}
        >
          <span class="dot recording" />
          {isRecording ? 'Stop recording' : 'Record'}
        </button>
        <p class="hint">{unavailable ? sentence(unavailable) : caution}</p>
      </div>
      <div class="buttons spread">
        {CHOICES.map(({ name, label, title, excludes }) => (
          <label class="tick" key={name} title={(name === 'follow' && pixels) || title}>
            <input
              type="checkbox"
              checked={choices[name]}
              disabled={isRecording || (name === 'follow' && pixels !== undefined)}
              onChange={({ currentTarget }) =>
                choose({ [name]: currentTarget.checked, ...(excludes && { [excludes]: false }) })
              }
            />
            {label}
          </label>
        ))}
      </div>
    </section>
  );
}
