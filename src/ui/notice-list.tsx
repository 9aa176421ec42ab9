import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { Notice } from '../ipc/contract';
import { t } from '../text/current';
import type { Worded } from '../text/translator';
import { act, send, useWindowEvent } from './bridge';
import { CopyButton } from './copy-button';
import { RemoveButton } from './form';
import { Thumbnail } from './sight';

type Shown = Worded<Notice>;

function labelOf(offer: NonNullable<Shown['offer']>): string {
  return offer.type === 'goOn' ? t('notice.goOn', { row: offer.row }) : t(`notice.${offer.type}`);
}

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
  notice: Shown;
  command: string | null;
  onDismiss(): void;
}

function NoticeCard({ notice, command, onDismiss }: CardProps): JSX.Element {
  const { offer } = notice;
  const snippet = command
    ? notice.text.split('`').find((part, index) => index % 2 && part.includes(command))
    : undefined;
  return (
    <div class={`notice ${notice.level} ${notice.life}`}>
      <div>
        <p>{snippet ? notice.text.replace(`\`${snippet}\``, t('notice.commandBelow')) : notice.text}</p>
        {snippet && <Snippet text={snippet} />}
        {notice.image && <Thumbnail image={notice.image} />}
        {offer && (
          <button type="button" onClick={() => void act(offer)}>
            {labelOf(offer)}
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
      {notice.life !== 'standing' && <RemoveButton label={t('notice.dismiss')} onClick={onDismiss} />}
    </div>
  );
}

interface ListProps {
  notices: Shown[];
  command: string | null;
  isBusy: boolean;
}

export function NoticeList({ notices, command, isBusy }: ListProps): JSX.Element {
  const [failure, setFailure] = useState('');
  useWindowEvent('failure', (event: CustomEvent<string>) => setFailure(event.detail));
  // Whatever was wrong has been put right, if a run has begun.
  useEffect(() => {
    if (isBusy) setFailure('');
  }, [isBusy]);
  return (
    <section
      class="notices"
      aria-label={t('notice.all')}
      aria-live="polite"
      tabIndex={notices.length > 0 ? 0 : -1}
    >
      {failure && (
        <NoticeCard
          notice={{ id: '', text: failure, details: [], level: 'warning', life: 'passing' }}
          command={command}
          onDismiss={() => setFailure('')}
        />
      )}
      {notices.map((notice) => (
        <NoticeCard
          key={notice.id}
          notice={notice}
          command={command}
          onDismiss={() => void send({ type: 'dismiss', id: notice.id })}
        />
      ))}
    </section>
  );
}
