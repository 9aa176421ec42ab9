import { examine, type Finding } from '../app/doctor';
import { openPlatform } from '../platform/open-platform';
import { messageOf } from '../profile/errors';
import { homeFolder } from '../profile/names';
import { DEFAULT_PROFILE } from '../profile/profile';

async function findings(): Promise<Finding[]> {
  const { hotkey } = DEFAULT_PROFILE;
  const platform = await openPlatform(homeFolder());
  const { triggers } = platform;
  // Arming the portal would bring up the desktop's dialog.
  if (triggers.name === 'portal')
    triggers.check = () => ({ works: true, label: `${hotkey}, or the key you give it` });
  else await triggers.arm({ bindings: [{ profile: '', hotkey, hold: false }], muted: [], recording: null });
  return await examine(platform, hotkey).finally(() => triggers.close());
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
