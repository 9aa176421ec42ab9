import { formatPoint } from '../../profile/points';
import { placeOfStep, type Step } from '../../profile/steps';
import { formatDuration } from '../../profile/units';

export const STEP_NAMES: Readonly<Record<Step['type'], string>> = {
  move: 'Move',
  click: 'Click',
  press: 'Press',
  release: 'Release',
  scroll: 'Scroll',
  key: 'Key',
  text: 'Text',
  wait: 'Wait',
  pixel: 'Wait for colour',
};

/** What follows the step's name in the list. */
export function describeStep(step: Step): string {
  const place = placeOfStep(step);
  const at = place ? ` at ${formatPoint(place)}` : '';
  const notches = (count: number, back: string, forth: string): string =>
    count ? `${Math.abs(count)} ${count < 0 ? back : forth}` : '';
  switch (step.type) {
    case 'move':
      return `to ${formatPoint(step)}`;
    case 'scroll':
      return [notches(step.dy, 'up', 'down'), notches(step.dx, 'left', 'right')].filter(Boolean).join(', ');
    case 'text':
      return `“${step.text.slice(0, 100).replaceAll('\n', '↵')}”`;
    case 'wait':
      return formatDuration(step.ms);
    case 'pixel':
      return `${step.colour}${at}`;
    default:
      return `${'key' in step ? step.key : `${step.button} button`}${at}`;
  }
}
