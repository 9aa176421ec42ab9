import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { View } from '../../ipc/contract';
import type { Step } from '../../profile/steps';
import { send } from '../bridge';
import { describeStep, STEP_NAMES } from './describe-step';

const MOST_SHOWN = 12;

/** The first steps, as many as there is room for. */
export function StepPreview({ steps: { revision } }: Pick<View, 'steps'>): JSX.Element {
  const [steps, setSteps] = useState<Step[]>([]);
  useEffect(() => {
    void send({ type: 'steps', from: 0, count: MOST_SHOWN }).then((it) => it.ok && setSteps(it.result));
  }, [revision]);
  return (
    <ol class="preview" aria-label="The first steps">
      {steps.map((step, index) => (
        <li key={index}>
          <b>{STEP_NAMES[step.type]}</b> {describeStep(step)}
        </li>
      ))}
    </ol>
  );
}
