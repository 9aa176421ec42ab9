import type { Server } from 'node:net';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { Controller } from '../control/controller';
import { bindingOf } from '../control/hotkeys';
import { checkFits, checkSupported } from '../control/profile-checks';
import { formatRate } from '../control/status';
import { Engine } from '../engine/engine';
import { SharedState } from '../engine/shared-state';
import type { StopReason } from '../engine/stop-reasons';
import { openPlatform, type Platform } from '../platform/open-platform';
import type { BackendName } from '../platform/parts/output';
import type { Triggers } from '../platform/parts/triggers';
import { messageOf } from '../profile/errors';
import { inputsOf, isTypedOften, modifierOf } from '../profile/inputs';
import { intervalOf, keysOf, type Profile } from '../profile/profile';
import { type Commanded, obey } from '../remote/obey';
import type { InstanceKind } from '../remote/protocol';
import { claimSocket } from '../remote/server';
import { Sight } from '../sight/sight';
import { consentFile } from '../storage/consent-file';
import { runtimePaths } from '../storage/folders';
import { Ledger, releaseLeftovers } from '../storage/ledger';
import { openTriggers } from '../triggers/open-triggers';

const SETTLE_MS = 2000;
const HOST_HAS_HOTKEYS = "The running Staccato has this desktop's hotkeys.";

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
  private readonly state = new SharedState();
  private readonly engine: Engine;
  private readonly ledger: Ledger;
  private readonly watching: Promise<void>;
  private serve: (() => void) | undefined;
  private isClosing = false;

  private constructor(
    options: InstanceOptions,
    readonly platform: Platform,
    private readonly server: Server,
  ) {
    const { output, input, session, bounds } = platform;
    const backend = output.backend.name;
    this.kind = options.kind;
    const isKeptFromHotkeys = options.guestOf !== undefined && 'triggers' in input;
    this.triggers = openTriggers(
      isKeptFromHotkeys ? { missing: HOST_HAS_HOTKEYS } : input,
      this.state.buffer,
    );
    const ledger = new Ledger(runtimePaths(options.home).ledger, backend);
    this.ledger = ledger;
    this.engine = new Engine(join(__dirname, 'worker.cjs'), this.state, {
      eyes: new Sight(this.state.buffer, () => ({ backend, streams: output.streams })),
      backend,
      bounds,
      relay: (events) => output.relay(events),
      // If the desktop has gone, so has whatever was down.
      rescue: () => output.release(ledger.inputs).catch(() => undefined),
    });
    const check = (profile: Profile): void => this.check(profile);
    this.controller = new Controller({
      engine: this.engine,
      triggers: this.triggers,
      output,
      limitations: platform.limitations,
      ledger,
      check,
    });
    this.controller.on('wantsRate', (rate) => {
      try {
        this.onEdit?.({ rate });
      } catch (error) {
        this.controller.emit('warning', messageOf(error));
      }
    });
    output.onLost = (error) => this.controller.stop('error', error.message);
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
      await releaseLeftovers(paths.ledger, options.home);
      const instance = new Instance(
        options,
        await openPlatform(consentFile(options.guestOf ?? options.home), options.backend),
        server,
      );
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
    await Promise.all([this.controller.armed(), this.engine.ready(), this.watching]);
    if (this.engine.failure) throw new Error(this.engine.failure);
  }

  /** Throws if the profile cannot run here and now. */
  check(profile: Profile): void {
    if (this.isClosing) throw new Error('Staccato is quitting.');
    const { permission } = this.platform.session;
    if (permission.level === 'problem') throw new Error(permission.text);
    checkSupported(profile, this.platform.limitations);
    checkFits(profile, this.platform.output.view());
  }

  /** What will not be as the profile says, though it can run. */
  cautions(profile: Profile): string[] {
    const { maxRate } = this.platform.bounds;
    const keys = keysOf(profile).map(({ chord }) => chord);
    const problems = keys
      .map((key) => this.triggers.check(key))
      .map((check) => !check.works && check.problem);
    const isCapped = maxRate !== null && intervalOf(profile) < 1000 / maxRate;
    return [
      ...new Set(problems),
      this.triggers.check(profile.hotkey).works && this.triggers.whyNotDuring?.(bindingOf('', profile)),
      ...keys
        .filter(isTypedOften)
        .map(
          (key) =>
            `${key} is a hotkey, so typing it anywhere works Staccato too. A function key or a chord with Ctrl is safer.`,
        ),
      profile.mode === 'hold' &&
        !this.liftsModifiers &&
        inputsOf(profile.hotkey).some(modifierOf) &&
        `Here the run's clicks and keys carry the modifiers of ${profile.hotkey} while you hold it. A key without any avoids that.`,
      isCapped &&
        `This desktop safely takes ${formatRate(maxRate)} clicks a second, so a run is held to that.`,
      profile.hideHotkey && this.kind === 'terminal' && 'Only the desktop app can hide the hotkey.',
      ...this.platform.cautions,
    ].filter((caution) => typeof caution === 'string');
  }

  /** Stops the run and lets go of everything. False if a thread is stuck, and would keep the process from exiting. */
  async close(reason: StopReason, message?: string): Promise<boolean> {
    this.isClosing = true;
    const tidy = async (): Promise<boolean> => {
      await this.controller.stopRecording({ by: 'other' });
      await this.controller.settled();
      this.triggers.close();
      await this.engine.close();
      return true;
    };
    this.controller.stop(reason, message);
    const isClean = await Promise.race([tidy(), delay(SETTLE_MS, false)]);
    this.platform.output.close();
    this.server.close();
    return isClean;
  }

  private get liftsModifiers(): boolean {
    return 'canLift' in this.platform.input;
  }

  /** For an exit that did not go through `close`. Nothing asynchronous runs any more. */
  private lastResort(): void {
    const { state, triggers } = this;
    state.stop('quit');
    if (state.waitUntilSettled(SETTLE_MS / 4) && !this.isClosing) this.ledger.clear();
    triggers.close();
  }
}
