import type { JSX } from 'preact';
import { t } from '../text/current';
import { useEscape, useFocusOnShow } from './form';

/** It takes the focus when its screen opens, and Escape works it too. */
export function BackButton({ onBack }: { onBack(): void }): JSX.Element {
  const button = useFocusOnShow<HTMLButtonElement>();
  useEscape(onBack);
  return (
    <button type="button" ref={button} onClick={onBack}>
      <span aria-hidden="true">‹ </span>
      {t('options.back')}
    </button>
  );
}
