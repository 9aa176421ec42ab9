import type { ComponentChildren, JSX, RefObject } from 'preact';
import { useEffect, useId, useRef, useState } from 'preact/hooks';
import type { Request, View } from '../ipc/contract';
import { type FieldName, formatField } from '../profile/fields';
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

interface FieldProps {
  view: View;
  name: Exclude<FieldName, 'steps'>;
  label: string;
  hint?: string;
  /** Why this cannot be used here. It is shown in place of the hint. */
  unavailable?: string;
}

const hintOf = ({ hint, unavailable }: Pick<FieldProps, 'hint' | 'unavailable'>): string | undefined =>
  unavailable ? sentence(unavailable) : hint;

export function TextField(props: FieldProps & { placeholder?: string }): JSX.Element {
  const { view, name, label, placeholder, unavailable } = props;
  const { error, edit } = useEdit();
  const isUnset = placeholder !== undefined && !view.profile[name];
  const value = isUnset ? '' : String(formatField({ ...view.profile, steps: [] }, name));
  return (
    <Row label={label} hint={hintOf(props)} error={error}>
      {(control) => (
        <TextInput
          {...{ ...control, value, placeholder }}
          disabled={unavailable !== undefined && isUnset}
          commit={(text, isQuiet) => edit({ [name]: text }, isQuiet)}
        />
      )}
    </Row>
  );
}

export type Choice = [value: string, label: string, unavailable?: string];

interface SelectProps extends Pick<FieldProps, 'label' | 'hint'> {
  value: string;
  choices: Choice[];
  patchOf(value: string): EditPatch;
}

export function SelectField({ label, hint, value, choices, patchOf }: SelectProps): JSX.Element {
  const { error, edit } = useEdit();
  const reasons = [...new Set(choices.flatMap(([, , unavailable]) => unavailable ?? []))].map(sentence);
  const choose = async (select: HTMLSelectElement): Promise<void> => {
    if (!(await edit(patchOf(select.value)))) select.value = value;
  };
  return (
    <Row label={label} hint={reasons.join(' ') || hint} error={error}>
      {(control) => (
        <select {...control} value={value} onChange={({ currentTarget }) => void choose(currentTarget)}>
          {choices.map(([each, text, unavailable]) => (
            <option key={each} value={each} disabled={unavailable !== undefined}>
              {text}
            </option>
          ))}
        </select>
      )}
    </Row>
  );
}

interface SwitchProps extends Pick<FieldProps, 'label' | 'hint' | 'unavailable'> {
  isOn: boolean;
  requestOf(isOn: boolean): Request;
}

export function Switch(props: SwitchProps): JSX.Element {
  const { label, isOn, requestOf, unavailable } = props;
  const { error, request } = useEdit();
  // Shown at once, and taken back if it is refused.
  const [shown, setShown] = useState(isOn);
  useEffect(() => setShown(isOn), [isOn]);
  const flip = async (next: boolean): Promise<void> => {
    setShown(next);
    if (!(await request(requestOf(next)))) setShown(isOn);
  };
  return (
    <Row label={label} hint={hintOf(props)} error={error}>
      {(control) => (
        <input
          {...control}
          type="checkbox"
          class="switch"
          checked={shown}
          disabled={unavailable !== undefined && !isOn}
          onChange={({ currentTarget }) => void flip(currentTarget.checked)}
        />
      )}
    </Row>
  );
}

export function SwitchField({ view, name, ...rest }: FieldProps): JSX.Element {
  return (
    <Switch
      {...rest}
      isOn={view.profile[name] === true}
      requestOf={(isOn) => ({ type: 'edit', patch: { [name]: isOn } })}
    />
  );
}
