import { Instance } from '../app/instance';
import { guardShutdown, type Shutdown } from '../app/shutdown';
import { describePlace } from '../control/describe-profile';
import { type Ending, formatCount } from '../control/status';
import { checkTogether } from '../control/together';
import { BACKEND_NAMES } from '../platform/parts/output';
import { checkCoherent } from '../profile/coherence';
import { effectsOf } from '../profile/effects';
import { FieldError, quote, within } from '../profile/errors';
import { parseHotkey } from '../profile/inputs';
import { LIMITS } from '../profile/limits';
import { adviceOnPace } from '../profile/press-length';
import { actionOf, describePace, keysOf, type Profile, targetOf } from '../profile/profile';
import { optionalField } from '../profile/records';
import { parseChoice } from '../profile/units';
import { homeFolder } from '../storage/folders';
import { inEnglish } from '../text/translator';
import type { Words } from '../text/words';
import { distinct, listed } from '../text/words';
import type { Exit } from './exit';
import { patchOf, type RunOptions } from './flags';
import { ProfileSource } from './profile-source';
import { reportFailure } from './report-failure';
import { reportRuns, reportSchedule } from './report-runs';
import { Terminal } from './terminal';

function describeReady(profile: Profile, hotkey: string | null): string {
  const input =
    profile.key ?? (profile.scroll ? `scrolling ${profile.scroll}` : `the ${profile.button} button`);
  const what = {
    dwell: 'dwell clicking',
    sequence: `a sequence of ${formatCount(profile.steps.length, 'step')}${profile.links?.list ? `, and a list of ${formatCount(profile.links.list.rowNumbers.length, 'row')}` : ''}`,
    click: inEnglish(
      listed(targetOf(profile) ? describePlace(input, profile) : input, describePace(profile)),
    ),
  }[actionOf(profile)];
  const how =
    profile.mode === 'hold' && hotkey
      ? `Hold ${hotkey} to click`
      : `${hotkey ?? '`staccato toggle`'} starts and stops`;
  return `Staccato is ready: ${what}. ${how}; Ctrl+C quits.`;
}

const hasFailed = ({ reason, row }: Ending): boolean =>
  (reason === 'switched' && row !== undefined) ||
  ['error', 'timeout', 'window', 'missed', 'administrator'].includes(reason);

const SLOW_MS = 500;

async function sayIfSlow(
  work: Promise<void>,
  terminal: Terminal,
  awaited: string | false,
  advice: Words = '',
): Promise<void> {
  const timer = setTimeout(
    () => awaited && terminal.warn(`Waiting for ${awaited}. ${inEnglish(advice)}`.trim()),
    SLOW_MS,
  );
  await work.finally(() => clearTimeout(timer));
}

/** The main profile, and then those beside it. */
function openSources(options: RunOptions, home: string): [ProfileSource, ...ProfileSource[]] {
  const main = new ProfileSource(patchOf(options), options.profile, home);
  const { alongside, together } = main.current();
  const beside = [
    ...together,
    ...(typeof alongside === 'object' ? alongside : []),
    ...(options.also ?? []),
  ].map((each) => new ProfileSource({}, each, home, 'also'));
  if (beside.length > LIMITS.alongside)
    throw new FieldError('also', `at most ${LIMITS.alongside} profiles can run beside the first`);
  const twice = beside.find(({ name }, index) =>
    [main, ...beside.slice(0, index)].some((other) => other.name === name),
  );
  if (twice) throw new FieldError('also', `two profiles have the name ${quote(twice.name)}`);
  for (const source of beside)
    within(quote(source.name), () => checkCoherent({ ...source.current(), alongside: true }));
  return [main, ...beside];
}

/** In a terminal every profile is there to be run, so what could clash is refused at once. */
function checkApart(profiles: ReadonlyMap<string, Profile>): void {
  const all = [...profiles].map(([name, profile]) => ({ name, profile }));
  const [main] = all;
  const armed = all.map((each) => ({
    ...each,
    leader: main?.profile.together.includes(each.name) ? main : undefined,
  }));
  for (const [index, one] of armed.entries())
    for (const other of armed.slice(index + 1)) checkTogether(one, other);
}

/** Only the first is the main one, whatever the files say. */
const asArmed = (profile: Profile, isMain: boolean): Profile => ({ ...profile, alongside: !isMain });

interface Order {
  options: RunOptions;
  sources: [ProfileSource, ...ProfileSource[]];
  profiles: ReadonlyMap<string, Profile>;
  stopKey: string | null;
}

