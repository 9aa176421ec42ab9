import type { JSX } from 'preact';
import { t } from '../../text/current';
import { BackButton } from '../back-button';
import type { TabProps } from '../bridge';
import { RunButton, StateDot, stateLineOf } from '../run-control';
import { StepsTab } from '../steps/steps-tab';
import { ActionTab } from './action-tab';
import { AppTab } from './app-tab';
import { ProfilesTab } from './profiles-tab';
import { TimingTab } from './timing-tab';
import { TriggerTab } from './trigger-tab';

const TABS = {
  click: ActionTab,
  timing: TimingTab,
  trigger: TriggerTab,
  steps: StepsTab,
  profiles: ProfilesTab,
  app: AppTab,
};
export type TabName = keyof typeof TABS;
const NAMES = Object.keys(TABS) as TabName[];

interface Props extends TabProps {
  tab: TabName;
  onTab(tab: TabName): void;
  onBack(): void;
}

export function Options({ tab: current, onTab: setCurrent, onBack, onJob, ...live }: Props): JSX.Element {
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
        <BackButton onBack={onBack} />
        <div class="title">
          <h1>{live.status.profile}</h1>
          <p role="status">
            <StateDot status={live.status} />
            {stateLineOf(live)}
          </p>
        </div>
        <RunButton {...live} />
      </header>
      <div role="tablist" aria-label={t('options.title')} onKeyDown={onKeyDown}>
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
            {t(`options.tab.${name}`)}
          </button>
        ))}
      </div>
      <div role="tabpanel" aria-labelledby={`tab-${current}`}>
        <Tab key={current === 'profiles' ? current : live.status.profile} {...live} onJob={onJob} />
      </div>
    </div>
  );
}
