import { join } from 'node:path';
import { isButton } from '../profile/inputs';
import { openOutput } from './open-output';
import type { BackendName, Output, OutputEvent, Sender } from './parts/output';
import { connectPortal } from './wayland/remote-desktop';
import { connectWlroots } from './wayland/virtual-pointer';

/** The main thread's own way to the output back end: for checks, for relaying, and for rescue. */
export class Link {
  onLost: ((error: Error) => void) | undefined;
  private readonly output: Output | undefined;
  private sender: Sender | undefined;
  private connecting: Promise<void> | undefined;

  constructor(
    readonly backend: BackendName,
    private readonly home: string,
  ) {
    this.output = openOutput(backend);
  }

  /** The main thread's Output, up to date; undefined on Wayland. */
  look(): Output | undefined {
    this.output?.refresh?.();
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
    const output = this.look();
    if (!output) {
      const sendable = inputs.filter((input) => this.backend === 'portal' || isButton(input));
      return await this.relay(sendable.map((input) => ({ type: 'toggle', input, down: false })));
    }
    for (const input of inputs.toReversed()) if (output.isDown?.(input) ?? true) output.toggle(input, false);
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
    this.sender = await (this.backend === 'portal'
      ? connectPortal(join(this.home, 'portal-token'), lose)
      : connectWlroots(lose));
  }
}
