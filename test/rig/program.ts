import { type ChildProcess, type SpawnOptions, spawn } from 'node:child_process';
import { until } from './until';

/** A child process, and everything that it has printed. */
export class Program {
  stdout = '';
  stderr = '';
  readonly child: ChildProcess;
  /** The exit code, or the signal's name. */
  readonly exited: Promise<number | string>;
  isRunning = true;

  constructor([file = '', ...words]: string[], options: SpawnOptions) {
    // In a group of its own, so that its children end with it.
    this.child = spawn(file, words, { detached: true, ...options });
    this.child.stdin?.on('error', () => undefined);
    for (const name of ['stdout', 'stderr'] as const) {
      this.child[name]?.setEncoding('utf8').on('data', (text: string) => {
        this[name] += text;
      });
    }
    this.exited = new Promise((resolve) => {
      this.child.on('error', (error) => resolve(error.message));
      this.child.on('close', (code, signal) => resolve(code ?? signal ?? ''));
    });
    this.child.on('exit', () => {
      this.isRunning = false;
    });
  }

  get pid(): number {
    return this.child.pid ?? Number.NaN;
  }

  tell(line: string): void {
    this.child.stdin?.write(`${line}\n`);
  }

  async says(pattern: RegExp): Promise<this> {
    const output = (): string => this.stdout + this.stderr;
    await until(
      () => `${pattern} in:\n${output()}`,
      () => pattern.test(output()),
    );
    return this;
  }

  /** The events of this kind that `--json` has printed so far. */
  events(kind: string): Record<string, unknown>[] {
    const lines = this.stdout
      .split('\n')
      .slice(0, -1)
      .filter((line) => line.startsWith('{'));
    return lines.map((line) => JSON.parse(line)).filter(({ event }) => event === kind);
  }

  event(kind: string, number = 1): Promise<Record<string, unknown>> {
    return until(
      () =>
        `"${kind}" ${number} from a program that ${this.isRunning ? 'runs' : 'has ended'}, in:\n${this.stdout}${this.stderr}`,
      () => this.events(kind)[number - 1],
    );
  }

  async result(): Promise<{ code: number | string; stdout: string; stderr: string }> {
    return { code: await this.exited, stdout: this.stdout, stderr: this.stderr };
  }

  signal(name: NodeJS.Signals): void {
    this.child.kill(name);
  }

  end(name: NodeJS.Signals = 'SIGKILL'): void {
    try {
      if (this.child.pid) process.kill(-this.child.pid, name);
    } catch {
      // It has ended already.
    }
  }
}
