import type { Action } from '../../profile/gestures/editing';
import { formatArea, formatPoint } from '../../profile/points';
import { conditionOf, isRelativeMove, STEP_KEYS, type StepType } from '../../profile/steps';
import { DEFAULT_TOLERANCE } from '../../profile/targets';
import { fromLocal, toLocal } from '../../text/numbers';

/** What is typed into a step's form. Beside a step's own keys, `looksFor` and `ends` choose which others are shown. */
export type Values = Record<string, string>;

const STARTING: Values = {
  type: 'click',
  button: 'left',
  dy: '1',
  ms: '100',
  colour: '#ffffff',
  tolerance: String(DEFAULT_TOLERANCE),
  looksFor: 'image',
  ends: 'times',
  times: '3',
};

/** Those that hold a number, which is shown and read in the user's convention. */
const isAmount = (key: string): boolean => /(^ms|Ms|^times)$/.test(key);

export function valuesOf(step: Action | undefined): Values {
  if (!step) return STARTING;
  if (step.type === 'drag')
    return {
      ...STARTING,
      ...Object.fromEntries(Object.entries(step).map(([key, value]) => [key, String(value)])),
    };
  const condition = conditionOf(step);
  const values = {
    ...STARTING,
    ...Object.fromEntries(
      Object.entries({ ...step, ...condition }).map(([key, value]) => [
        key,
        isAmount(key) ? toLocal(String(value)) : String(value),
      ]),
    ),
  };
  if ('key' in step) values.button = '';
  if (isRelativeMove(step))
    Object.assign(values, { on: 'distance', pixelsRight: values.dx, pixelsDown: values.dy });
  if (condition?.colour) values.looksFor = 'colour';
  if (condition?.area) values.area = formatArea(condition.area);
  if ('until' in step) values.ends = 'until';
  return values.times === 'forever' ? { ...values, ends: 'forever', times: '3' } : values;
}

/** The rows of the form, after its type. */
export function keysOf({ type, on, button, fill, looksFor = 'image', ends }: Values): string[] {
  const condition = [
    'looksFor',
    looksFor,
    ...(looksFor === 'image' ? ['loose'] : []),
    'gone',
    'area',
    'tolerance',
    'timeoutMs',
  ];
  if (type === 'drag') return ['button', 'x', 'y', 'toX', 'toY'];
  if (type === 'find' || type === 'if') return condition;
  if (type === 'repeat')
    return ['ends', ...(ends === 'until' ? condition : ends === 'times' ? ['times'] : [])];
  if (type === 'move') return on === 'distance' ? ['on', 'pixelsRight', 'pixelsDown'] : ['on', 'x', 'y'];
  const isOfButton = (type === 'press' || type === 'release') && button;
  return STEP_KEYS[type as StepType].filter(
    (key) => key !== 'type' && !(isOfButton && key === 'key') && (key !== 'breaks' || fill),
  );
}

type Written = Record<string, string | string[]>;

/** What a recording has put into a step, and the form does not show. It holds for as long as the picture is the same. */
function unshownOf(step: Action | undefined, { image, looksFor }: Values): Written {
  const condition = step && step.type !== 'drag' && conditionOf(step);
  if (!condition || (condition.image && (condition.image !== image || looksFor !== 'image'))) return {};
  const { near, otherLooks } = condition;
  return { ...(near && { near: formatPoint(near) }), ...(otherLooks && { otherLooks: [...otherLooks] }) };
}

/** As it would be written in a file. `edited` is the step that the form was opened with. */
export function stepOf(values: Values, edited?: Action): Record<string, Written[string] | Written> {
  const { type = '', ends } = values;
  if (type === 'move' && values.on === 'distance')
    return { type, dx: values.pixelsRight || '0', dy: values.pixelsDown || '0' };
  const isChoice = (key: string): boolean =>
    key === 'looksFor' || key === 'ends' || (key === 'on' && values.on === 'distance');
  const written = keysOf(values).filter((key) => values[key] && !isChoice(key));
  const fields = {
    ...Object.fromEntries(
      written.map((key) => [key, isAmount(key) ? fromLocal(values[key] ?? '') : (values[key] ?? '')]),
    ),
    ...(keysOf(values).includes('looksFor') && unshownOf(edited, values)),
  };
  if (type !== 'repeat' || ends === 'times') return { type, ...fields };
  return ends === 'until' ? { type, until: fields } : { type, times: 'forever' };
}
