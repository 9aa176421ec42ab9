import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import type { KeyField } from '../../profile/profile';
import { send, useWindowEvent } from '../bridge';
import { chordOfButton, chordOfKey } from '../chord-of-event';
import { Row, useEdit } from '../form';

interface Props {
  name: KeyField | 'key' | 'stopKey' | 'recordKey';
  label: string;
  value: string | null;
  takesButtons: boolean;
  hint?: string;
}

function Listening({ takesButtons, onEnd }: { takesButtons: boolean; onEnd(chord?: string): void }): null {
  const pressed = useRef<string | undefined>(undefined);
  useEffect(() => {
    void send({ type: 'capture', isOn: true });
    return () => void send({ type: 'capture', isOn: false });
  }, []);
  const take = (event: Event, chord: string | undefined): void => {
    event.preventDefault();
    event.stopPropagation();
    pressed.current = chord;
  };
  // On the release, so that the press is over before it becomes a live hotkey.
  const finish = (event: Event): void => {
    event.preventDefault();
    if (pressed.current) onEnd(pressed.current);
  };
  useWindowEvent('keydown', (event: KeyboardEvent) => take(event, chordOfKey(event)));
  useWindowEvent('keyup', (event: KeyboardEvent) => {
    // Windows sends Print Screen's release alone.
    if (event.key === 'PrintScreen') pressed.current = chordOfKey(event);
    finish(event);
  });
  useWindowEvent('mousedown', (event: MouseEvent) => {
    const chord = chordOfButton(event);
    if (takesButtons && chord !== 'MouseLeft') take(event, chord);
  });
  useWindowEvent('mouseup', finish);
  useWindowEvent('click', (event) => {
    event.stopPropagation();
    onEnd();
  });
  useWindowEvent('blur', (event) => event.target === window && onEnd());
  return null;
}

export function KeyCapture({ name, label, value, takesButtons, hint }: Props): JSX.Element {
  const { error, edit, request } = useEdit();
  const set = (key: string | null): Promise<boolean> =>
    name === 'stopKey' || name === 'recordKey'
      ? request({ type: 'appKey', name, key })
      : edit({ [name]: key });
  const [isListening, setListening] = useState(false);
  const end = (chord?: string): void => {
    setListening(false);
    // As the key to press, Escape is a fair choice.
    if (chord && (chord !== 'Escape' || name === 'key')) void set(chord);
  };
  const isOptional = name !== 'hotkey' && name !== 'key';
  const prompt = `Press a key${takesButtons ? ' or a mouse button. Escape' : '. A click'} cancels.`;
  return (
    <Row label={label} hint={isListening ? prompt : hint} error={isListening ? '' : error}>
      {({ 'aria-invalid': _unused, ...control }) => (
        <>
          <button
            {...control}
            type="button"
            class="capture"
            aria-label={`${label}: ${value ?? 'none'}`}
            aria-pressed={isListening}
            onClick={() => setListening(true)}
          >
            {isListening ? 'Press it now…' : (value ?? 'None')}
            {isListening && <Listening takesButtons={takesButtons} onEnd={end} />}
          </button>
          {isOptional && value && (
            <button
              type="button"
              class="quiet"
              aria-label={`Remove the ${label.toLowerCase()}`}
              onClick={() => void set(null)}
            >
              ×
            </button>
          )}
        </>
      )}
    </Row>
  );
}
