import { rmSync } from 'node:fs';
import { join, parse } from 'node:path';
import { Worker } from 'node:worker_threads';
import { causeOf, Failure, InputError, printable, quote } from '../../profile/errors';
import { resolvePictures } from '../../profile/picture-table';
import type { Size } from '../../profile/points';
import type { Step } from '../../profile/steps';
import { unfinishedNameOf } from '../../storage/disk';
import { placed, say } from '../../text/words';
import type { Workspace } from '../workspace';
import type { FromImporter, ImportOrder } from './messages';

type Done = Extract<FromImporter, { type: 'done' }>;

export interface ImportProgress {
  name: string;
  /** Null until it is known how much there is. */
  fraction: number | null;
}

/** Adds files of any known format as new profiles, one at a time and on a thread of their own. It starts nothing. */
export class FileImport {
  progress: ImportProgress | null = null;
  private current: AbortController | undefined;
  private begun = 0;

  constructor(private readonly workspace: Workspace) {}

  /** Resolves when the profile is there, or the import was cancelled. */
  async run(fileName: string, source: ImportOrder['source'], screen: Size): Promise<void> {
    if (this.current) throw new InputError(say('app.anotherFileStill'));
    const { library, controller } = this.workspace;
    const out = unfinishedNameOf(join(library.folder, `import-${++this.begun}`));
    const order: ImportOrder = { source, screen, hotkey: controller.profile.hotkey, out };
    const steps: Step[] = [];
    const thread = new Worker(join(__dirname, 'importer.cjs'), { workerData: order });
    this.current = new AbortController();
    try {
      const done = await this.receive(thread, fileName, steps, this.current.signal);
      if (done) this.keep(parse(fileName).name, done, steps, out);
    } catch (error) {
      throw new InputError(placed(printable(fileName), causeOf(error)));
    } finally {
      // The thread may take a moment to end, and the user need not wait for that.
      this.current = undefined;
      this.show(null);
      await thread.terminate();
      for (const file of [out, unfinishedNameOf(out)]) rmSync(file, { force: true });
    }
  }

  cancel(): void {
    this.current?.abort();
  }

  private receive(
    thread: Worker,
    name: string,
    steps: Step[],
    signal: AbortSignal,
  ): Promise<Done | undefined> {
    this.show({ name, fraction: null });
    return new Promise((resolve, reject) => {
      const onMessage = (message: FromImporter): void => {
        if (message.type === 'done') resolve(message);
        else if (message.type === 'failed') reject(new Failure(message.message));
        else this.show({ name, fraction: message.fraction });
        if (message.type !== 'steps') return;
        steps.push(...message.steps);
        setImmediate(() => thread.postMessage('next'));
      };
      thread.on('message', onMessage).on('error', reject);
      signal.addEventListener('abort', () => {
        thread.off('message', onMessage);
        resolve(undefined);
      });
    });
  }

  private keep(wish: string, { withoutSteps, pictures, isWritten }: Done, steps: Step[], out: string): void {
    const { workspace } = this;
    const { format, notes, hotkeyWarning } = withoutSteps;
    const profile = { ...withoutSteps.profile, steps: resolvePictures(steps, pictures) };
    const name = isWritten ? workspace.adopt(wish, profile, out) : workspace.add(wish, profile);
    if (hotkeyWarning) workspace.notices.add('warning', hotkeyWarning);
    const hasNotes = notes.length > 0;
    workspace.notices.add('info', say('app.importedFromNot', { name: quote(name), format, hasNotes }), notes);
  }

  private show(progress: ImportProgress | null): void {
    this.progress = progress;
    this.workspace.emit('changed');
  }
}
