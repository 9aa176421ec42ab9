import { isButton } from '../profile/inputs';
import { openOutput } from './open-output';
import type { Backend, BackendName, ConsentStore, Output, OutputEvent, Sender } from './parts/output';
import { NUT_BACKEND } from './portable/nut';
import { PORTAL_BACKEND } from './wayland/remote-desktop';
import { WLROOTS_BACKEND } from './wayland/virtual-pointer';
import { WINDOWS_BACKEND } from './windows/output';
import { X11_BACKEND } from './x11/output';

const BACKENDS: Readonly<Record<BackendName, Backend>> = {
  x11: X11_BACKEND,
  windows: WINDOWS_BACKEND,
  nut: NUT_BACKEND,
  portal: PORTAL_BACKEND,
  wlroots: WLROOTS_BACKEND,
};

/** The main thread's own way to the output back end: for checks, for relaying, and for rescue. */
export class OutputConnection {
  readonly backend: Backend;
  onLost: ((error: Error) => void) | undefined;
  private readonly output: Output | undefined;
  private sender: Sender | undefined;
  private connecting: Promise<void> | undefined;

  constructor(
    name: BackendName,
    private readonly consent: ConsentStore,
  ) {
    this.backend = BACKENDS[name];
    this.output = openOutput(name);
  }

  /** The main thread's Output, up to date; undefined on Wayland. */
  current(): Output | undefined {
    this.output?.refresh();
    return this.output;
  }

  get isConnected(): boolean {
    return (this.output ?? this.sender) !== undefined;
  }

  /** May wait for the user's consent. After a refusal or a loss, calling it again asks again. */
  connect(): Promise<void> {
    if (this.isConnected) return Promise.resolve();
    this.connecting ??= this.openSender().finally(() => {
      this.connecting = undefined;
    });
    return this.connecting;
  }

  async relay(events: OutputEvent[]): Promise<void> {
    if (!this.sender) throw new Error('The connection to the desktop was lost.');
    await this.sender.send(events);
  }

  /** Releases inputs that may or may not be down. Where there is an Output, it is done before this returns. */
  async release(inputs: readonly string[]): Promise<void> {
    const output = this.current();
    if (!output) {
      const sendable = inputs.filter((input) => !this.backend.lacks.keys || isButton(input));
      return await this.relay(sendable.map((input) => ({ type: 'toggle', input, down: false })));
    }
    for (const input of inputs.toReversed()) if (output.mayBeDown(input)) output.toggle(input, false);
    output.flush();
  }

  close(): void {
    this.sender?.close();
  }

  private async openSender(): Promise<void> {
    const lose = (error: Error): void => {
      this.sender = undefined;
      this.onLost?.(error);
    };
    this.sender = await this.backend.connect?.(lose, this.consent);
  }
}
