import type { JSX } from 'preact';
import type { View } from '../ipc/contract';
import { RATE_PRESETS } from '../profile/presets';
import { intervalOf } from '../profile/profile';
import { formatDuration } from '../profile/units';
import { Row, TextInput, useEdit } from './form';

const PRESETS = RATE_PRESETS.map(String);

/** One stored value, shown as a rate or as an interval. */
export function Pace({ profile, paceAdvice }: Pick<View, 'profile' | 'paceAdvice'>): JSX.Element {
  const { error, edit } = useEdit();
  const field = profile.interval === null ? 'rate' : 'interval';
  const intervalMs = intervalOf(profile);
  const written = {
    rate: String(profile.rate ?? Number((1000 / intervalMs).toPrecision(7))),
    interval: formatDuration(intervalMs || 1),
  };
  return (
    <section class="card pace" aria-label="Pace">
      <Row label={field === 'rate' ? 'Rate' : 'Interval'} error={error}>
        {(control) => (
          <>
            <TextInput
              {...control}
              value={written[field]}
              commit={(text, isQuiet) => edit({ [field]: text }, isQuiet)}
            />
            <select
              aria-label="Show as"
              value={field}
              onChange={({ currentTarget }) =>
                void edit(
                  currentTarget.value === 'rate' ? { rate: written.rate } : { interval: written.interval },
                )
              }
            >
              <option value="rate">a second</option>
              <option value="interval">apart</option>
            </select>
          </>
        )}
      </Row>
      <div class="presets">
        {PRESETS.map((rate) => (
          <button
            type="button"
            key={rate}
            aria-pressed={written.rate === rate}
            aria-label={rate === 'max' ? 'Max' : `${rate} a second`}
            onClick={() => void edit({ rate })}
          >
            {rate === 'max' ? 'Max' : rate}
          </button>
        ))}
      </div>
      {paceAdvice && <p class="hint">{paceAdvice}</p>}
    </section>
  );
}