export async function run(options: RunOptions, exit: Exit): Promise<void> {
  const home = homeFolder();
  const backend = optionalField(
    { ...options },
    'backend',
    (name) => parseChoice(name, BACKEND_NAMES),
    undefined,
  );
  const stopKey = optionalField({ ...options }, 'stopKey', parseHotkey, null);
  if (options.now && options.schedule)
    throw new FieldError('schedule', 'it has no effect with --now, which exits after one run');
  const sources = openSources(options, home);
  const profiles = new Map(
    sources.map((source, index) => [source.name, asArmed(source.current(), index === 0)]),
  );
  checkApart(profiles);

  const instance = await Instance.open({ kind: 'terminal', home, backend });
  const shutdown = guardShutdown(instance, exit);
  await arm(instance, { options, sources, profiles, stopKey }, shutdown).catch((error: unknown) =>
    shutdown(reportFailure(error), 'error'),
  );
}

async function arm(instance: Instance, order: Order, shutdown: Shutdown): Promise<void> {
  const { controller, platform } = instance;
  const { options, sources, stopKey } = order;
  let { profiles } = order;
  const [main] = sources;
  const first = profiles.get(main.name) as Profile;
  const terminal = new Terminal(options.json === true);
  for (const event of ['warning', 'refused', 'outOfReach'] as const)
    controller.on(event, (message) => terminal.warn(message));
  controller.on('switched', (profile, isOn) =>
    terminal.say({ event: 'switched', profile, isOn }, `Hold-to-repeat is ${isOn ? 'on' : 'off'}.`),
  );
  const applyTo =
    (source: ProfileSource) =>
    (profile: Profile): void => {
      const armed = asArmed(profile, source === main);
      const edited = new Map(profiles).set(source.name, armed);
      instance.check(armed);
      checkApart(edited);
      profiles = edited;
      controller.setProfiles(profiles, main.name);
    };

  for (const [name, profile] of profiles) {
    if (name === main.name) instance.check(profile);
    else within(quote(name), () => instance.check(profile));
  }
  controller.setProfiles(profiles, main.name);
  controller.setAppKeys({ stopKey });
  controller.on('preparing', (name) => {
    const source = sources.find((each) => each.name === name);
    const before = profiles.get(name)?.links;
    if (!source || !before) return;
    const profile = source.afresh();
    applyTo(source)(profile);
    if (profile.links?.list !== before.list)
      for (const caution of profile.links?.list?.cautions ?? []) terminal.warn(caution);
  });
  instance.onEdit = (patch, name) => {
    const source = sources.find((each) => each.name === name) ?? main;
    source.override(patch, applyTo(source));
  };
  await sayIfSlow(
    instance.ready(),
    terminal,
    'triggers' in platform.input && 'the desktop to assign the hotkey; it may be showing a dialog',
  );
  for (const { field, chord } of [
    ...[...profiles.values()].flatMap(keysOf),
    ...(stopKey ? [{ field: 'stopKey', chord: stopKey }] : []),
  ]) {
    const hotkey = instance.triggers.check(chord);
    if (!hotkey.works && hotkey.isUnknownKey) throw new FieldError(field, hotkey.problem);
  }

  // A lost display is reported by the run and by the listener, in either order.
  let lastFailure = '';
  const fail = (message: Words): void => {
    if (inEnglish(message) !== lastFailure) terminal.warn(message);
    lastFailure = inEnglish(message);
  };
  terminal.follow(controller);
  reportRuns(controller, terminal, homeFolder());
  let exitCode = 0;
  controller.on('stopped', (ending) => {
    if (ending.message && (options.json || !process.stdout.isTTY)) fail(ending.message);
    if (hasFailed(ending)) exitCode = 1;
    if (options.now && controller.lanes.armed.every(({ run }) => !run)) shutdown(exitCode, 'quit');
  });
  controller.on('deaf', (message) => {
    fail(message);
    shutdown(1, 'error', message);
  });
  for (const source of sources) source.follow(applyTo(source), (message) => terminal.warn(message));

  const names = options.now ? [...profiles.keys()] : [];
  for (const name of names) controller.checkStart('launch', name);
  for (const profile of profiles.values())
    await sayIfSlow(
      platform.output.connect(effectsOf(profile)),
      terminal,
      "your consent in the desktop's dialog",
      platform.output.backend.consentAdvice,
    );
  for (const caution of distinct(
    [...profiles.values()].flatMap((profile) => [...instance.cautions(profile), adviceOnPace(profile)]),
  ))
    terminal.warn(caution);
  const beside = controller
    .status()
    .others.map(({ profile, hotkey }) => ` ${hotkey ?? '`staccato toggle`'} works ${quote(profile)}.`);
  terminal.say({ event: 'ready' }, describeReady(first, controller.status().hotkey) + beside.join(''));
  if (!options.now) reportSchedule(controller, terminal);
  for (const name of names) controller.start('launch', name);
}
