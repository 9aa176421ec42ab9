import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { act, type Live, sentence } from '../bridge';

export function Recorder({ view, status }: Live): JSX.Element {
  // Not remembered: keys are recorded only when asked for each time.
  const [keys, setKeys] = useState(false);
  const [relative, setRelative] = useState(false);
  const isRecording = status.state === 'recording';
  const unavailable = view.limitations.record;
  return (
    <section class="card" aria-label="Recorder">
      <div class="buttons spread">
        <button
          type="button"
          disabled={unavailable !== undefined}
          onClick={() => void act(isRecording ? { type: 'toggle' } : { type: 'record', keys, relative })}
        >
          <span class="dot recording" />
          {isRecording ? 'Stop recording' : 'Record'}
        </button>
        <label class="tick">
          <input
            type="checkbox"
            checked={keys}
            disabled={isRecording}
            onChange={({ currentTarget }) => setKeys(currentTarget.checked)}
          />
          Record keys too
        </label>
        <label
          class="tick"
          title="How far the mouse moved, not where it was. Automatic while a game has locked the pointer."
        >
          <input
            type="checkbox"
            checked={relative}
            disabled={isRecording}
            onChange={({ currentTarget }) => setRelative(currentTarget.checked)}
          />
          Movement only
        </label>
      </div>
      <p class="hint">
        {unavailable ? sentence(unavailable) : 'It becomes a new profile. Keys may hold passwords.'}
      </p>
    </section>
  );
}
