import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Limitations } from '../../platform/parts/missing';
import { STEP_NAMES } from '../../profile/gestures/describe';
import { STEP_TYPES, type Step } from '../../profile/steps';
import { act, send, sentence } from '../bridge';
import { Row, useFocusOnShow } from '../form';
import { ShowMatches } from '../sight';
import { StepField } from './step-field';
import { keysOf, stepOf, type Values, valuesOf } from './step-values';

interface Props {
  /** The step being edited; undefined for a new one. */
  step: Step | undefined;
  index: number;
  limitations: Limitations;
  otherProfiles: string[];
  onClose(isSaved: boolean): void;
}

export function StepForm({ step, index, limitations, otherProfiles, onClose }: Props): JSX.Element {
  const [values, setValues] = useState(valuesOf(step));
  const [failure, setFailure] = useState<{ error: string; field?: string }>();
  const typeSelect = useFocusOnShow<HTMLSelectElement>();
  const keys = keysOf(values);
  const change = (changes: Values): void => {
    setValues((old) => ({ ...old, ...changes }));
    setFailure(undefined);
  };

  const save = async (event: Event): Promise<void> => {
    event.preventDefault();
    if (keys.includes('key') && !values.key) return setFailure({ error: 'it is missing', field: 'key' });
    if (keys.includes('image') && !values.image)
      return setFailure({ error: 'take a picture first, or open one', field: 'image' });
    const response = await send({ type: 'saveStep', index, isNew: !step, step: stepOf(values, step) });
    return response.ok ? onClose(true) : setFailure(response);
  };
  const pick = async (): Promise<void> => {
    const picked =
      values.type === 'pixel'
        ? await act({ type: 'pickColour' })
        : (await act({ type: 'pick', most: 1 }))?.[0];
    change(Object.fromEntries(Object.entries(picked ?? {}).map(([key, value]) => [key, String(value)])));
  };
  const errorOf = (key: string): string => {
    const field = keys.find((each) => each === failure?.field) ?? 'type';
    return failure && field === key ? sentence(failure.error) : '';
  };
  const shown = (key: string): string | undefined => (keys.includes(key) ? values[key] : undefined);

  return (
    <form
      class="card"
      aria-label={`Step ${index + 1}`}
      onSubmit={(event) => void save(event)}
      onKeyDown={({ key }) => key === 'Escape' && onClose(false)}
    >
      <Row label={`Step ${index + 1}`} error={errorOf('type')}>
        {(control) => (
          <select
            {...control}
            value={values.type}
            onInput={({ currentTarget }) => change({ type: currentTarget.value })}
            ref={typeSelect}
          >
            {STEP_TYPES.map((each) => (
              <option key={each} value={each}>
                {STEP_NAMES[each]}
              </option>
            ))}
          </select>
        )}
      </Row>
      {keys.map((key) => (
        <StepField
          key={key}
          name={key}
          values={values}
          error={errorOf(key)}
          limitations={limitations}
          otherProfiles={otherProfiles}
          onChange={change}
        />
      ))}
      <div class="buttons">
        <button type="submit" class="primary">
          Save
        </button>
        <button type="button" onClick={() => onClose(false)}>
          Cancel
        </button>
        {keys.includes('x') && !shown('on') && (
          <button type="button" onClick={() => void pick()}>
            Pick on the screen
          </button>
        )}
        {keys.includes('looksFor') && (
          <ShowMatches
            target={{
              image: shown('image'),
              colour: shown('colour'),
              area: values.area,
              tolerance: values.tolerance,
              loose: shown('loose'),
            }}
            limitations={limitations}
          />
        )}
      </div>
    </form>
  );
}
