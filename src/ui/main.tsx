import { type JSX, render } from 'preact';
import type { Page } from '../ipc/contract';
import { App } from './app';
import { reportErrors } from './bridge';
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
if (page !== 'main') document.title = `Staccato ${page === 'pad' ? 'test pad' : page}`;
render(<Root />, document.body);
