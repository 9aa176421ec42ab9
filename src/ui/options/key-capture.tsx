import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import type { KeyField } from '../../profile/profile';
import { t } from '../../text/current';
import { send, useWindowEvent } from '../bridge';
import { chordOfButton, chordOfKey } from '../chord-of-event';
import { RemoveButton, Row, useEdit } from '../form';
import { keyName } from '../run-control';

interface ButtonProps {
  label: string;
  value: string | null;
  takesButtons: boolean;
  /** As the key to press, Escape is a fair choice. Otherwise it cancels. */
  takesEscape?: boolean;
  isOptional?: boolean;
  hint?: string;
  error?: string;
  onChoose(chord: string | null): void;
}

interface Props extends Pick<ButtonProps, 'label' | 'value' | 'takesButtons' | 'hint'> {
  name: KeyField | 'key' | 'stopKey' | 'recordKey';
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

export function KeyCapture({ name, ...rest }: Props): JSX.Element {
  const { error, edit, request } = useEdit();
  const set = (key: string | null): Promise<boolean> =>
    name === 'stopKey' || name === 'recordKey'
      ? request({ type: 'appKey', name, key })
      : edit({ [name]: key });
  return (
    <KeyButton
      {...rest}
      takesEscape={name === 'key'}
      isOptional={name !== 'hotkey' && name !== 'key'}
      error={error}
      onChoose={(key) => void set(key)}
    />
  );
}

export function KeyButton({
  label,
  value,
  takesButtons,
  takesEscape,
  isOptional,
  hint,
  error,
  onChoose,
}: ButtonProps): JSX.Element {
  const [isListening, setListening] = useState(false);
  const end = (chord?: string): void => {
    setListening(false);
    if (chord && (chord !== 'Escape' || takesEscape)) onChoose(chord);
  };
  const prompt = t(takesButtons ? 'capture.keyOrButton' : 'capture.key');
  const shown = value ? keyName(value) : t('capture.none');
  return (
    <Row label={label} hint={isListening ? prompt : hint} error={isListening ? '' : error}>
      {({ 'aria-invalid': _unused, ...control }) => (
        <>
          <button
            {...control}
            type="button"
            class="capture"
            aria-label={t('join.place', { place: label, what: shown })}
            aria-pressed={isListening}
            onClick={() => setListening(true)}
          >
            {isListening ? t('capture.now') : shown}
            {isListening && <Listening takesButtons={takesButtons} onEnd={end} />}
          </button>
          {isOptional && value && (
            <RemoveButton label={t('control.remove', { label })} onClick={() => onChoose(null)} />
          )}
        </>
      )}
    </Row>
  );
}
