import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { version } from '../../../package.json';
import type { Finding } from '../../ipc/contract';
import { act, type Live } from '../bridge';
import { Switch } from '../fields';

const LEVELS = { ok: ['✓', 'Fine'], note: ['!', 'Note'], problem: ['✕', 'Problem'] };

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
      </section>
      <section class="card">
        <h2>What works on this desktop</h2>
        <ul class="findings">
          {findings?.map(({ topic, level, text }) => (
            <li key={text}>
              <span class={level} role="img" aria-label={LEVELS[level][1]}>
                {LEVELS[level][0]}
              </span>
              <b>{topic}</b>
              <span>{text}</span>
            </li>
          ))}
        </ul>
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
