import type { ComponentChildren, JSX } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import type { Request } from '../ipc/contract';
import { type FieldName, formatField } from '../profile/fields';
import type { SwitchName } from '../storage/settings';
import { fromLocal, toLocal } from '../text/numbers';
import { type EditPatch, type Live, sentence } from './bridge';
import { Row, Toggle, useEdit } from './form';
import { TextRow } from './text-row';

interface FieldProps {
  view: Live['view'];
  name: Exclude<FieldName, 'steps'>;
  label: string;
  hint?: string;
  /** Why this cannot be used here. It is shown in place of the hint. */
  unavailable?: string;
}

const hintOf = ({ hint, unavailable }: Pick<FieldProps, 'hint' | 'unavailable'>): string | undefined =>
  unavailable ? sentence(unavailable) : hint;

/** The fields that hold a number or a time, which are shown and read in the user's convention. */
const AMOUNTS: readonly FieldName[] = [
  'jitter',
  'delay',
  'press',
  'count',
  'duration',
  'dwellTime',
  'speed',
  'fromRow',
  'scatter',
  'tolerance',
];

export function TextField(
  props: FieldProps & { placeholder?: string; children?: ComponentChildren },
): JSX.Element {
  const { view, name, label, placeholder, unavailable } = props;
  const isUnset = placeholder !== undefined && (!view.profile[name] || view.profile[name] === 'auto');
  const written = isUnset ? '' : String(formatField({ ...view.profile, steps: [] }, name));
  const isAmount = AMOUNTS.includes(name);
  return (
    <TextRow
      view={view}
      field={name}
      label={label}
      hint={hintOf(props)}
      value={isAmount ? toLocal(written) : written}
      placeholder={placeholder}
      disabled={unavailable !== undefined && isUnset}
      patchOf={(text) => ({ [name]: isAmount ? fromLocal(text) : text })}
    >
      {props.children}
    </TextRow>
  );
}

export type Choice = [value: string, label: string, unavailable?: string];

interface SelectProps extends Pick<FieldProps, 'label' | 'hint'> {
  value: string;
  choices: Choice[];
  /** Undefined if the user has thought better of it. */
  patchOf(value: string): EditPatch | Promise<EditPatch | undefined>;
}

export function SelectField({ label, hint, value, choices, patchOf }: SelectProps): JSX.Element {
  const { error, edit } = useEdit();
  const reasons = [...new Set(choices.flatMap(([, , unavailable]) => unavailable ?? []))].map(sentence);
  const choose = async (select: HTMLSelectElement): Promise<void> => {
    const patch = await patchOf(select.value);
    if (!patch || !(await edit(patch))) select.value = value;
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
  useLayoutEffect(() => setShown(isOn), [isOn]);
  const flip = async (next: boolean): Promise<void> => {
    setShown(next);
    if (!(await request(requestOf(next)))) setShown(isOn);
  };
  return (
    <Row label={label} hint={hintOf(props)} error={error}>
      {(control) => (
        <Toggle
          {...control}
          isOn={shown}
          disabled={unavailable !== undefined && !isOn}
          onFlip={(next) => void flip(next)}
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

/** For what belongs to the app, and to no profile. */
export function SettingSwitch({
  view,
  name,
  ...rest
}: Omit<FieldProps, 'name'> & { name: SwitchName }): JSX.Element {
  return (
    <Switch
      {...rest}
      isOn={view.settings[name] && rest.unavailable === undefined}
      requestOf={(isOn) => ({ type: 'setting', name, isOn })}
    />
  );
}
