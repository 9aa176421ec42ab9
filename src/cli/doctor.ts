import { examine, type Finding } from '../app/doctor';
import { SharedState } from '../engine/shared-state';
import { openPlatform, type Platform } from '../platform/open-platform';
import type { HotkeyCheck } from '../platform/parts/triggers';
import { messageOf } from '../profile/errors';
import { DEFAULT_PROFILE } from '../profile/profile';
import { consentFile } from '../storage/consent-file';
import { homeFolder } from '../storage/folders';
import { openTriggers } from '../triggers/open-triggers';

async function checkHotkey({ input }: Platform, hotkey: string): Promise<HotkeyCheck> {
  // Asking the desktop for the key would bring up its dialog.
  if ('triggers' in input) return { works: true, label: `${hotkey}, or the key you give it` };
  const triggers = openTriggers(input, new SharedState().buffer);
  await triggers.arm({ bindings: [{ profile: '', hotkey, hold: false }], muted: [], recording: null });
  triggers.close();
  return triggers.check(hotkey);
}

async function findings(): Promise<Finding[]> {
  const { hotkey } = DEFAULT_PROFILE;
  const platform = await openPlatform(consentFile(homeFolder()));
  return await examine(platform, hotkey, await checkHotkey(platform, hotkey));
}

export async function doctor({ json }: { json?: boolean }): Promise<number> {
  const all = await findings().catch((error: unknown): Finding[] => [
    { topic: 'Desktop', level: 'problem', text: messageOf(error) },
  ]);
  for (const finding of all) {
    const line = `${finding.level.padEnd(8)}${finding.topic.padEnd(13)}${finding.text}`;
    console.log(json ? JSON.stringify({ event: 'finding', ...finding }) : line);
  }
  return all.some(({ level }) => level === 'problem') ? 1 : 0;
}
