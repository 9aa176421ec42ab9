import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { send, sentence } from '../bridge';
import { Row, Toggle, useFocusOnShow } from '../form';

export function TidyForm({ onClose }: { onClose(): void }): JSX.Element {
  const [dropsTravel, setDropsTravel] = useState(true);
  const [longestWait, setLongestWait] = useState('');
  const [error, setError] = useState('');
  const first = useFocusOnShow<HTMLInputElement>();
  const submit = async (event: Event): Promise<void> => {
    event.preventDefault();
    const response = await send({ type: 'tidy', dropsTravel, longestWait: longestWait.trim() });
    if (response.ok) onClose();
    else setError(sentence(response.error));
  };
  return (
    <form
      class="card"
      aria-label="Tidy"
      onSubmit={(event) => void submit(event)}
      onKeyDown={({ key }) => key === 'Escape' && onClose()}
    >
      <p>Rewrites the recording as plain clicks, keys and texts, with the same timing. You can undo it.</p>
      <Row label="Drop pointer travel" hint="The pointer jumps to each click. Drags keep their paths.">
        {(control) => <Toggle {...control} isOn={dropsTravel} onFlip={setDropsTravel} />}
      </Row>
      <Row label="Longest wait" error={error}>
        {(control) => (
          <input
            {...control}
            ref={first}
            type="text"
            placeholder="as recorded, or 500ms"
            value={longestWait}
            onInput={({ currentTarget }) => setLongestWait(currentTarget.value)}
          />
        )}
      </Row>
      <div class="buttons">
        <button type="submit" class="primary">
          Tidy
        </button>
        <button type="button" onClick={onClose}>
          Cancel
        </button>
      </div>
    </form>
  );
}
