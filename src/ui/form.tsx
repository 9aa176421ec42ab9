import type { ComponentChildren, JSX, RefObject } from 'preact';
import { useEffect, useId, useRef, useState } from 'preact/hooks';
import type { Request } from '../ipc/contract';
import { type EditPatch, send, sentence } from './bridge';

/** Someone who types a rate and then presses the hotkey has not left the field. */
const TYPING_PAUSE_MS = 400;

export interface Control {
  id: string;
  'aria-describedby': string;
  'aria-invalid': boolean;
}

export function useFocusOnShow<Element extends HTMLElement>(isWanted = true): RefObject<Element | null> {
  const element = useRef<Element>(null);
  useEffect(() => {
    if (isWanted) element.current?.focus();
  }, [isWanted]);
  return element;
}

interface Editor {
  error: string;
  /** A quiet request shows no error: its text may be half typed. */
  request(request: Request, isQuiet?: boolean): Promise<boolean>;
  edit(patch: EditPatch, isQuiet?: boolean): Promise<boolean>;
}

export function useEdit(): Editor {
  const [error, setError] = useState('');
  const request: Editor['request'] = async (sent, isQuiet = false) => {
    const response = await send(sent);
    if (response.ok || !isQuiet) setError(response.ok ? '' : sentence(response.error));
    return response.ok;
  };
  return { error, request, edit: (patch, isQuiet) => request({ type: 'edit', patch }, isQuiet) };
}

interface RowProps {
  label: string;
  hint?: string;
  error?: string;
  children(control: Control): ComponentChildren;
}

export function Row({ label, hint, error, children }: RowProps): JSX.Element {
  const id = useId();
  return (
    <div class="row">
      <label for={id}>{label}</label>
      <div class="controls">
        {children({ id, 'aria-describedby': `${id}-note`, 'aria-invalid': Boolean(error) })}
      </div>
      <p id={`${id}-note`} class={error ? 'error' : 'hint'} aria-live="polite">
        {error || hint}
      </p>
    </div>
  );
}

interface TextInputProps extends Control {
  value: string;
  placeholder?: string;
  disabled?: boolean;
  commit(text: string, isQuiet: boolean): Promise<boolean>;
}

/** What the user types stays in the field until it is accepted, so a refused value can be mended. */
export function TextInput({ value, commit, ...rest }: TextInputProps): JSX.Element {
  const [draft, setDraft] = useState<string>();
  const input = useRef<HTMLInputElement>(null);
  const timer = useRef(0);
  useEffect(() => {
    if (document.activeElement !== input.current) setDraft(undefined);
  }, [value]);
  const type = (text: string): void => {
    setDraft(text);
    clearTimeout(timer.current);
    if (text.trim() !== '') timer.current = window.setTimeout(() => void commit(text, true), TYPING_PAUSE_MS);
  };
  const finish = async (text: string): Promise<void> => {
    clearTimeout(timer.current);
    if (await commit(text, false)) setDraft((latest) => (latest === text ? undefined : latest));
  };
  return (
    <input
      {...rest}
      ref={input}
      type="text"
      value={draft ?? value}
      onInput={({ currentTarget }) => type(currentTarget.value)}
      onChange={({ currentTarget }) => void finish(currentTarget.value)}
    />
  );
}

interface ToggleProps extends Control {
  isOn: boolean;
  disabled?: boolean;
  onFlip(isOn: boolean): void;
}

export function Toggle({ isOn, onFlip, ...rest }: ToggleProps): JSX.Element {
  return (
    <input
      {...rest}
      type="checkbox"
      class="switch"
      checked={isOn}
      onChange={({ currentTarget }) => onFlip(currentTarget.checked)}
    />
  );
}

interface MoreProps {
  title: string;
  /** It is open at first if what it holds is in use. */
  isUsed: boolean;
  children: ComponentChildren;
}

/** A card for what few people need, folded to one line. */
export function More({ title, isUsed, children }: MoreProps): JSX.Element {
  const [wasUsed] = useState(isUsed);
  return (
    <details class="card more" open={wasUsed}>
      <summary>{title}</summary>
      <div>{children}</div>
    </details>
  );
}
