import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { version } from '../../../package.json';
import { formatFinding } from '../../app/finding';
import type { Finding } from '../../ipc/contract';
import { act, type Live } from '../bridge';
import { CopyButton } from '../copy-button';
import { SettingSwitch, Switch } from '../fields';
import { Findings } from './findings';
import { TestingCard } from './testing-card';

export function AppTab({ view }: Live): JSX.Element {
  const [findings, setFindings] = useState<Finding[]>();
  useEffect(() => void act({ type: 'doctor' }).then(setFindings), []);
  return (
    <>
      <section class="card" aria-label="Staccato">
        <Switch
          label="Start at login"
          isOn={view.startsAtLogin}
          requestOf={(isOn) => ({ type: 'login', isOn })}
        />
        <SettingSwitch
          view={view}
          name="guardPanels"
          label="Keep clicks off panels"
          hint="A run pauses over the taskbar and its menus."
          unavailable={view.limitations.panelGuard}
        />
        <SettingSwitch view={view} name="sounds" label="Sound at start and stop" />
        <SettingSwitch
          view={view}
          name="badge"
          label="Badge on the screen during a run"
          unavailable={view.limitations.badge}
        />
        <SettingSwitch
          view={view}
          name="keepOnTop"
          label="Keep this window on top"
          unavailable={view.limitations.keepOnTop}
        />
      </section>
      <TestingCard />
      <section class="card">
        <h2>What works on this desktop</h2>
        <Findings findings={findings ?? []} />
        <div class="buttons">
          <CopyButton text={(findings ?? []).map(formatFinding).join('\n')} isBugReport />
        </div>
      </section>
      <div class="buttons spread">
        <p class="hint">Staccato {version}</p>
        <button type="button" onClick={() => void act({ type: 'quit' })}>
          Quit Staccato
        </button>
      </div>
    </>
  );
}
