import type { ComponentChildren, JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { type EditPatch, type Live, send, sentence } from './bridge';
import { Row } from './form';

/** Someone who types a rate and then presses the hotkey has not left the field. */
const TYPING_PAUSE_MS = 400;

export interface TextRowProps extends Pick<Live, 'view'> {
  /** The profile's field, and which of its entries. */
  field: string;
  slot?: number;
  label: string;
  hint?: string;
  value: string;
  placeholder?: string;
  disabled?: boolean;
  patchOf(text: string): EditPatch;
  children?: ComponentChildren;
}

/**
 * A field of the profile. Each key press is checked at once, so that the hotkey starts nothing while the text is refused.
 * Such a text stays, also after a visit to another screen, until it is mended or Escape discards it.
 */
export function TextRow({
  view,
  field,
  slot = 0,
  label,
  hint,
  value,
  patchOf,
  children,
  ...rest
}: TextRowProps): JSX.Element {
  const refused = view.refusedFields.find((each) => each.field === field && each.slot === slot);
  const [draft, setDraft] = useState<string>();
  const input = useRef<HTMLInputElement>(null);
  const timer = useRef(0);
  useLayoutEffect(() => {
    if (document.activeElement !== input.current) setDraft(undefined);
  }, [value]);
  const offer = (text: string, isTrial: boolean): Promise<unknown> =>
    send({ type: 'edit', patch: patchOf(text), typed: { label, text, slot }, isTrial });
  const type = (text: string): void => {
    setDraft(text);
    void offer(text, true);
    clearTimeout(timer.current);
    if (text.trim() !== '') timer.current = window.setTimeout(() => void offer(text, false), TYPING_PAUSE_MS);
  };
  const finish = async (text: string): Promise<void> => {
    clearTimeout(timer.current);
    await offer(text, false);
    setDraft((latest) => (latest === text ? undefined : latest));
  };
  const discard = (event: KeyboardEvent): void => {
    if (event.key !== 'Escape' || !refused) return;
    event.preventDefault();
    clearTimeout(timer.current);
    setDraft(undefined);
    void send({ type: 'discardRefused', field });
  };
  // A text that is half typed is no mistake yet.
  const error = refused && draft === undefined ? sentence(refused.cause) : '';
  return (
    <Row label={label} hint={hint} error={error}>
      {(control) => (
        <>
          <input
            {...control}
            {...rest}
            ref={input}
            type="text"
            value={draft ?? refused?.text ?? value}
            onInput={({ currentTarget }) => type(currentTarget.value)}
            onChange={({ currentTarget }) => void finish(currentTarget.value)}
            onKeyDown={discard}
          />
          {children}
        </>
      )}
    </Row>
  );
}
