import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Notice } from '../ipc/contract';
import { act, send, useWindowEvent } from './bridge';
import { CopyButton } from './copy-button';
import { Thumbnail } from './sight';

/** Ready to paste: the command itself, or the line of configuration around it. */
function Snippet({ text }: { text: string }): JSX.Element {
  return (
    <div class="snippet">
      <code>{text}</code>
      <CopyButton text={text} />
    </div>
  );
}

interface CardProps {
  notice: Notice;
  command: string | null;
  onDismiss(): void;
}

function NoticeCard({ notice, command, onDismiss }: CardProps): JSX.Element {
  const { offer } = notice;
  const snippet = command
    ? notice.text.split('`').find((part, index) => index % 2 && part.includes(command))
    : undefined;
  return (
    <div class={`notice ${notice.level}`}>
      <div>
        <p>{snippet ? notice.text.replace(`\`${snippet}\``, 'the command below') : notice.text}</p>
        {snippet && <Snippet text={snippet} />}
        {notice.image && <Thumbnail image={notice.image} />}
        {offer && (
          <button type="button" onClick={() => void act(offer)}>
            {offer.type === 'goOn' ? `Go on from row ${offer.row}` : 'Restart as administrator'}
          </button>
        )}
        {notice.details.length > 0 && (
          <ul>
            {notice.details.map((detail) => (
              <li key={detail}>{detail}</li>
            ))}
          </ul>
        )}
      </div>
      {!notice.isStanding && (
        <button type="button" class="quiet" aria-label="Dismiss" onClick={onDismiss}>
          ×
        </button>
      )}
    </div>
  );
}

export function NoticeList({ notices, command }: { notices: Notice[]; command: string | null }): JSX.Element {
  const [failure, setFailure] = useState('');
  useWindowEvent('failure', (event: CustomEvent<string>) => setFailure(event.detail));
  return (
    <section class="notices" aria-label="Messages" aria-live="polite" tabIndex={notices.length > 0 ? 0 : -1}>
      {failure && (
        <NoticeCard
          notice={{ text: failure, details: [], level: 'warning', isStanding: false }}
          command={command}
          onDismiss={() => setFailure('')}
        />
      )}
      {notices.map((notice) => (
        <NoticeCard
          key={notice.text}
          notice={notice}
          command={command}
          onDismiss={() => void send({ type: 'dismiss', text: notice.text })}
        />
      ))}
    </section>
  );
}
