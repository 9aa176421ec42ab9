import type { JSX } from 'preact';
import type { Limitations } from '../../platform/parts/missing';
import { BUTTONS } from '../../profile/inputs';
import { DEFAULT_TIMEOUT_MS } from '../../profile/steps';
import { LOOSE_LABEL } from '../../profile/targets';
import { type Control, Row } from '../form';
import { AreaChooser, Eyedropper, PictureChooser, Swatch } from '../sight';
import type { Values } from './step-values';

const LABELS: Values = {
  button: 'Button',
  key: 'Key',
  on: 'Where',
  x: 'X',
  y: 'Y',
  dx: 'Notches right',
  dy: 'Notches down',
  pixelsRight: 'Pixels right',
  pixelsDown: 'Pixels down',
  pressMs: 'Press length (ms)',
  everyMs: 'A key every (ms)',
  text: 'Text',
  ms: 'Milliseconds',
  upToMs: 'At random, up to (ms)',
  fill: 'Fill in',
  breaks: 'Tabs and line ends in a value',
  profile: 'Profile',
  colour: 'Colour',
  tolerance: 'Tolerance (0 to 255)',
  timeoutMs: 'Time-out (ms)',
  looksFor: 'Look for',
  loose: LOOSE_LABEL,
  gone: 'It must be',
  area: 'Look in',
  ends: 'How long',
  times: 'Times',
};

const HINTS: Values = { fill: '{n} is the number of the pass; {Name} or {2} is a column of the list.' };

const CHOICES: Record<string, Values> = {
  fill: { '': 'No, type it as it is', true: 'Yes, what is in { }' },
  breaks: { '': 'Refuse the list', true: 'Type them' },
  on: { '': 'On the screen', found: 'From what was found' },
  looksFor: { image: 'A picture', colour: 'A colour' },
  loose: { '': 'No', true: 'Yes' },
  gone: { '': 'There', true: 'Gone' },
  ends: { times: 'A number of times', until: 'Until something is seen', forever: 'Until the run stops' },
};

function choicesOf(
  name: string,
  { type, profile = '' }: Values,
  otherProfiles: string[],
): Values | undefined {
  if (name === 'profile')
    return Object.fromEntries([profile, ...otherProfiles].map((each) => [each, each || 'Choose…']));
  if (name === 'on' && type === 'move') return { ...CHOICES.on, distance: 'By a distance' };
  if (name !== 'button') return CHOICES[name];
  const canBeKey = type === 'press' || type === 'release';
  return {
    ...Object.fromEntries(BUTTONS.map((button) => [button, button])),
    ...(canBeKey && { '': 'a key' }),
  };
}

function placeholderOf(name: string, { type, on }: Values): string {
  if (name === 'area') return 'everywhere';
  if (name === 'upToMs') return 'not random';
  if (name === 'pressMs' || name === 'everyMs') return type === 'text' ? 'instant' : 'as in the profile';
  if (name.startsWith('pixels')) return '0';
  if (name === 'timeoutMs')
    return type === 'if' ? 'one look' : type === 'repeat' ? 'none' : String(DEFAULT_TIMEOUT_MS);
  if ((name !== 'x' && name !== 'y') || type === 'pixel') return '';
  return on ? '0' : type === 'move' ? '' : 'at the pointer';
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
    <Row label={LABELS[name] ?? name} hint={HINTS[name]} error={error}>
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
