import type { JSX } from 'preact';
import { LIMITS } from '../../profile/limits';
import { formatPoint } from '../../profile/points';
import { t, worded } from '../../text/current';
import { say, sentences } from '../../text/words';
import type { Live } from '../bridge';
import { act, sentence } from '../bridge';
import { TextField } from '../fields';
import { ListRows } from './list-rows';

export function Points({ view }: Pick<Live, 'view'>): JSX.Element {
  const points = view.profile.at.map(formatPoint);
  const unavailable = view.limitations.points;
  const unpickable = unavailable ?? view.limitations.picker;
  const add = (more: string[]): void => void act({ type: 'edit', patch: { at: [...points, ...more] } });
  const pick = async (): Promise<void> => {
    const picked = await act({ type: 'pick', most: LIMITS.points - points.length });
    if (picked?.length) add(picked.map(formatPoint));
  };
  return (
    <>
      <p class="hint">
        {worded(
          sentences(say('where.pointsHint', { count: points.length }), unpickable && sentence(unpickable)),
        )}
      </p>
      <ListRows
        view={view}
        field="at"
        values={points}
        labelOf={(number) => t('where.point', { number })}
        whenEmptied={{ scatter: null }}
      />
      <div class="buttons">
        <button type="button" disabled={unpickable !== undefined} onClick={() => void pick()}>
          {t('where.pickMore')}
        </button>
        <button type="button" disabled={unavailable !== undefined} onClick={() => add(['100,100'])}>
          {t('where.typePoint')}
        </button>
      </div>
      <TextField
        view={view}
        name="scatter"
        label={t('where.spread')}
        placeholder={t('field.none')}
        hint={t('where.spreadHint')}
      />
    </>
  );
}
