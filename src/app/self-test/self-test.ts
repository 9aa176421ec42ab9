import { machine, release, type } from 'node:os';
import { join } from 'node:path';
import { version } from '../../../package.json';
import type { Platform } from '../../platform/open-platform';
import { isMissing } from '../../platform/parts/missing';
import { ONLY_INPUT } from '../../platform/parts/output';
import { causeOf, Failure } from '../../profile/errors';
import { mainInputOf } from '../../profile/inputs';
import { DEFAULT_PROFILE, keysOf } from '../../profile/profile';
import { ask } from '../../remote/client';
import { profilesFolder, runtimePaths } from '../../storage/folders';
import { readProfilesIn } from '../../storage/library';
import type { Words } from '../../text/words';
import { say } from '../../text/words';
import { eventually } from '../eventually';
import type { Finding } from '../finding';
import { Instance } from '../instance';
import { CHECKS } from './checks';
import type { SelfTestReport } from './report';
import type { Target } from './target';
import { Abandoned, NAME, Trial } from './trial';

const SPARE_HOTKEYS = ['F9', 'F7', 'F6', 'F4', 'F3', 'F2', 'F1', 'Pause', 'Insert', 'End'];
/** For the window to appear, or for the user to bring the pointer to it. */
const AIM_MS = 5000;

/** A Staccato that is running would hear the test's hotkey too, so beside one it uses a key that is not that one's. */
async function openInstance(home: string): Promise<{ instance: Instance; hotkey: string }> {
  const reply = await ask(runtimePaths(home).socket, 'status');
  if (!reply?.ok)
    return { instance: await Instance.open({ kind: 'terminal', home }), hotkey: DEFAULT_PROFILE.hotkey };
  if (reply.status.state !== 'idle') throw new Failure(say('selfTest.runRecordingGoing'));
  const chords = readProfilesIn(profilesFolder(home)).flatMap((profile) =>
    keysOf(profile).map(({ chord }) => chord),
  );
  const taken = [reply.status.hotkey ?? '', ...chords].map(mainInputOf);
  const hotkey = [DEFAULT_PROFILE.hotkey, ...SPARE_HOTKEYS].find((key) => !taken.includes(key));
  if (!hotkey) throw new Failure(say('selfTest.runningEveryKey'));
  return {
    instance: await Instance.open({ kind: 'terminal', home: join(home, 'self-test'), guestOf: home }),
    hotkey,
  };
}

async function runChecks(trial: Trial, checks: Finding[]): Promise<void> {
  const { target } = trial;
  target.announce(say('selfTest.movePointerOnto'));
  await eventually(() => target.isResting && !target.whyMissed(), AIM_MS);
  for (const [topic, check] of CHECKS) {
    target.announce(say('selfTest.checking', { topic }));
    const verdict = await check(trial).catch((error: unknown) => {
      if (error instanceof Abandoned) throw error;
      return { level: 'problem', text: causeOf(error) } as const;
    });
    checks.push({ topic, ...verdict });
  }
}

export interface Shell {
  /** Takes charge of ending it. */
  adopt(instance: Instance): void;
  openTarget(platform: Platform): Target;
}

/** Never throws. */
export async function selfTest(home: string, shell: Shell): Promise<SelfTestReport> {
  const began = performance.now();
  const checks: Finding[] = [];
  const about: Record<string, string> = {
    version,
    electron: process.versions.electron ?? 'none',
    system: `${type()} ${release()} ${machine()}`,
  };
  let reason: Words | null = null;
  try {
    const { instance, hotkey } = await openInstance(home);
    shell.adopt(instance);
    const { session, output, input } = instance.platform;
    about.desktop = [session.name, process.env.XDG_CURRENT_DESKTOP].filter(Boolean).join(', ');
    about.backend = output.backend.label;
    about.input = isMissing(input) ? 'none' : input.label;
    instance.check(DEFAULT_PROFILE);
    instance.controller.setProfiles(new Map([[NAME, { ...DEFAULT_PROFILE, hotkey }]]), NAME);
    // It may stop a run, and starts none.
    instance.controller.hotkeys.areOn = false;
    await instance.ready();
    // Before the window, which would cover the desktop's dialog.
    await output.connect(ONLY_INPUT);
    await runChecks(new Trial(instance, shell.openTarget(instance.platform), hotkey), checks);
  } catch (error) {
    reason = causeOf(error);
  }
  const ok = reason === null && checks.every(({ level }) => level !== 'problem');
  return {
    event: 'selftest',
    ok,
    reason,
    seconds: Math.round((performance.now() - began) / 100) / 10,
    about,
    checks,
  };
}
