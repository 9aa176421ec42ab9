import type { JSX } from 'preact';
import { useLive } from '../bridge';

export function RecordingBadge(): JSX.Element {
  const hotkey = useLive()?.status.hotkey;
  return <main class="badge">● Recording{hotkey && `. ${hotkey} stops it.`}</main>;
}
