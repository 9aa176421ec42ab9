import { type JSX, render } from 'preact';
import type { Page } from '../ipc/contract';
import { speak, t } from '../text/current';
import type { Language } from '../text/translator';
import { App } from './app';
import { onPush, reportErrors, send } from './bridge';
import { RecordingBadge, RunBadge, Toast } from './overlays/badges';
import { Palette } from './overlays/dwell-bar';
import { Ring } from './overlays/dwell-ring';
import { Picker } from './overlays/picker';
import { Sounds } from './overlays/sounds';
import { SelfTestOverlay } from './testing/self-test-overlay';
import { SelfTestPage } from './testing/self-test-page';
import { TestPad } from './testing/test-pad';

const PAGES: Record<Page, () => JSX.Element | null> = {
  main: App,
  picker: Picker,
  ring: Ring,
  palette: Palette,
  recording: RecordingBadge,
  badge: RunBadge,
  toast: Toast,
  sounds: Sounds,
  pad: TestPad,
  selftest: SelfTestPage,
  probe: SelfTestOverlay,
};

reportErrors();
const page = location.hash.slice(1) as Page;
const Root = PAGES[page];
document.documentElement.dataset.page = page;

function show(language: Language): void {
  speak(language);
  document.documentElement.lang = language.tag;
  if (page === 'pad') document.title = t('pad.title');
  render(<Root />, document.body);
}

onPush(({ language }) => language && show(language));
void send({ type: 'language' }).then((response) => response.ok && show(response.result));
