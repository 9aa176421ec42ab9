import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { send } from './bridge';

export function CopyButton({ text }: { text: string }): JSX.Element {
  const [isCopied, setCopied] = useState(false);
  return (
    <button type="button" onClick={() => void send({ type: 'copy', text }).then(({ ok }) => setCopied(ok))}>
      {isCopied ? 'Copied' : 'Copy'}
    </button>
  );
}
