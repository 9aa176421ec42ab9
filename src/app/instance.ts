import type { Server } from 'node:net';
import { setTimeout as delay } from 'node:timers/promises';
import { Controller } from '../control/controller';
import { bindingOf } from '../control/hotkeys';
import { checkFits, checkSupported } from '../control/profile-checks';
import type { Engine } from '../engine/main/engine';
import { maxRateOf } from '../engine/main/planner';
import type { StopReason } from '../engine/shared/stop-reasons';
import { openPlatform, type Platform } from '../platform/open-platform';
import type { BackendName } from '../platform/parts/output';
import type { Triggers } from '../platform/parts/triggers';
import { causeOf, Failure } from '../profile/errors';
import { inputsOf, isTypedOften, modifierOf } from '../profile/inputs';
import { intervalOf, keysOf, type Profile, repeatsHotkey } from '../profile/profile';
import { describeChord } from '../profile/words';
import { type Commanded, obey } from '../remote/obey';
import type { InstanceKind } from '../remote/protocol';
import { claimSocket } from '../remote/server';
import { consentFile } from '../storage/consent-file';
import { runtimePaths } from '../storage/folders';
import { Ledger } from '../storage/ledger';
import { logLine } from '../storage/log';
import type { Words } from '../text/words';
import { distinct, say } from '../text/words';
import { openTriggers } from '../triggers/open-triggers';
import { keepAwakeDuringRuns } from './keep-awake';
import { logRuns } from './log-runs';
import { openEngine } from './open-engine';
import { cornerOf, isMeant, watchForDrag } from './other-windows';
import { recorderPartsOf } from './recorder-parts';
import { ReleaseRetries } from './release-retries';

const SETTLE_MS = 2000;
const HOST_HAS_HOTKEYS = say('app.runningDesktopHotkeys');

export interface InstanceOptions {
  kind: InstanceKind;
  home: string;
  backend?: BackendName;
  /** A second instance beside the user's own: it borrows that one's consent, and asks the desktop for no hotkeys. */
  guestOf?: string;
}

/** The one running Staccato: a controller, wired to this desktop and reachable through the control socket. */
export class Instance implements Commanded {
  readonly kind: InstanceKind;
  readonly controller: Controller;
  readonly triggers: Triggers;
  onShow: Commanded['onShow'];
  onEdit: Commanded['onEdit'];
  private readonly watching: Promise<void>;
  private serve: (() => void) | undefined;
  private leftoverWarning: Words | undefined;
  private isClosing = false;

  private constructor(
    options: InstanceOptions,
    readonly platform: Platform,
    private readonly server: Server,
    ledger: Ledger,
    readonly retries: ReleaseRetries,
  ) {
    const { output, input, session } = platform;
    this.kind = options.kind;
    const isKeptFromHotkeys = options.guestOf !== undefined && 'triggers' in input;
    this.triggers = openTriggers(isKeptFromHotkeys ? { missing: HOST_HAS_HOTKEYS } : input);
    ledger.backend = output.backend.name;
    this.controller = new Controller({
      openEngine: (laneId) => openEngine(platform, { ledger, retries }, laneId),
      triggers: this.triggers,
      output,
      limitations: platform.limitations,
      check: (profile) => this.check(profile),
      checkBeginning: ({ window }) => window && cornerOf(platform, window),
      isMeant: (profile) => isMeant(platform, profile, this.kind === 'desktop'),
      watchForDrag: () => watchForDrag(platform),
      isLocked: () => session.isLocked(),
      ...recorderPartsOf(platform),
    });
    this.controller.on('wantsRate', (rate, name) => {
      try {
        this.onEdit?.({ rate }, name);
      } catch (error) {
        this.controller.emit('warning', causeOf(error));
      }
    });
    logRuns(this.controller, platform);
    keepAwakeDuringRuns(this.controller, session);
    this.watching = session.watch((reason) => this.controller.stop(reason));
    process.on('exit', () => this.lastResort());
  }

