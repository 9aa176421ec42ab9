import { execFileSync, type SpawnOptions } from 'node:child_process';
import {
  chmodSync,
  closeSync,
  mkdirSync,
  mkdtempSync,
  openSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { CLI } from '../../build/paths';
import type { Status } from '../../src/control/status';
import type { Patch } from '../../src/profile/fields';
import { ask } from '../../src/remote/client';
import type { Command } from '../../src/remote/protocol';
import { runtimePaths } from '../../src/storage/folders';
import type { Worded } from '../../src/text/translator';
import { compiled } from './compile';
import { Program } from './program';
import { until } from './until';
import { Witness } from './witness';

const POLITE_MS = 5000;

/** With a session bus's usual limit on pending calls. Only the services in `folder` start on demand, so nothing of another desktop joins in. */
const BUS_CONFIGURATION = (
  folder: string,
): string => `<busconfig><type>session</type><listen>unix:path=${folder}/bus</listen>
<servicedir>${folder}/services</servicedir>
<policy context="default"><allow user="*"/><allow send_destination="*"/><allow receive_sender="*"/><allow own="*"/></policy>
<limit name="max_replies_per_connection">50000</limit></busconfig>`;

/** A private desktop: its own folders, display and buses. It inherits nothing that leads to the user's screen. */
export class Stage {
  readonly folder = mkdtempSync(join(tmpdir(), 'staccato-'));
  readonly home = join(this.folder, 'config');
  readonly env: Record<string, string> = {
    PATH: process.env.PATH ?? '',
    LANG: 'C.UTF-8',
    HOME: this.folder,
    STACCATO_HOME: this.home,
    XDG_RUNTIME_DIR: join(this.folder, 'run'),
    DBUS_SESSION_BUS_ADDRESS: 'disabled:',
    DBUS_SYSTEM_BUS_ADDRESS: 'disabled:',
    NO_AT_BRIDGE: '1',
  };
  server: Program | undefined;
  private readonly cleanups: (() => unknown)[] = [];

  constructor() {
    chmodSync(this.folder, 0o755);
    mkdirSync(join(this.folder, 'run'), { mode: 0o700 });
  }

  defer(cleanup: () => unknown): void {
    this.cleanups.push(cleanup);
  }

  spawn(command: string[], options: SpawnOptions = {}): Program {
    const program = new Program(command, {
      cwd: this.folder,
      ...options,
      env: { ...this.env, ...options.env },
    });
    this.defer(() => program.end());
    return program;
  }

  /** It is asked politely to end, so that it removes its sockets and locks. */
  spawnServer(command: string[], options: SpawnOptions = {}): Program {
    const server = this.spawn(command, options);
    this.defer(() => {
      server.signal('SIGCONT');
      server.end('SIGTERM');
      return until('a server to end', () => !server.isRunning, POLITE_MS).catch(() => undefined);
    });
    return server;
  }

  exec(file: string, ...words: string[]): string {
    return execFileSync(file, words, { env: this.env, cwd: this.folder, encoding: 'utf8', stdio: 'pipe' });
  }

  /** Writes a file under the stage's folder, and returns its path. */
  write(name: string, content: string | Uint8Array | object): string {
    const path = join(this.folder, name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(
      path,
      typeof content === 'string' || content instanceof Uint8Array ? content : JSON.stringify(content),
    );
    return path;
  }

  openDisplay(size = '1280x800'): Promise<this> {
    return this.startServer(['Xvfb', '-screen', '0', `${size}x24`]);
  }

  /** Two real outputs of 1200x900, side by side. Xvfb has only one. */
  async openTwoMonitors(): Promise<this> {
    this.write(
      'xorg.conf',
      'Section "Device"\nIdentifier "d"\nDriver "dummy"\nVideoRam 65536\nEndSection\nSection "ServerFlags"\nOption "AutoAddDevices" "off"\nOption "AutoAddGPU" "off"\nEndSection\n',
    );
    await this.startServer(
      '/usr/lib/xorg/Xorg -config xorg.conf -logfile xorg.log -novtswitch -sharevts'.split(' '),
    );
    this.exec('xrandr', ...'--newmode small 90 1200 1210 1220 1230 900 910 920 930'.split(' '));
    for (const [index, output] of ['DUMMY0', 'DUMMY1'].entries()) {
      this.exec('xrandr', '--addmode', output, 'small');
      this.exec('xrandr', '--output', output, '--mode', 'small', '--pos', `${1200 * index}x0`);
    }
    // The second output counts as connected only after a probe.
    this.exec('xrandr', '--query');
    return this;
  }

  private async startServer(command: string[]): Promise<this> {
    const server = this.spawnServer([...command, '-displayfd', '1', '-nolisten', 'tcp', '-noreset']);
    this.server = await server.says(/^\d+\n/);
    this.env.DISPLAY = `:${server.stdout.trim()}`;
    return this;
  }

  /** One private bus stands in for both the session's and the system's. */
  async openBus(services: string[] = []): Promise<Program> {
    const configuration = this.write('bus.conf', BUS_CONFIGURATION(this.folder));
    for (const name of services)
      this.write(`services/${name}.service`, readFileSync(`/usr/share/dbus-1/services/${name}.service`));
    const address = `unix:path=${join(this.folder, 'bus')}`;
    Object.assign(this.env, { DBUS_SESSION_BUS_ADDRESS: address, DBUS_SYSTEM_BUS_ADDRESS: address });
    return await this.spawn(['dbus-daemon', `--config-file=${configuration}`, '--print-address']).says(
      /unix:/,
    );
  }

  openLog(): number {
    const log = openSync(join(this.folder, `log-${this.cleanups.length}`), 'a+');
    this.defer(() => closeSync(log));
    return log;
  }

  async witness(area: number[] = []): Promise<Witness> {
    const log = this.openLog();
    const program = this.spawn([compiled('test/rig/witness.c'), ...area.map(String)], {
      stdio: ['pipe', log, 'pipe'],
    });
    const witness = new Witness(program, log);
    await witness.held();
    return witness;
  }

  staccato(...words: string[]): Program {
    return this.spawn(this.command(...words));
  }

  command(...words: string[]): string[] {
    return [process.execPath, CLI, ...words];
  }

  /** Starts `staccato run --json` with these flags, and waits until it is ready. */
  async run(flags = ''): Promise<Program> {
    const program = this.staccato('run', '--json', ...flags.split(' ').filter(Boolean));
    await program.event('ready');
    return program;
  }

  async status(): Promise<Record<string, unknown>> {
    return await this.staccato('status', '--json').event('status');
  }

  /** Like a command, without the time that starting Node takes. */
  async ask(command: Command, patch?: Patch, profile?: string): Promise<Worded<Status>> {
    process.env.XDG_RUNTIME_DIR = this.env.XDG_RUNTIME_DIR;
    const reply = await ask(runtimePaths(this.home).socket, command, patch, profile);
    if (!reply?.ok) throw new Error(`Staccato does not answer: ${reply?.error}`);
    return reply.status;
  }

  async close(): Promise<void> {
    for (const cleanup of this.cleanups.splice(0).reverse()) await cleanup();
    rmSync(this.folder, { recursive: true, force: true, maxRetries: 10 });
  }
}
