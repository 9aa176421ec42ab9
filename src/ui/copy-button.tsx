import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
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
      {isCopied ? 'Copied' : isBugReport ? 'Copy for a bug report' : 'Copy'}
    </button>
  );
}
