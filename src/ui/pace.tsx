import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { RATE_PRESETS } from '../profile/presets';
import { intervalOf } from '../profile/profile';
import { toThousandths } from '../profile/units';
import { t } from '../text/current';
import { fromLocal, toLocal } from '../text/numbers';
import { act, type EditPatch, type Live, send } from './bridge';
import { TextRow } from './text-row';

const UNIT_MS = { ms: 1, s: 1000, m: 60_000, h: 3_600_000 } as const;
type TimeUnit = keyof typeof UNIT_MS;
type Unit = TimeUnit | 'rate';
const TIME_UNITS = Object.keys(UNIT_MS) as TimeUnit[];

/** The largest in which the time is a whole or a half number. */
const naturalUnitOf = (ms: number): TimeUnit =>
  TIME_UNITS.findLast((unit) => ms >= UNIT_MS[unit] && ms % (UNIT_MS[unit] / 2) === 0) ?? 'ms';

function patchOf(text: string, unit: Unit): EditPatch {
  const amount = fromLocal(text).trim();
  if (unit === 'rate')
    return { rate: text.trim().toLowerCase() === t('pace.max').toLowerCase() ? 'max' : amount };
  return { interval: /\d$/.test(amount) ? `${amount}${unit}` : amount };
}

/** "Rate 10 a second", or "Every 5 minutes". Another unit keeps the number, as it does in a sentence. */
export function Pace({ view }: Pick<Live, 'view'>): JSX.Element {
  const { profile, paceAdvice, refusedFields } = view;
  const { rate, interval } = profile;
  // Typing 120 seconds must not turn the field into 2 minutes under the user's hands, so the unit stays for the old interval and the typed one.
  const [typedIn, setTypedIn] = useState<{ unit: TimeUnit; intervals: (number | null)[] }>();
  const timeUnit = typedIn?.intervals.includes(interval) ? typedIn.unit : naturalUnitOf(intervalOf(profile));
  const unit: Unit = interval === null ? 'rate' : timeUnit;
  const amount = rate ?? Number((intervalOf(profile) / UNIT_MS[timeUnit]).toPrecision(9));
  const shown = amount === 'max' ? t('pace.max').toLowerCase() : toLocal(String(amount));
  const label = t(unit === 'rate' ? 'pace.rate' : 'pace.every');
  const patchIn = (text: string, next: Unit): EditPatch => {
    if (next !== 'rate')
      setTypedIn({
        unit: next,
        intervals: [interval, toThousandths(Number(fromLocal(text)) * UNIT_MS[next])],
      });
    return patchOf(text, next);
  };
  const changeUnit = (select: HTMLSelectElement): void => {
    const typed = select.parentElement?.querySelector('input')?.value ?? shown;
    const isRefused = refusedFields.some(({ field }) => field === 'rate');
    const text = /\d/.test(typed) || isRefused ? typed : '1';
    void send({ type: 'edit', patch: patchIn(text, select.value as Unit), typed: { label, text, slot: 0 } });
  };
  return (
    <section class="card pace" aria-label={t('pace.card')}>
      <TextRow view={view} field="rate" label={label} value={shown} patchOf={(text) => patchIn(text, unit)}>
        <select
          aria-label={t('pace.unit')}
          value={unit}
          onChange={({ currentTarget }) => changeUnit(currentTarget)}
        >
          {(['rate', ...TIME_UNITS] as const).map((each) => (
            <option key={each} value={each}>
              {t(`pace.unit.${each}`)}
            </option>
          ))}
        </select>
      </TextRow>
      <div class="presets">
        {RATE_PRESETS.map((preset) => (
          <button
            type="button"
            key={preset}
            aria-pressed={intervalOf({ rate: preset, interval: null }) === intervalOf(profile)}
            aria-label={preset === 'max' ? t('pace.max') : t('pace.preset', { rate: preset })}
            onClick={() => void act({ type: 'edit', patch: { rate: preset } })}
          >
            {preset === 'max' ? t('pace.max') : preset}
          </button>
        ))}
      </div>
      {paceAdvice && <p class="hint">{paceAdvice}</p>}
    </section>
  );
}
