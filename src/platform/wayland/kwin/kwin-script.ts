import { EventEmitter, once } from 'node:events';
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Point } from '../../../profile/points';
import { APP_ID } from '../../app-id';
import { now } from '../../clock';
import { Bus } from '../../linux/dbus';
import { OVERLAY_TITLE } from './overlay-title';
import { type KwinWindow, Scene } from './scene';
import { isPlasmaAtLeast, KWIN } from './version';

const SCRIPTING = { destination: KWIN, path: '/Scripting', interface: 'org.kde.kwin.Scripting' };
const REPORTS = { path: '/Scene', interface: `${APP_ID}.Scene` };
const FIRST_REPORT_MS = 3000;
/** Between runs the pointer is reported this seldom, so that moving the mouse costs next to nothing. */
const IDLE_REPORT_MS = 500;
/** Reports can come in a bunch, which must not pass for great speed. */
const SHORTEST_STEP_MS = 4;
/** A mouse reports at least this often, so its first step after a rest took no longer. */
const LONGEST_STEP_MS = 8;

/** A script has the name of its file. The number is the id of the process that it reports to. */
const nameFor = (processId: number): string => `staccato-kwin-${processId}.js`;
const pathOf = (name: string): string => join(process.env.XDG_RUNTIME_DIR ?? '', name);

/** Loads `script.js` into KWin, and passes its reports on to the scene. It lives on the main thread. */
export class KwinScript {
  private readonly scene = new Scene();
  private readonly arrivals = new EventEmitter<{ windows: [] }>();
  private readonly name = nameFor(process.pid);
  private runs = 0;
  private pointerReports = 0;
  /** Answers the report that is being held back. */
  private answer: (() => void) | undefined;

  private constructor(private readonly bus: Bus) {}

  /** Undefined on other desktops, before Plasma 6, and where KWin does not run it. */
  static async load(): Promise<KwinScript | undefined> {
    if (!process.env.XDG_RUNTIME_DIR || !(await isPlasmaAtLeast(6, 0))) return undefined;
    const script = new KwinScript(await Bus.open('session', { isNative: true }));
    process.on('exit', script.unload);
    try {
      await script.start();
      return script;
    } catch {
      script.unload();
      return undefined;
    }
  }

  /** For a run: every move is reported at once. Returns how to end that. */
  followClosely(): () => void {
    if (this.runs++ === 0 && this.answer) {
      this.scene.setBehind(true);
      this.answer();
      setImmediate(() => void this.catchUp().then(() => this.scene.setBehind(false)));
    }
    return () => void this.runs--;
  }

  /** Resolves once the scene shows every move that KWin had by the call. KWin's answer comes behind the reports that it has sent. */
  async catchUp(): Promise<void> {
    const reportsBefore = this.pointerReports;
    await this.askKwin();
    if (this.pointerReports === reportsBefore) return;
    // The script may have had a later move waiting for our answer to that report.
    await new Promise(setImmediate);
    await this.askKwin();
  }

  readonly unload = (): void => {
    process.off('exit', this.unload);
    this.bus.sendAtExit(SCRIPTING, 'unloadScript', 's', [this.name]);
    this.bus.close();
    rmSync(pathOf(this.name), { force: true });
  };

  private askKwin(): Promise<unknown> {
    return this.bus.call(SCRIPTING, 'isScriptLoaded', 's', [this.name]).catch(() => undefined);
  }

  private async start(): Promise<void> {
    const { bus, name } = this;
    await this.unloadLeftovers();
    const method = (
      take: (json: string) => unknown,
    ): { in: { json: 's' }; handler(given: { json: string }): unknown } => ({
      in: { json: 's' },
      handler: ({ json }) => take(json),
    });
    await bus.serve(REPORTS.path, {
      name: REPORTS.interface,
      methods: {
        Pointer: method((json) => this.takePointer(JSON.parse(json) as Point)),
        Windows: method((json) => this.takeWindows(JSON.parse(json) as KwinWindow[])),
      },
    });
    const settings = { ...REPORTS, bus: bus.uniqueName, process: process.pid, overlayTitle: OVERLAY_TITLE };
    const script = readFileSync(join(__dirname, 'kwin-script.js'), 'utf8');
    writeFileSync(pathOf(name), `const STACCATO = ${JSON.stringify(settings)};\n${script}`);
    await bus.call(SCRIPTING, 'loadScript', 'ss', [pathOf(name), name]);
    await Promise.all([
      once(this.arrivals, 'windows', { signal: AbortSignal.timeout(FIRST_REPORT_MS) }),
      bus.call(SCRIPTING, 'start'),
    ]);
    this.scene.makeAvailable();
  }

  /** Those of processes that crashed, one of which may have had our id. */
  private async unloadLeftovers(): Promise<void> {
    for (const name of readdirSync(pathOf(''))) {
      const owner = Number(/\d+/.exec(name)?.[0]);
      if (name !== nameFor(owner) || (owner !== process.pid && existsSync(`/proc/${owner}`))) continue;
      await this.bus.call(SCRIPTING, 'unloadScript', 's', [name]);
      rmSync(pathOf(name), { force: true });
    }
  }

  private takeWindows(windows: KwinWindow[]): void {
    this.scene.windows.set(windows);
    this.arrivals.emit('windows');
  }

  private takePointer({ x, y }: Point): Promise<void> | undefined {
    const last = this.scene.pointer.get();
    const stepMs = Math.max(SHORTEST_STEP_MS, Math.min(LONGEST_STEP_MS, now() - last.time));
    const [speedX, speedY] = this.runs > 0 ? [(x - last.x) / stepMs, (y - last.y) / stepMs] : [0, 0];
    this.scene.pointer.set({ x, y, speedX, speedY, time: now() });
    this.pointerReports++;
    if (this.runs > 0) return undefined;
    return new Promise((resolve) => {
      const timer = setTimeout(() => this.answer?.(), IDLE_REPORT_MS).unref();
      this.answer = () => {
        clearTimeout(timer);
        this.answer = undefined;
        resolve();
      };
    });
  }
}
