import { examine, examineHotkey, logFinding } from '../app/doctor';
import { type Finding, formatFinding } from '../app/finding';
import { openPlatform, type Platform } from '../platform/open-platform';
import type { Verdict } from '../platform/parts/missing';
import { messageOf } from '../profile/errors';
import { DEFAULT_PROFILE } from '../profile/profile';
import { ask } from '../remote/client';
import { consentFile } from '../storage/consent-file';
import { homeFolder, runtimePaths } from '../storage/folders';
import { english } from '../text/translator';
import { openTriggers } from '../triggers/open-triggers';

async function checkHotkey(platform: Platform, hotkey: string): Promise<Verdict> {
  const { input } = platform;
  if ('examine' in input) {
    const reply = await ask(runtimePaths(homeFolder()).socket, 'status').catch(() => undefined);
    const label = reply?.ok && reply.status.hotkey;
    return label
      ? examineHotkey(platform, hotkey, { works: true, label })
      : await input.examine(hotkey, reply?.ok === true);
  }
  const triggers = openTriggers(input);
  await triggers.arm({ bindings: [{ profile: '', hotkey, hold: false }], muted: null, recording: null });
  await triggers.close();
  return examineHotkey(platform, hotkey, triggers.check(hotkey));
}

async function findings(): Promise<Finding[]> {
  const { hotkey } = DEFAULT_PROFILE;
  const platform = await openPlatform(consentFile(homeFolder()));
  return await examine(platform, await checkHotkey(platform, hotkey));
}

export async function doctor({ json }: { json?: boolean }): Promise<number> {
  const all = await findings().catch((error: unknown): Finding[] => [
    { topic: 'Desktop', level: 'problem', text: messageOf(error) },
    logFinding(),
  ]);
  for (const finding of all) {
    console.log(
      json ? JSON.stringify({ event: 'finding', ...english.wordAll(finding) }) : formatFinding(finding),
    );
  }
  return all.some(({ level }) => level === 'problem') ? 1 : 0;
}
