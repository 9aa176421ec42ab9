import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Limitations } from '../../platform/parts/missing';
import type { Action } from '../../profile/gestures/editing';
import { STEP_TYPES } from '../../profile/steps';
import { t } from '../../text/current';
import type { Worded } from '../../text/translator';
import { act, send, sentence } from '../bridge';
import { onEscape, Row, useFocusOnShow } from '../form';
import { ShowMatches } from '../sight';
import { StepField } from './step-field';
import { keysOf, stepOf, type Values, valuesOf } from './step-values';

export interface Edited {
  /** Undefined for a new one. */
  step: Action | undefined;
  index: number;
  isInner: boolean;
  /** As the list shows it. */
  number: number | null;
}

interface Props extends Edited {
  limitations: Worded<Limitations>;
  otherProfiles: string[];
  onClose(isSaved: boolean): void;
}

export function StepForm({
  step,
  index,
  isInner,
  number,
  limitations,
  otherProfiles,
  onClose,
}: Props): JSX.Element {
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
    if (keys.includes('key') && !values.key)
      return setFailure({ error: t('import.itIsMissing'), field: 'key' });
    if (keys.includes('image') && !values.image)
      return setFailure({ error: t('steps.needsPicture'), field: 'image' });
    const response = await send({
      type: 'saveStep',
      index,
      isNew: !step,
      isInner,
      step: stepOf(values, step),
    });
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
  const title = number ? t('steps.numbered', { number }) : t(step ? 'steps.unnumbered' : 'steps.new');
  const shown = (key: string): string | undefined => (keys.includes(key) ? values[key] : undefined);

  return (
    <form
      class="card"
      aria-label={title}
      onSubmit={(event) => void save(event)}
      onKeyDown={onEscape(() => onClose(false))}
    >
      <Row label={title} error={errorOf('type')}>
        {(control) => (
          <select
            {...control}
            value={values.type}
            onInput={({ currentTarget }) => change({ type: currentTarget.value })}
            ref={typeSelect}
          >
            {[...STEP_TYPES, 'drag' as const].map((each) => (
              <option key={each} value={each}>
                {t(`step.name.${each}`)}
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
          {t('control.save')}
        </button>
        <button type="button" onClick={() => onClose(false)}>
          {t('control.cancel')}
        </button>
        {keys.includes('x') && !shown('on') && (
          <button type="button" onClick={() => void pick()}>
            {t('steps.pick')}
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
