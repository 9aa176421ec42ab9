import { type JSX, render } from 'preact';
import type { Page } from '../ipc/contract';
import { App } from './app';
import { Palette, Ring } from './overlays/dwell';
import { Picker } from './overlays/picker';
import { RecordingBadge } from './overlays/recording';

const PAGES: Record<Page, () => JSX.Element | null> = {
  main: App,
  picker: Picker,
  ring: Ring,
  palette: Palette,
  recording: RecordingBadge,
};

const page = location.hash.slice(1) as Page;
const Root = PAGES[page];
document.documentElement.dataset.page = page;
if (page !== 'main') document.title = `Staccato ${page}`;
render(<Root />, document.body);