  /** Throws AlreadyRunning if another instance has this configuration folder. */
  static async open(options: InstanceOptions): Promise<Instance> {
    const paths = runtimePaths(options.home);
    let serve: (instance: Instance) => void = () => undefined;
    const serving = new Promise<Instance>((resolve) => {
      serve = resolve;
    });
    const server = await claimSocket(paths.socket, async (request) => obey(await serving, request));
    try {
      const ledger = new Ledger(paths.ledger, consentFile(options.home));
      if (ledger.owed.length > 0) logLine('The last process ended with something that may be down');
      const retries = new ReleaseRetries(ledger);
      const leftover = await retries.tryNow().catch(causeOf);
      const instance = new Instance(
        options,
        await openPlatform(consentFile(options.guestOf ?? options.home), options.backend),
        server,
        ledger,
        retries,
      );
      instance.leftoverWarning = leftover || undefined;
      instance.serve = () => serve(instance);
      return instance;
    } catch (error) {
      server.close();
      throw error;
    }
  }

  /** Call once the controller has its profiles. From here on, commands are obeyed. */
  async ready(): Promise<void> {
    this.serve?.();
    const { engines } = this;
    await Promise.all([
      this.controller.hotkeys.armed,
      ...engines.map((engine) => engine.ready()),
      this.watching,
    ]);
    const failure = engines.find((engine) => engine.failure)?.failure;
    if (failure) throw new Failure(failure);
    if (this.leftoverWarning) this.controller.emit('warning', this.leftoverWarning);
  }

  /** Throws if the profile cannot run here and now. */
  check(profile: Profile): void {
    if (this.isClosing) throw new Failure(say('app.staccatoIsQuitting'));
    const { permission } = this.platform.session;
    if (permission.level === 'problem') throw new Failure(permission.text);
    if (profile.links?.problem) throw profile.links.problem;
    checkSupported(profile, this.platform.limitations);
    checkFits(profile, this.platform.output.view());
  }

  /** What will not be as the profile says, though it can run. */
  cautions(profile: Profile): Words[] {
    const maxRate = maxRateOf(profile, this.platform.bounds);
    const keys = keysOf(profile).map(({ chord }) => chord);
    const problems = keys
      .map((key) => this.triggers.check(key))
      .map((check) => !check.works && !check.isPending && check.problem);
    const isCapped = maxRate !== null && intervalOf(profile) < 1000 / maxRate;
    return distinct([
      ...problems,
      this.triggers.check(profile.hotkey).works && this.triggers.whyNotDuring?.(bindingOf('', profile)),
      this.triggers.cautionAbout?.(bindingOf('', profile)),
      ...keys
        .filter((key) => isTypedOften(key) && !repeatsHotkey(profile))
        .map((key) => say('app.hotkeyTypingAnywhere', { key })),
      profile.mode === 'hold' &&
        !this.liftsModifiers &&
        inputsOf(profile.hotkey).some(modifierOf) &&
        say('app.runClicksKeys', { hotkey: describeChord(profile.hotkey) }),
      isCapped && say('app.rateIsCapped', { hasBackground: Boolean(profile.background), maxRate }),
      profile.hideHotkey && this.kind === 'terminal' && say('app.onlyDesktopApp'),
      ...(profile.links?.list?.cautions ?? []),
      ...this.platform.cautions,
    ]);
  }

  /** Stops the run and lets go of everything. False if a thread is stuck, and would keep the process from exiting. */
  async close(reason: StopReason, message?: Words): Promise<boolean> {
    this.isClosing = true;
    logLine(`Quitting: ${reason}`);
    const tidy = async (): Promise<boolean> => {
      await this.controller.stopRecording({ by: 'other' });
      await this.controller.settled();
      await Promise.all([this.triggers.close(), ...this.engines.map((engine) => engine.close())]);
      return true;
    };
    this.controller.stop(reason, message);
    const isClean = await Promise.race([tidy(), delay(SETTLE_MS, false)]);
    this.platform.output.disconnect();
    this.server.close();
    return isClean;
  }

  private get engines(): Engine[] {
    return this.controller.lanes.all.map(({ parts }) => parts.engine);
  }

  private get liftsModifiers(): boolean {
    return 'canRelease' in this.platform.input;
  }

  /** For an exit that did not go through `close`. Nothing asynchronous runs any more. */
  private lastResort(): void {
    const lanes = this.controller.lanes.all.map(({ parts }) => parts);
    for (const { engine } of lanes) engine.state.stop('quit');
    for (const { engine, ledger } of lanes)
      if (
        engine.state.blockUntilSettled(SETTLE_MS / 4) &&
        engine.state.progress.get('unreleased') === 0 &&
        !this.isClosing
      )
        ledger.clear();
    void this.triggers.close();
  }
}
