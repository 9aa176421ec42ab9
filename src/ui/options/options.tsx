import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Live } from '../bridge';
import { useFocusOnShow } from '../form';
import { RunButton, StateDot, stateLineOf } from '../run-control';
import { StepsTab } from '../steps/steps-tab';
import { ActionTab } from './action-tab';
import { AppTab } from './app-tab';
import { ProfilesTab } from './profiles-tab';
import { TimingTab } from './timing-tab';
import { TriggerTab } from './trigger-tab';

const TABS = {
  Click: ActionTab,
  Timing: TimingTab,
  Trigger: TriggerTab,
  Steps: StepsTab,
  Profiles: ProfilesTab,
  App: AppTab,
};
type TabName = keyof typeof TABS;
const NAMES = Object.keys(TABS) as TabName[];

export function Options({ onBack, ...live }: Live & { onBack(): void }): JSX.Element {
  const [current, setCurrent] = useState<TabName>('Click');
  const back = useFocusOnShow<HTMLButtonElement>();
  const Tab = TABS[current];
  const onKeyDown = ({ key }: KeyboardEvent): void => {
    const index = NAMES.indexOf(current);
    const target = { ArrowLeft: index - 1, ArrowRight: (index + 1) % NAMES.length, Home: 0, End: -1 }[key];
    const next = target === undefined ? undefined : NAMES.at(target);
    if (!next) return;
    setCurrent(next);
    document.getElementById(`tab-${next}`)?.focus();
  };
  return (
    <div class="options">
      <header>
        <button type="button" ref={back} onClick={onBack}>
          <span aria-hidden="true">‹ </span>Back
        </button>
        <div class="title">
          <h1>{live.status.profile}</h1>
          <p role="status">
            <StateDot status={live.status} />
            {stateLineOf(live)}
          </p>
        </div>
        <RunButton {...live} />
      </header>
      <div role="tablist" aria-label="Options" onKeyDown={onKeyDown}>
        {NAMES.map((name) => (
          <button
            type="button"
            role="tab"
            key={name}
            id={`tab-${name}`}
            aria-selected={name === current}
            tabIndex={name === current ? 0 : -1}
            onClick={() => setCurrent(name)}
          >
            {name}
          </button>
        ))}
      </div>
      <div role="tabpanel" aria-labelledby={`tab-${current}`}>
        <Tab key={current === 'Profiles' ? current : live.status.profile} {...live} />
      </div>
    </div>
  );
}
