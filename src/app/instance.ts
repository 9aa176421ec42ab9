import type { Server } from 'node:net';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { Controller } from '../control/controller';
import { describeStatus } from '../control/describe';
import { checkFits, checkSupported } from '../control/profile-checks';
import { formatRate } from '../control/status';
import { Engine } from '../engine/engine';
import type { StopReason } from '../engine/stop-reasons';
import { NO_ACCESSIBILITY } from '../platform/choose';
import { watchSession } from '../platform/linux/sleep-and-lock';
import { openPlatform, type Platform } from '../platform/open-platform';
import type { BackendName } from '../platform/parts/output';
import { InputError } from '../profile/errors';
import { type DwellClick, intervalOf, type Profile } from '../profile/profile';
import type { Command, InstanceKind, Reply } from '../remote/protocol';
import { claimSocket } from '../remote/server';
import { runtimePaths } from '../storage/folders';
import { Ledger, releaseLeftovers } from '../storage/ledger';

const SETTLE_MS = 2000;

export interface InstanceOptions {
  kind: InstanceKind;
  home: string;
  backend?: BackendName;
}

/** The one running Staccato: a controller, wired to this desktop and reachable through the control socket. */
export class Instance {
  readonly controller: Controller;
  /** What a second launch asks for. */
  onShow: (() => void) | undefined;
  private readonly engine: Engine;
  private readonly ledger: Ledger;
  private readonly watching: Promise<void>;
  private serve: (() => void) | undefined;
  private isClosing = false;

  private constructor(
    private readonly options: InstanceOptions,
    readonly platform: Platform,
    private readonly server: Server,
  ) {
    const { link, triggers, state, capabilities } = platform;
    const ledger = new Ledger(runtimePaths(options.home).ledger, link.backend);
    this.ledger = ledger;
    this.engine = new Engine(join(__dirname, 'worker.cjs'), state, {
      backend: link.backend,
      capabilities,
      relay: (events) => link.relay(events),
      // If the desktop has gone, so has whatever was down.
      rescue: () => link.release(ledger.inputs).catch(() => undefined),
    });
    const check = (profile: Profile): void => this.check(profile);
    this.controller = new Controller({ engine: this.engine, triggers, link, ledger, check });
    link.onLost = (error) => this.controller.stop('error', error.message);
    this.watching = watchSession((reason) => this.controller.stop(reason));
    process.on('exit', () => this.lastResort());
  }

  /** Throws AlreadyRunning if another instance has this configuration folder. */
  static async open(options: InstanceOptions): Promise<Instance> {
    const paths = runtimePaths(options.home);
    let serve: (instance: Instance) => void = () => undefined;
    const serving = new Promise<Instance>((resolve) => {
      serve = resolve;
    });
    const server = await claimSocket(paths.socket, async (command) => (await serving).obey(command));
    try {
      await releaseLeftovers(paths.ledger, options.home);
      const instance = new Instance(options, await openPlatform(options.home, options.backend), server);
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
    if (!this.platform.facts.hasPermission) throw new Error(NO_ACCESSIBILITY);
    checkSupported(profile, this.platform.limitations);
    checkFits(profile, this.platform.link.look());
  }

  /** What will not be as the profile says, though it can run. */
  cautions(profile: Profile): string[] {
    const { facts, link, triggers, capabilities } = this.platform;
    const { maxRate } = capabilities;
    const hotkey = triggers.check(profile.hotkey);
    const isCapped = maxRate !== null && intervalOf(profile) < 1000 / maxRate;
    const isXWayland = facts.kind === 'wayland' && capabilities.screen;
    return [
      !hotkey.works && hotkey.problem,
      isCapped &&
        `This desktop safely takes ${formatRate(maxRate)} clicks a second, so a run is held to that.`,
      profile.hideHotkey && this.options.kind === 'terminal' && 'Only the desktop app can hide the hotkey.',
      isXWayland && `On Wayland the ${link.backend} back end reaches X11 applications only.`,
    ].filter((caution) => caution !== false);
  }

  /** Stops the run and lets go of everything. False if a thread is stuck, and would keep the process from exiting. */
  async close(reason: StopReason, message?: string): Promise<boolean> {
    this.isClosing = true;
    const tidy = async (): Promise<boolean> => {
      await this.controller.stopRecording({ by: 'other' });
      await this.controller.settled();
      this.platform.triggers.close();
      await this.engine.close();
      return true;
    };
    this.controller.stop(reason, message);
    const isClean = await Promise.race([tidy(), delay(SETTLE_MS, false)]);
    this.platform.link.close();
    this.server.close();
    return isClean;
  }

  /** For an exit that did not go through `close`. Nothing asynchronous runs any more. */
  private lastResort(): void {
    const { state, triggers } = this.platform;
    state.stop('quit');
    if (state.waitUntilSettled(SETTLE_MS / 4) && !this.isClosing) this.ledger.clear();
    triggers.close();
  }

  private async obey(command: Command): Promise<Reply> {
    const { controller } = this;
    if (command === 'start') controller.start('command');
    else if (command === 'stop') controller.stop('command');
    else if (command === 'toggle') controller.toggle('command', 'command');
    else if (command === 'show' && !this.onShow) throw new InputError('This instance has no window');
    else if (command === 'show') this.onShow?.();
    else if (command !== 'status')
      controller.chooseNextDwellClick(command.slice('next '.length) as DwellClick);
    if (!controller.isActive) await controller.settled();
    const status = controller.status();
    // A run that has only just begun has no figures yet.
    const summary = command !== 'status' && status.state === 'running' ? 'Running.' : describeStatus(status);
    return { ok: true, summary, kind: this.options.kind, status };
  }
}
