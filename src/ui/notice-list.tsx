import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Notice } from '../ipc/contract';
import { send, useWindowEvent } from './bridge';

function NoticeCard({ notice, onDismiss }: { notice: Notice; onDismiss(): void }): JSX.Element {
  return (
    <div class={`notice ${notice.level}`}>
      <div>
        <p>{notice.text}</p>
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

export function NoticeList({ notices }: { notices: Notice[] }): JSX.Element {
  const [failure, setFailure] = useState('');
  useWindowEvent('failure', (event: CustomEvent<string>) => setFailure(event.detail));
  return (
    <section class="notices" aria-label="Messages" aria-live="polite" tabIndex={notices.length > 0 ? 0 : -1}>
      {failure && (
        <NoticeCard
          notice={{ text: failure, details: [], level: 'warning', isStanding: false }}
          onDismiss={() => setFailure('')}
        />
      )}
      {notices.map((notice) => (
        <NoticeCard
          key={notice.text}
          notice={notice}
          onDismiss={() => void send({ type: 'dismiss', text: notice.text })}
        />
      ))}
    </section>
  );
}
