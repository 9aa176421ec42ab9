import { isButton } from '../profile/inputs';
import { ORIGIN } from '../profile/points';
import { now } from './clock';
import { MACOS_BACKEND } from './macos/output';
import { openOutput } from './open-output';
import { findWindow, type PostedPresses } from './parts/apps';
import type { Stream } from './parts/capture';
import type { DeviceView } from './parts/device-view';
import { isMissing, type Limitations } from './parts/missing';
import {
  type Backend,
  type BackendName,
  type ConsentStore,
  type Needs,
  type Output,
  type OutputEvent,
  OWN_INPUT_TAG,
  type Relay,
  type Sender,
} from './parts/output';
import { NUT_BACKEND } from './portable/nut';
import { PORTAL_BACKEND } from './wayland/portal/backend';
import { WLROOTS_BACKEND } from './wayland/wlroots/backend';
import { WINDOWS_BACKEND } from './windows/output';
import { X11_BACKEND } from './x11/output';

const BACKENDS: Readonly<Record<BackendName, Backend>> = {
  x11: X11_BACKEND,
  windows: WINDOWS_BACKEND,
  macos: MACOS_BACKEND,
  nut: NUT_BACKEND,
  portal: PORTAL_BACKEND,
  wlroots: WLROOTS_BACKEND,
};

/** A desktop that answers sooner than this has shown no dialog. */
const DIALOG_MS = 400;

/** The main thread's own way to the output back end: for checks, for relaying, and for rescue. */
export class OutputConnection {
  onLost: ((error: Error) => void) | undefined;
  /** When the user last answered the desktop's dialog, and so left the pointer on whatever was behind it. */
  dialogClosedAt = Number.NEGATIVE_INFINITY;
  private sender: Sender | undefined;
  private releasing: Promise<void> | undefined;
  private relaying = Promise.resolve();
  private connecting: Promise<void> | undefined;

  private constructor(
    readonly backend: Backend,
    private readonly way: Output | Relay,
    private readonly consent: ConsentStore,
  ) {}

  static async open(name: BackendName, consent: ConsentStore): Promise<OutputConnection> {
    const backend = BACKENDS[name];
    return new OutputConnection(
      backend,
      (await backend.openRelay?.()) ?? (openOutput(name) as Output),
      consent,
    );
  }

  get lacks(): Limitations {
    return { ...this.backend.lacks, ...('lacks' in this.way && this.way.lacks) };
  }

  get streams(): readonly Stream[] {
    return this.sender?.streams ?? [];
  }

  get isAsking(): boolean {
    return this.connecting !== undefined;
  }

  /** Up to date. */
  view(): DeviceView {
    const view = 'view' in this.way ? this.way.view : this.way;
    view.refresh();
    return view;
  }

  reaches(needs: Needs): boolean {
    return !('connect' in this.way) || this.sender?.reaches(needs) === true;
  }

  /** May wait for the user's consent. After a refusal or a loss, calling it again asks again. */
  async connect(needs: Needs): Promise<void> {
    if (this.connecting) await this.connecting;
    if (!('connect' in this.way) || this.reaches(needs)) return;
    this.connecting ??= this.openSender(this.way, needs).finally(() => {
      this.connecting = undefined;
    });
    await this.connecting;
  }

  /** For one look at the screen outside a run. It may wait for the user's consent. */
  async openScreen(): Promise<{ backend: BackendName; streams: readonly Stream[] }> {
    if (this.lacks.pixels) throw new Error(`${this.lacks.pixels}.`);
    await this.connect({ points: [], readsPixels: true });
    return { backend: this.backend.name, streams: this.streams };
  }

  /** One batch at a time, however many runs there are. */
  relay(events: OutputEvent[]): Promise<void> {
    const sent = this.relaying.then(() => this.send(events));
    this.relaying = sent.catch(() => undefined);
    return sent;
  }

  private async send(events: OutputEvent[]): Promise<void> {
    // So that a run does not end, and the process with it, while something is still down.
    if (!this.sender) await this.releasing;
    if (!this.sender) throw new Error('The connection to the desktop was lost.');
    await this.sender.send(events);
  }

  /** Releases inputs that may or may not be down. Where there is an Output, it is done before this returns. */
  async release(inputs: readonly string[]): Promise<void> {
    const { way } = this;
    if ('connect' in way) {
      const sendable = inputs.filter((input) => !this.lacks.keys || isButton(input));
      return await this.relay(sendable.toReversed().map((input) => ({ type: 'toggle', input, down: false })));
    }
    way.refresh();
    for (const input of inputs.toReversed()) if (way.mayBeDown(input)) way.toggle(input, false);
    way.flush();
  }

  /** A window that never had the press ignores its release. */
  releaseInBackground({ window, inputs }: PostedPresses): void {
    const { way } = this;
    if ('connect' in way || isMissing(way.apps)) return;
    const found = findWindow(way.apps, window);
    if (!found) return;
    for (const input of inputs) way.apps.post(found.id, { ...ORIGIN, input, down: false });
    way.flush();
  }

  /** For the self-test: a press that our own listener takes for the user's. */
  async toggleAsUser(input: string, down: boolean): Promise<void> {
    const { way } = this;
    if ('connect' in way) return await this.relay([{ type: 'toggle', input, down }]);
    way.tag = 0;
    try {
      way.toggle(input, down);
      way.flush();
    } finally {
      way.tag = OWN_INPUT_TAG;
    }
  }

  close(): void {
    this.sender?.close();
  }

  private async openSender(relay: Relay, needs: Needs): Promise<void> {
    const onLost = (error: Error, releasing?: Promise<void>): void => {
      this.sender = undefined;
      this.releasing = releasing?.catch(() => undefined);
      this.onLost?.(error);
    };
    this.close();
    this.sender = undefined;
    const askedAt = now();
    this.sender = await relay.connect({ needs, consent: this.consent, onLost });
    if (now() - askedAt > DIALOG_MS) this.dialogClosedAt = now();
  }
}
