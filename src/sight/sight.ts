import { once } from 'node:events';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import type { QueryAnswerer } from '../engine/main/engine';
import type { CompiledTick } from '../engine/shared/operations';
import { now } from '../platform/clock';
import { causeOf, Failure, InputError } from '../profile/errors';
import type { Mark, Marker } from '../profile/following';
import type { Words } from '../text/words';
import { say } from '../text/words';
import type { FromSight, Job, JobResult, Load, SightSetup, Source, ToSight } from './messages';

const spawn = (workerData: SightSetup): Worker => new Worker(join(__dirname, 'sight.cjs'), { workerData });

/** On a thread of its own, which ends with it. */
export async function lookOnce(job: Job): Promise<JobResult> {
  const thread = spawn(job);
  const [message] = (await once(thread, 'message')) as [Extract<FromSight, { type: 'done' | 'failed' }>];
  if (message.type === 'done') return message;
  throw message.isBadInput ? new InputError(message.message) : new Failure(message.message);
}

/** Resolves once the screen is being watched, on a thread that ends with the recording. */
export async function openMarker(source: Source): Promise<Marker> {
  const thread = spawn({ follows: source });
  const [first] = (await once(thread, 'message')) as [FromSight];
  if (first.type === 'failed') throw new Failure(first.message);
  let failure: Words | undefined;
  const marked = new Promise<Mark[]>((resolve) => {
    thread.on('message', (message: FromSight) => {
      if (message.type === 'marked') resolve(message.marks);
      else if (message.type === 'failed') failure ??= message.message;
    });
    thread
      .on('exit', () => resolve([]))
      .on('error', (error) => {
        failure ??= causeOf(error);
      });
  });
  return {
    note: (action) => thread.postMessage(action),
    async finish() {
      thread.postMessage({ kind: 'end', time: now() });
      return { marks: await marked, failure };
    },
  };
}

/** The main thread's handle on the sight thread, which exists only while the profile looks for something. */
export class Sight implements QueryAnswerer {
  onFailure: QueryAnswerer['onFailure'];
  private thread: Worker | undefined;
  private loaded: Load | undefined;
  private whenLoaded: Promise<unknown> | undefined;
  private whenEnded: Promise<unknown> | undefined;
  private isRunning = false;

  constructor(
    private readonly buffer: SharedArrayBuffer,
    private readonly source: () => Source,
  ) {}

  load(
    { id, queries }: Pick<CompiledTick, 'id' | 'queries'>,
    pictures: string[],
    avoidsOwnWindows: boolean,
  ): void {
    if (this.loaded?.id === id && this.loaded.avoidsOwnWindows === avoidsOwnWindows) return;
    this.loaded = queries.length > 0 ? { type: 'load', id, queries, pictures, avoidsOwnWindows } : undefined;
    if (!this.loaded) void this.close();
    else if (this.thread) this.tell(this.loaded);
    else this.start();
  }

  setRunning(isRunning: boolean): void {
    this.isRunning = isRunning;
    if (this.thread) this.tell({ type: 'watch', source: isRunning ? this.source() : undefined });
    else if (isRunning) this.start();
  }

  async ready(): Promise<void> {
    await this.whenLoaded;
  }

  /** It is asked to end, since only it can let go of what it has from the system. */
  async close(): Promise<void> {
    const { thread } = this;
    this.tell({ type: 'end' });
    this.thread = undefined;
    // An earlier thread may still be ending.
    if (thread)
      this.whenEnded = Promise.all([
        this.whenEnded,
        new Promise((resolve) => thread.once('exit', resolve)),
      ]).then(() => undefined);
    await this.whenEnded;
  }

  private start(): void {
    if (!this.loaded) return;
    const thread = spawn({ buffer: this.buffer });
    let cause: Words = say('run.itWasEnded');
    this.thread = thread;
    this.whenLoaded = new Promise((resolve) => thread.once('message', resolve).once('exit', resolve));
    thread.on(
      'message',
      (message: FromSight) =>
        message.type === 'failed' && thread === this.thread && this.onFailure?.(message.message),
    );
    thread.on('error', (error) => {
      cause = causeOf(error);
    });
    thread.on('exit', () => {
      if (thread !== this.thread) return;
      this.thread = undefined;
      this.onFailure?.(say('sight.threadWatchesScreen', { cause }));
    });
    this.tell(this.loaded);
    if (this.isRunning) this.setRunning(true);
  }

  private tell(message: ToSight): void {
    this.thread?.postMessage(message);
  }
}
