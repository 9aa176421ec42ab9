import { Failure } from '../profile/errors';
import { isButton } from '../profile/inputs';
import { ORIGIN } from '../profile/points';
import { asSentence } from '../text/words';
import { MACOS_BACKEND } from './macos/output';
import { openOutput } from './open-output';
import { findWindow, type PostedPresses } from './parts/apps';
import type { Stream } from './parts/capture';
import type { DeviceView } from './parts/device-view';
import { isMissing, type Limitations, required } from './parts/missing';
import {
  type Backend,
  type BackendName,
  type ConsentStore,
  type Needs,
  type Output,
  type OutputEvent,
  OWN_INPUT_TAG,
  type Relay,
  releasesOf,
} from './parts/output';
import { placeToUse } from './parts/screen';
import { NUT_BACKEND } from './portable/nut';
import { type SenderLease, Senders } from './senders';
import { LIBEI_BACKEND, PORTAL_BACKEND } from './wayland/portal/backend';
import { WLROOTS_BACKEND } from './wayland/wlroots/backend';
import { WINDOWS_BACKEND } from './windows/output';
import { X11_BACKEND } from './x11/output';

const BACKENDS: Readonly<Record<BackendName, Backend>> = {
  x11: X11_BACKEND,
  windows: WINDOWS_BACKEND,
  macos: MACOS_BACKEND,
  nut: NUT_BACKEND,
  libei: LIBEI_BACKEND,
  portal: PORTAL_BACKEND,
  wlroots: WLROOTS_BACKEND,
};

/** What may be down. */
export interface Presses {
  inputs: readonly string[];
  posted?: readonly PostedPresses[];
  /** Their release is known to have failed, so it is sent whatever the system says of their state. */
  isCertain?: boolean;
}

/** One run's way to the back end from the main thread. */
export interface OutputLease extends Pick<SenderLease, 'streams' | 'send' | 'end'> {
  release(presses: Presses): Promise<void>;
}

function releaseDirectly(output: Output, { inputs, posted = [], isCertain }: Presses): void {
  output.refresh();
  for (const input of inputs.toReversed())
    if (isCertain || output.mayBeDown(input)) output.toggle(input, false);
  const { apps } = output;
  // A window that never had the press ignores its release.
  for (const presses of posted) {
    const found = !isMissing(apps) && findWindow(apps, presses.window);
    if (found) for (const input of presses.inputs) apps.post(found.id, { ...ORIGIN, input, down: false });
  }
  output.flush();
}

/** The main thread's own way to the output back end: for checks, for relaying, and for releasing. */
export class OutputConnection {
  /** Only for a back end whose workers relay their input. */
  private readonly senders: Senders | undefined;

  private constructor(
    readonly backend: Backend,
    private readonly way: Output | Relay,
    consent: ConsentStore,
  ) {
    this.senders = 'connect' in way ? new Senders(way, consent) : undefined;
  }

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

  /** Whether the desktop is asking for the user's consent. */
  get isAsking(): boolean {
    return this.senders?.isAsking === true;
  }

  get dialogClosedAt(): number {
    return this.senders?.dialogClosedAt ?? Number.NEGATIVE_INFINITY;
  }

  /** Up to date. */
  view(): DeviceView {
    const view = 'view' in this.way ? this.way.view : this.way;
    view.refresh();
    return view;
  }

  /** Whether a run with these needs can start without `connect`. */
  reaches(needs: Needs): boolean {
    return this.senders?.reaches(this.asPlayed(needs)) ?? true;
  }

  /** May wait for the user's consent. */
  async connect(needs: Needs): Promise<void> {
    await this.senders?.connect(this.asPlayed(needs));
  }

  /** For one look at the screen outside a run. It may wait for the user's consent. */
  async openScreen(): Promise<{ backend: BackendName; streams: readonly Stream[] }> {
    if (this.lacks.pixels) throw new Failure(asSentence(this.lacks.pixels));
    await this.connect({ points: [], readsPixels: true });
    return { backend: this.backend.name, streams: await this.briefly(({ streams }) => streams) };
  }

  lease(onLost: (error: Error) => void): OutputLease {
    const lease = this.senders?.lease(onLost);
    if (lease) {
      const isSendable = (input: string): boolean => !this.lacks.keys || isButton(input);
      const endRun = 'connect' in this.way ? this.way.beginRun?.() : undefined;
      return {
        ...lease,
        release: ({ inputs }) => lease.release(releasesOf(inputs.filter(isSendable))),
        end(): void {
          endRun?.();
          lease.end();
        },
      };
    }
    return {
      streams: [],
      send: () => Promise.reject(new Error('The workers of this back end send for themselves.')),
      release: async (presses) => releaseDirectly(this.way as Output, presses),
      end: () => undefined,
    };
  }

  /** Outside a run. */
  release(presses: Presses): Promise<void> {
    return this.briefly((lease) => lease.release(presses));
  }

  /** Sends input that belongs to no run, for a back end that has a Sender. It goes between the runs' batches. */
  relay(events: OutputEvent[]): Promise<void> {
    return this.briefly((lease) => lease.send(events));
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

  /** Ends the desktop's sessions. It waits for nothing, so it is safe while the desktop does not answer. */
  disconnect(): void {
    this.senders?.close();
  }

  close(): void {
    this.disconnect();
    if ('view' in this.way) this.way.view.close();
    this.way.close?.();
  }

  private async briefly<Result>(use: (lease: OutputLease) => Result | Promise<Result>): Promise<Result> {
    const lease = this.lease(() => undefined);
    try {
      return await use(lease);
    } finally {
      lease.end();
    }
  }

  private asPlayed({ points, readsPixels }: Needs): Needs {
    const screen = points.length > 0 ? required(this.view().screen) : undefined;
    return { readsPixels, points: screen ? points.map((point) => placeToUse(screen, point)) : points };
  }
}
