import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { t } from '../text/current';
import { send } from './bridge';

/** With `isBugReport`, the end of the log is added. */
export function CopyButton({
  text,
  isBugReport = false,
}: {
  text: string;
  isBugReport?: boolean;
}): JSX.Element {
  const [isCopied, setCopied] = useState(false);
  return (
    <button
      type="button"
      onClick={() => void send({ type: 'copy', text, withLog: isBugReport }).then(({ ok }) => setCopied(ok))}
    >
      {isCopied ? t('control.copied') : isBugReport ? t('control.copyForBug') : t('control.copy')}
    </button>
  );
}
