import { Failure } from '../profile/errors';
import { say } from '../text/words';
import { now } from './clock';
import type { Stream } from './parts/capture';
import type { ConsentStore, Needs, OutputEvent, Relay, Sender } from './parts/output';

/** A desktop that answers sooner than this has shown no dialog. */
const DIALOG_MS = 400;
const LOST = say('system.connectionDesktopLost');

/** One run's use of a sender, from its start until it has released everything. */
export interface SenderLease {
  readonly streams: readonly Stream[];
  send(events: OutputEvent[]): Promise<void>;
  /** Resolves once these are up, also if the sender has been lost. */
  release(events: OutputEvent[]): Promise<void>;
  end(): void;
}

interface Session {
  sender: Sender;
  /** How to tell each run that uses it of its loss. */
  users: Set<(error: Error) => void>;
  /** Set once it is lost: the back end's attempt to release what it held. */
  cleanUp?: Promise<void>;
}

/**
 * The connections of a back end that sends from the main thread. A profile that needs a wider consent gets a new one.
 * A run that is going on keeps the one that it began with, since closing that would drop its buttons and its screen share.
 */
export class Senders {
  /** When the user last answered the desktop's dialog, and so left the pointer on whatever was behind it. */
  dialogClosedAt = Number.NEGATIVE_INFINITY;
  /** The newest is last. */
  private sessions: Session[] = [];
  private queue = Promise.resolve();
  private connecting: Promise<void> | undefined;

  constructor(
    private readonly relay: Relay,
    private readonly consent: ConsentStore,
  ) {}

  get isAsking(): boolean {
    return this.connecting !== undefined;
  }

  reaches(needs: Needs): boolean {
    return this.sessions.at(-1)?.sender.reaches(needs) === true;
  }

  /** May wait for the user's consent. After a refusal or a loss, calling it again asks again. */
  async connect(needs: Needs): Promise<void> {
    // Another profile's refusal is no answer to this one.
    while (this.connecting) await this.connecting.catch(() => undefined);
    if (this.reaches(needs)) return;
    this.connecting = this.open(needs).finally(() => {
      this.connecting = undefined;
    });
    await this.connecting;
  }

  /** Leases the newest connection for one run. */
  lease(onLost: (error: Error) => void): SenderLease {
    const session = this.sessions.at(-1);
    session?.users.add(onLost);
    const send = (events: OutputEvent[]): Promise<void> =>
      this.enqueue(() =>
        session && !session.cleanUp ? session.sender.send(events) : Promise.reject(new Failure(LOST)),
      );
    return {
      streams: session?.sender.streams ?? [],
      send,
      release: (events) => send(events).catch((error: unknown) => session?.cleanUp ?? Promise.reject(error)),
      end: () => void session?.users.delete(onLost),
    };
  }

  close(): void {
    for (const { sender } of this.sessions.splice(0)) sender.close();
  }

  /** One batch at a time, however many runs and senders there are. */
  private enqueue(send: () => Promise<void>): Promise<void> {
    const sent = this.queue.then(send);
    this.queue = sent.catch(() => undefined);
    return sent;
  }

  private async open(needs: Needs): Promise<void> {
    if (this.sessions.every(({ users }) => users.size === 0)) this.close();
    let session: Session | undefined;
    const onLost = (error: Error, releasing = Promise.resolve()): void => {
      // Nobody waits for it if no run was holding anything.
      releasing.catch(() => undefined);
      if (!session) return;
      session.cleanUp = releasing;
      this.sessions = this.sessions.filter((each) => each !== session);
      for (const tell of session.users) tell(error);
    };
    const askedAt = now();
    session = {
      sender: await this.relay.connect({ needs, consent: this.consent, onLost }),
      users: new Set(),
    };
    this.sessions.push(session);
    if (now() - askedAt > DIALOG_MS) this.dialogClosedAt = now();
  }
}
