import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { version } from '../../../package.json';
import { capitalised } from '../../profile/words';
import { currentLanguage, t } from '../../text/current';
import { act, type Live, type Result } from '../bridge';
import { CopyButton } from '../copy-button';
import { SettingSwitch, Switch } from '../fields';
import { Row } from '../form';
import { Findings } from './findings';
import { TestingCard } from './testing-card';

/** Each in its own words, so that it can be found from any other. */
const nameOf = (tag: string): string =>
  capitalised(new Intl.DisplayNames(tag, { type: 'language' }).of(tag) ?? tag);

function LanguageChoice({ view }: Pick<Live, 'view'>): JSX.Element {
  const { language } = view.settings;
  return (
    <Row
      label={t('settings.language')}
      hint={currentLanguage().tag === 'en' ? undefined : t('settings.modelTranslated')}
    >
      {(control) => (
        <select
          {...control}
          value={language && view.languages.includes(language) ? language : ''}
          onChange={({ currentTarget }) =>
            void act({ type: 'chooseLanguage', tag: currentTarget.value || null })
          }
        >
          <option value="">{t('settings.systemLanguage')}</option>
          {view.languages.map((tag) => (
            <option key={tag} value={tag} lang={tag}>
              {nameOf(tag)}
            </option>
          ))}
        </select>
      )}
    </Row>
  );
}

export function AppTab({ view }: Live): JSX.Element {
  const [report, setReport] = useState<Result<'doctor'>>();
  useEffect(() => void act({ type: 'doctor' }).then(setReport), [view.settings.language]);
  return (
    <>
      <section class="card" aria-label="Staccato">
        <LanguageChoice view={view} />
        <Switch
          label={t('settings.atLogin')}
          isOn={view.startsAtLogin}
          requestOf={(isOn) => ({ type: 'login', isOn })}
        />
        <SettingSwitch
          view={view}
          name="guardPanels"
          label={t('settings.guard')}
          hint={t('settings.guardHint')}
          unavailable={view.limitations.panelGuard}
        />
        <SettingSwitch view={view} name="sounds" label={t('settings.sounds')} />
        <SettingSwitch
          view={view}
          name="badge"
          label={t('settings.badge')}
          unavailable={view.limitations.badge}
        />
        <SettingSwitch
          view={view}
          name="keepOnTop"
          label={t('settings.onTop')}
          unavailable={view.limitations.keepOnTop}
        />
      </section>
      <TestingCard />
      <section class="card">
        <h2>{t('settings.whatWorks')}</h2>
        <Findings findings={report?.findings ?? []} />
        <div class="buttons">
          <CopyButton text={report?.bugReport ?? ''} isBugReport />
        </div>
      </section>
      <div class="buttons spread">
        <p class="hint">Staccato {version}</p>
        <button type="button" onClick={() => void act({ type: 'quit' })}>
          {t('settings.quit')}
        </button>
      </div>
    </>
  );
}
