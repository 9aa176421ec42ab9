import type { ComponentChildren, JSX, RefObject } from 'preact';
import { useEffect, useId, useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Request } from '../ipc/contract';
import { type EditPatch, send, sentence } from './bridge';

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

/** Escape leaves a screen, unless something in it has a use for the key. */
export function useEscape(leave: () => void): void {
  useLayoutEffect(() => {
    const listener = (event: KeyboardEvent): void => {
      if (event.key === 'Escape' && !event.defaultPrevented && !event.repeat) leave();
    };
    addEventListener('keydown', listener);
    return () => removeEventListener('keydown', listener);
  });
}

/** For a form inside a screen: Escape closes the form, and no more. */
export function onEscape(close: () => void): (event: KeyboardEvent) => void {
  return (event) => {
    if (event.key !== 'Escape') return;
    event.preventDefault();
    close();
  };
}

interface Editor {
  error: string;
  request(request: Request): Promise<boolean>;
  edit(patch: EditPatch): Promise<boolean>;
}

export function useEdit(): Editor {
  const [error, setError] = useState('');
  const request: Editor['request'] = async (sent) => {
    const response = await send(sent);
    setError(response.ok ? '' : sentence(response.error));
    return response.ok;
  };
  return { error, request, edit: (patch) => request({ type: 'edit', patch }) };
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

export function RemoveButton({ label, onClick }: { label: string; onClick(): void }): JSX.Element {
  return (
    <button type="button" class="quiet" aria-label={label} onClick={onClick}>
      ×
    </button>
  );
}
