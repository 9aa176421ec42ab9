import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { DWELL_CLICKS } from '../../profile/profile';
import { t } from '../../text/current';
import { send, useLive } from '../bridge';

/** Long enough that passing over a choice on the way out does not take it. */
const CHOOSE_MS = 350;
/** Pausing or moving the bar by accident costs more, so those take at least this long. */
const COMMAND_MS = 700;

/** A click this soon after a rest was meant for the same thing. */
const SAME_GESTURE_MS = 500;

interface RestProps {
  label: string;
  restMs: number;
  isChosen?: boolean;
  isPrimary?: boolean;
  onTake(): void;
}

/** Windows may drop the press on a window that cannot take the focus, so there a click is its release alone. */
function whenClicked(act: () => unknown): Record<'onPointerUp' | 'onClick', (event: MouseEvent) => void> {
  return {
    onPointerUp: ({ button }) => button === 0 && act(),
    // From a screen reader.
    onClick: ({ detail }) => detail === 0 && act(),
  };
}

/** Taken by resting on it, once for each visit, or by a click. */
function RestButton({ label, restMs, isChosen, isPrimary, onTake }: RestProps): JSX.Element {
  const [isResting, setResting] = useState(false);
  const isSpent = useRef(false);
  const restedAt = useRef(Number.NEGATIVE_INFINITY);
  const take = (): void => {
    isSpent.current = true;
    setResting(false);
    onTake();
  };
  useEffect(() => {
    const finish = (): void => {
      restedAt.current = performance.now();
      take();
    };
    const timer = isResting ? setTimeout(finish, restMs) : undefined;
    return () => clearTimeout(timer);
  }, [isResting]);
  return (
    <button
      type="button"
      class={`${isResting ? 'resting' : ''} ${isPrimary ? 'primary' : ''}`}
      style={{ '--rest': `${restMs}ms` }}
      aria-pressed={isChosen}
      {...whenClicked(() => performance.now() - restedAt.current < SAME_GESTURE_MS || take())}
      onPointerMove={() => setResting(!isSpent.current)}
      onPointerLeave={() => {
        isSpent.current = false;
        setResting(false);
      }}
    >
      {label}
    </button>
  );
}

export function Palette(): JSX.Element | null {
  const live = useLive();
  if (!live) return null;
  const { dwell, pausedBy } = live.status;
  const restMs = Math.max(COMMAND_MS, live.view.profile.dwellTime);
  const command = (action: 'toggle' | 'move' | 'dismiss') => (): void =>
    void send({ type: 'dwellBar', action });
  const isGoing = dwell !== null && pausedBy !== 'user';
  return (
    <main class="palette" aria-label={t('dwell.bar')}>
      <RestButton
        label={isGoing ? t('dwell.pause') : dwell ? t('dwell.resume') : t('dwell.start')}
        restMs={restMs}
        isPrimary={!isGoing}
        onTake={command('toggle')}
      />
      <RestButton label={t('dwell.move')} restMs={restMs} onTake={command('move')} />
      {dwell ? (
        DWELL_CLICKS.map((click) => (
          <RestButton
            key={click}
            label={t(`dwell.${click}`)}
            restMs={CHOOSE_MS}
            isChosen={click === dwell.next}
            onTake={() => void send({ type: 'nextClick', click })}
          />
        ))
      ) : (
        // By a click only: someone who cannot click must not lose the bar.
        <button type="button" {...whenClicked(command('dismiss'))}>
          {t('dwell.hide')}
        </button>
      )}
    </main>
  );
}
