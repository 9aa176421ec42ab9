import type { JSX } from 'preact';
import { t } from '../../text/current';
import type { Live } from '../bridge';
import { SwitchField, TextField } from '../fields';
import { More } from '../form';
import { Pace } from '../pace';

export function TimingTab({ view }: Live): JSX.Element {
  const { pointer } = view.limitations;
  return (
    <>
      {view.action === 'sequence' && view.usesRate && <Pace view={view} />}
      <section class="card" aria-label={t('timing.starting')}>
        <TextField
          view={view}
          name="jitter"
          label={t('timing.jitter')}
          placeholder={t('field.none')}
          hint={t('timing.jitterHint')}
        />
        <TextField
          view={view}
          name="delay"
          label={t('timing.delay')}
          placeholder={t('field.none')}
          hint={t('timing.delayHint')}
        />
        <TextField
          view={view}
          name="startAt"
          label={t('timing.startAt')}
          placeholder={t('timing.atOnce')}
          hint={t('timing.startAtHint')}
        />
      </section>
      <section class="card" aria-label={t('timing.stopping')}>
        <TextField view={view} name="count" label={t('timing.count')} placeholder={t('timing.noLimit')} />
        <TextField
          view={view}
          name="duration"
          label={t('timing.duration')}
          placeholder={t('timing.noLimit')}
          hint={t('timing.durationHint')}
        />
        <SwitchField view={view} name="stopOnMove" label={t('timing.stopOnMove')} unavailable={pointer} />
        <SwitchField view={view} name="stopAtCorner" label={t('timing.stopAtCorner')} unavailable={pointer} />
      </section>
      <More title={t('timing.away')} isUsed={view.profile.schedule !== null || view.profile.keepAwake}>
        <TextField
          view={view}
          name="schedule"
          label={t('timing.schedule')}
          placeholder={t('field.none')}
          hint={t('timing.scheduleHint')}
        />
        <SwitchField
          view={view}
          name="keepAwake"
          label={t('timing.keepAwake')}
          hint={t('timing.keepAwakeHint')}
        />
      </More>
      <More title={t('timing.advanced')} isUsed={view.profile.flood || view.profile.workers > 1}>
        <SwitchField view={view} name="flood" label={t('timing.flood')} hint={t('timing.floodHint')} />
        <TextField view={view} name="workers" label={t('timing.workers')} hint={t('timing.workersHint')} />
      </More>
    </>
  );
}
