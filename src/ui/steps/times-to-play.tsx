import type { ComponentChildren, JSX } from 'preact';
import { t } from '../../text/current';
import type { Live } from '../bridge';
import { TextField } from '../fields';

/** "Play 10 times". */
export function TimesToPlay({
  view,
  children,
}: Pick<Live, 'view'> & { children?: ComponentChildren }): JSX.Element {
  const { count, list } = view.profile;
  return (
    <TextField
      view={view}
      name="count"
      label={t('steps.play')}
      placeholder={t(list ? 'steps.eachRow' : 'steps.endlessly')}
    >
      {count !== null && <span class="unit">{t('steps.timesUnit', { count })}</span>}
      {children}
    </TextField>
  );
}
