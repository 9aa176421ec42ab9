import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { STEP_NAMES } from '../../profile/gestures/describe';
import { BUTTONS } from '../../profile/inputs';
import { STEP_KEYS, STEP_TYPES, type Step } from '../../profile/steps';
import { act, send, sentence } from '../bridge';
import { type Control, Row, useFocusOnShow } from '../form';

type Values = Record<string, string>;

const LABELS: Values = {
  button: 'Button',
  key: 'Key',
  x: 'X',
  y: 'Y',
  dx: 'Notches right',
  dy: 'Notches down',
  text: 'Text',
  ms: 'Milliseconds',
  colour: 'Colour',
  tolerance: 'Tolerance (0 to 255)',
  timeoutMs: 'Time-out (ms)',
};
const STARTING_VALUES: Values = {
  type: 'click',
  button: 'left',
  dy: '1',
  ms: '100',
  colour: '#ffffff',
  tolerance: '10',
  timeoutMs: '10000',
};

interface Props {
  /** The step being edited; undefined for a new one. */
  step: Step | undefined;
  index: number;
  onClose(isSaved: boolean): void;
}

export function StepForm({ step, index, onClose }: Props): JSX.Element {
  const written = Object.fromEntries(Object.entries(step ?? {}).map(([key, value]) => [key, String(value)]));
  const [values, setValues] = useState<Values>({
    ...STARTING_VALUES,
    ...(step && 'key' in step && { button: '' }),
    ...written,
  });
  const [failure, setFailure] = useState<{ error: string; field?: string }>();
  const typeSelect = useFocusOnShow<HTMLSelectElement>();
  const type = values.type as Step['type'];
  const canBeKey = type === 'press' || type === 'release';
  const keys = STEP_KEYS[type].filter(
    (key: string) => key !== 'type' && !(canBeKey && key === 'key' && values.button),
  );
  const bind = (
    key: string,
  ): { value: string; onInput(event: { currentTarget: { value: string } }): void } => ({
    value: values[key] ?? '',
    onInput: ({ currentTarget }) => setValues({ ...values, [key]: currentTarget.value }),
  });

  const save = async (event: Event): Promise<void> => {
    event.preventDefault();
    const fields = Object.fromEntries(
      keys.filter((key) => values[key]).map((key) => [key, values[key] ?? '']),
    );
    if (canBeKey && !values.button && !values.key)
      return setFailure({ error: 'it is missing', field: 'key' });
    const response = await send({
      type: 'splice',
      index,
      remove: step ? 1 : 0,
      insert: [{ type, ...fields }],
    });
    return response.ok ? onClose(true) : setFailure(response);
  };
  const pick = async (): Promise<void> => {
    const [point] = (await act({ type: 'pick', most: 1 })) ?? [];
    if (point) setValues({ ...values, x: String(point.x), y: String(point.y) });
  };
  const inputFor = (key: string, control: Control): JSX.Element => {
    if (key === 'text') return <textarea {...control} {...bind(key)} rows={3} />;
    const isOptionalPlace = (key === 'x' || key === 'y') && type !== 'move' && type !== 'pixel';
    if (key !== 'button')
      return (
        <input
          {...control}
          {...bind(key)}
          type="text"
          placeholder={isOptionalPlace ? 'at the pointer' : ''}
        />
      );
    return (
      <select {...control} {...bind(key)}>
        {[...BUTTONS, ...(canBeKey ? [''] : [])].map((button) => (
          <option key={button} value={button}>
            {button || 'a key'}
          </option>
        ))}
      </select>
    );
  };
  const errorOf = (key: string): string => {
    const field = keys.find((each) => each === failure?.field) ?? 'type';
    return failure && field === key ? sentence(failure.error) : '';
  };

  return (
    <form
      class="card"
      aria-label={`Step ${index + 1}`}
      onSubmit={(event) => void save(event)}
      onKeyDown={({ key }) => key === 'Escape' && onClose(false)}
    >
      <Row label={`Step ${index + 1}`} error={errorOf('type')}>
        {(control) => (
          <select {...control} {...bind('type')} ref={typeSelect}>
            {STEP_TYPES.map((each) => (
              <option key={each} value={each}>
                {STEP_NAMES[each]}
              </option>
            ))}
          </select>
        )}
      </Row>
      {keys.map((key) => (
        <Row key={key} label={LABELS[key] ?? key} error={errorOf(key)}>
          {(control) => inputFor(key, control)}
        </Row>
      ))}
      <div class="buttons">
        <button type="submit" class="primary">
          Save
        </button>
        <button type="button" onClick={() => onClose(false)}>
          Cancel
        </button>
        {keys.includes('x') && (
          <button type="button" onClick={() => void pick()}>
            Pick on the screen
          </button>
        )}
      </div>
    </form>
  );
}
