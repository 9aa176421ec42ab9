import type { JSX } from 'preact';
import type { Limitations } from '../../platform/parts/missing';
import { BUTTONS } from '../../profile/inputs';
import { DEFAULT_TIMEOUT_MS } from '../../profile/steps';
import { t } from '../../text/current';
import { type Control, Row } from '../form';
import { AreaChooser, Eyedropper, PictureChooser, Swatch } from '../sight';
import type { Values } from './step-values';

const LABELLED = [
  'button',
  'key',
  'on',
  'x',
  'y',
  'dx',
  'dy',
  'pixelsRight',
  'pixelsDown',
  'pressMs',
  'everyMs',
  'text',
  'ms',
  'upToMs',
  'fill',
  'breaks',
  'profile',
  'colour',
  'tolerance',
  'timeoutMs',
  'looksFor',
  'gone',
  'area',
  'ends',
  'times',
  'toX',
  'toY',
] as const;

function labelOf(name: string): string {
  const known = LABELLED.find((each) => each === name);
  return t(known ? `stepField.${known}` : 'where.loose');
}

function choicesOf(
  name: string,
  { type, profile = '' }: Values,
  otherProfiles: string[],
): Values | undefined {
  const canBeKey = type === 'press' || type === 'release';
  const choices: Record<string, Values> = {
    button: {
      ...Object.fromEntries(BUTTONS.map((button) => [button, t(`button.name.${button}`)])),
      ...(canBeKey && { '': t('action.aKey') }),
    },
    profile: Object.fromEntries(
      [profile, ...otherProfiles].map((each) => [each, each || t('control.choose')]),
    ),
    fill: { '': t('stepChoice.asItIs'), true: t('stepChoice.filled') },
    breaks: { '': t('stepChoice.refuseBreaks'), true: t('stepChoice.typeBreaks') },
    on: {
      '': t('stepChoice.onScreen'),
      found: t('stepChoice.fromFound'),
      ...(type === 'move' && { distance: t('stepChoice.byDistance') }),
    },
    looksFor: { image: t('stepChoice.picture'), colour: t('stepChoice.colour') },
    loose: { '': t('stepChoice.no'), true: t('stepChoice.yes') },
    gone: { '': t('stepChoice.there'), true: t('stepChoice.gone') },
    ends: { times: t('stepChoice.times'), until: t('stepChoice.until'), forever: t('stepChoice.forever') },
  };
  return choices[name];
}

function placeholderOf(name: string, { type, on }: Values): string {
  if (name === 'area') return t('where.everywhere');
  if (name === 'upToMs') return t('field.notRandom');
  if (name === 'pressMs' || name === 'everyMs')
    return t(type === 'text' ? 'field.instant' : 'field.asInProfile');
  if (name.startsWith('pixels')) return '0';
  if (name === 'timeoutMs')
    return type === 'if'
      ? t('field.oneLook')
      : type === 'repeat'
        ? t('field.none')
        : String(DEFAULT_TIMEOUT_MS);
  if ((name !== 'x' && name !== 'y') || type === 'pixel' || type === 'drag') return '';
  return on ? '0' : type === 'move' ? '' : t('field.atPointer');
}

interface Props {
  name: string;
  values: Values;
  error: string;
  limitations: Limitations;
  otherProfiles: string[];
  onChange(changes: Values): void;
}

export function StepField({ name, values, error, limitations, otherProfiles, onChange }: Props): JSX.Element {
  const value = values[name] ?? '';
  if (name === 'image')
    return (
      <>
        <PictureChooser image={value} limitations={limitations} onChoose={(image) => onChange({ image })} />
        {error && <p class="error">{error}</p>}
      </>
    );
  const bound = {
    value,
    onInput: ({ currentTarget }: { currentTarget: { value: string } }) =>
      onChange({ [name]: currentTarget.value }),
  };
  const choices = choicesOf(name, values, otherProfiles);
  const inputFor = (control: Control): JSX.Element => {
    if (name === 'text') return <textarea {...control} {...bound} rows={3} />;
    if (!choices)
      return <input {...control} {...bound} type="text" placeholder={placeholderOf(name, values)} />;
    return (
      <select {...control} {...bound}>
        {Object.entries(choices).map(([each, label]) => (
          <option key={each} value={each}>
            {label}
          </option>
        ))}
      </select>
    );
  };
  return (
    <Row label={labelOf(name)} hint={name === 'fill' ? t('stepField.fillHint') : undefined} error={error}>
      {(control) => (
        <>
          {inputFor(control)}
          {name === 'area' && (
            <AreaChooser limitations={limitations} onChoose={(area) => onChange({ area })} />
          )}
          {name === 'colour' && <Swatch colour={value} />}
          {name === 'colour' && values.type !== 'pixel' && (
            <Eyedropper limitations={limitations} onChoose={({ colour }) => onChange({ colour })} />
          )}
        </>
      )}
    </Row>
  );
}
