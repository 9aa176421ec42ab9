import type { JSX } from 'preact';
import type { Live } from '../bridge';
import { SwitchField, TextField } from '../fields';
import { More } from '../form';

export function TimingTab({ view }: Live): JSX.Element {
  const { pointer } = view.limitations;
  return (
    <>
      <section class="card" aria-label="Pace">
        <TextField
          view={view}
          name="jitter"
          label="Random variation"
          placeholder="none"
          hint="Such as 20%. The average rate stays."
        />
        <TextField
          view={view}
          name="delay"
          label="Start delay"
          placeholder="none"
          hint="Such as 500ms or 3s."
        />
        <TextField
          view={view}
          name="startAt"
          label="Start at"
          placeholder="at once"
          hint="A time of day, such as 14:30 or 14:30:00.250."
        />
        <SwitchField
          view={view}
          name="flood"
          label="Never slow down"
          hint="A program that cannot keep up then goes on clicking after the stop."
        />
        <TextField view={view} name="workers" label="Workers" hint="1 to 16 threads share the rate." />
      </section>
      <section class="card" aria-label="Stopping">
        <TextField view={view} name="count" label="Stop after a count" placeholder="no limit" />
        <TextField
          view={view}
          name="duration"
          label="Stop after a time"
          placeholder="no limit"
          hint="Such as 30s or 1h30m."
        />
        <SwitchField
          view={view}
          name="stopOnMove"
          label="Stop when the pointer moves"
          unavailable={pointer}
        />
        <SwitchField view={view} name="stopAtCorner" label="Stop at a screen corner" unavailable={pointer} />
      </section>
      <More title="While you are away" isUsed={view.profile.schedule !== null || view.profile.keepAwake}>
        <TextField
          view={view}
          name="schedule"
          label="Schedule"
          placeholder="none"
          hint="Such as daily 09:00 or Mon-Fri 9:00. Staccato must be running."
        />
        <SwitchField
          view={view}
          name="keepAwake"
          label="Keep the computer awake"
          hint="During a run, it neither sleeps nor locks by itself."
        />
      </More>
    </>
  );
}
