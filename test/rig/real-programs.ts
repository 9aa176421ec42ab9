// Programs that nobody here wrote, each with a few lines of ours inside that say what it made of the input.
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../../build/paths';
import { host } from '../../src/platform/host';
import type { Point } from '../../src/profile/points';
import { startWindowManager, visibleWindows, type XWindow } from './app';
import type { Program } from './program';
import { MINETEST } from './scenes/casts';
import type { Stage } from './stage';
import { until } from './until';
import type { Witness } from './witness';

const script = (name: string): string => join(ROOT, 'test/rig/programs', name);
const ENVIRONMENT = {
  SDL_VIDEODRIVER: 'x11',
  SDL_AUDIODRIVER: 'dummy',
  ALSOFT_DRIVERS: 'null',
  LP_NUM_THREADS: '1',
  PYGAME_HIDE_SUPPORT_PROMPT: '1',
};
const START_MS = 60_000;
/** Each program says "mark" at this key. */
const MARK_KEY = 'F2';

export const monotonic = (): number => Number(process.hrtime.bigint()) / 1e6;

const chromium = (stage: Stage, ...words: string[]): string[] => [
  'chromium',
  ...host.sandboxFlags(),
  ...'--disable-gpu --no-first-run --disable-background-networking --disable-component-update --disable-sync --disable-quic --enable-logging=stderr --password-store=basic'.split(
    ' ',
  ),
  `--user-data-dir=${join(stage.folder, 'chromium')}`,
  ...words,
];

const COMMANDS = {
  pygame: (_stage, ...words) => ['/usr/bin/python3', script('game.py'), ...words],
  GTK: (_stage, ...words) => [
    '/usr/bin/python3',
    ...(words[0] === 'chore' ? [script('chore.py')] : [script('form.py'), 'gtk', ...words]),
  ],
  Qt: (_stage, ...words) => ['/usr/bin/python3', script('form.py'), 'qt', ...words],
  LÖVE(stage, _mode, fps) {
    stage.write(
      'love/conf.lua',
      `function love.conf(t) t.window.title, t.window.width, t.window.height, t.window.vsync, t.modules.audio = 'Game', 320, 240, 0, false end`,
    );
    stage.write('love/main.lua', readFileSync(script('love.lua')));
    return ['love', 'love', fps];
  },
  Minetest(stage, mode, fps = '60') {
    const isInventory = mode === 'inventory';
    const size = isInventory ? 'screen_w=800 screen_h=600' : 'screen_w=320 screen_h=240';
    const settings = `${size} viewing_range=20 enable_shaders=false enable_clouds=false enable_sound=false enable_minimap=false fps_max=${fps} mg_name=singlenode enable_damage=false dedicated_server_step=0.02 bind_address=127.0.0.1 ipv6_server=false keymap_aux1=KEY_${MARK_KEY}`;
    stage.write('minetest.conf', settings.replaceAll(' ', '\n'));
    stage.write('world/world.mt', 'gameid=counter\nbackend=dummy\nplayer_backend=dummy\n');
    stage.write('world/game/game.conf', 'title=Counter\n');
    stage.write(
      'world/game/mods/count/init.lua',
      readFileSync(script(isInventory ? 'inventory.lua' : 'minetest.lua')),
    );
    for (const mod of isInventory ? ['default', 'flowers', 'bucket', 'farming'] : [])
      cpSync(`${MINETEST}/mods/${mod}/textures`, join(stage.folder, 'world/game/mods/count/textures'), {
        recursive: true,
      });
    return ['/usr/games/minetest', '--config', 'minetest.conf', '--world', 'world', '--go'];
  },
  Chromium: (stage, ms = '0') =>
    ms === 'chore'
      ? chromium(stage, '--window-size=500,400', '--test-type', `--app=file://${script('chore.html')}`)
      : chromium(stage, '--kiosk', `file://${script('form.html')}#${ms}`),
} satisfies Record<string, (stage: Stage, ...words: string[]) => string[]>;

export type ProgramName = keyof typeof COMMANDS;

export interface Said {
  text: string;
  /** The numbers after the first word. */
  values: number[];
  /** Monotonic milliseconds. */
  time: number;
}

export class RealProgram {
  /** `hand` is the user's mouse and keyboard. */
  private constructor(
    private readonly stage: Stage,
    readonly name: ProgramName,
    readonly program: Program,
    readonly hand: Witness,
  ) {}

  /** Opens it under Openbox, with the focus, and with the pointer on it. */
  static async open(stage: Stage, name: ProgramName, ...words: (string | number)[]): Promise<RealProgram> {
    await startWindowManager(stage);
    return RealProgram.openOnDesktop(stage, name, ...words);
  }

  /** Like `open`, where a window manager is running already. */
  static async openOnDesktop(
    stage: Stage,
    name: ProgramName,
    ...words: (string | number)[]
  ): Promise<RealProgram> {
    const hand = await stage.witness([0, 0, 1, 1]);
    const command: (stage: Stage, ...words: string[]) => string[] = COMMANDS[name];
    const program = stage.spawn(command(stage, ...words.map(String)), { env: ENVIRONMENT });
    const opened = new RealProgram(stage, name, program, hand);
    await opened.becomeReady();
    return opened;
  }

  findWindow(): XWindow | undefined {
    return visibleWindows(this.stage).find(({ name }) => /Game|Form|Minetest/.test(name));
  }

  /** A place in its window, as a place on the screen. */
  at(x: number, y: number): Point {
    const window = this.findWindow();
    if (!window) throw new Error(`${this.name} has no window.`);
    return { x: window.x + x, y: window.y + y };
  }

  /** What it has said that begins with one of these words. */
  said(...firsts: string[]): Said[] {
    const { name, program } = this;
    const lines =
      name === 'Chromium' || name === 'Minetest'
        ? [...program.stderr.matchAll(/<<(.*?)>>/g)].map(([, line = '']) => line)
        : program.stdout.split('\n').slice(0, -1);
    const clockOffset = name === 'Chromium' ? Date.now() - monotonic() : 0;
    return lines
      .map((line) => line.split(' '))
      .filter(([first = '']) => firsts.includes(first))
      .map((all) => ({
        text: all.slice(0, -1).join(' '),
        values: all.slice(1, -1).map(Number),
        time: Number(all.at(-1)) - clockOffset,
      }));
  }

  /** Waits until it has said this often enough. */
  async says(count: number, ...firsts: string[]): Promise<void> {
    await until(
      () => `${count} of "${firsts}" from ${this.name}; ${this.said(...firsts).length} came`,
      () => this.said(...firsts).length >= count,
    );
  }

  /** Waits until it has handled all input so far. */
  async catchUp(): Promise<void> {
    const marks = this.said('mark').length;
    this.hand.tell(`press ${MARK_KEY}`);
    await this.says(marks + 1, 'mark');
    this.hand.tell(`release ${MARK_KEY}`);
    await this.hand.held();
  }

  /** What it says of these words while `act` runs, and until it has caught up. */
  async during(firsts: string[], act: () => Promise<unknown>): Promise<Said[]> {
    const before = this.said(...firsts).length;
    await act();
    await this.catchUp();
    return this.said(...firsts).slice(before);
  }

  private async becomeReady(): Promise<void> {
    const { stage, name, program, hand } = this;
    const window = await until(
      () => `${name} to be ready:\n${program.stdout}${program.stderr}`,
      () => {
        // Openbox can sleep on a request that came during its start, until another event wakes it.
        stage.exec('xprop', '-root', '-f', 'NUDGE', '8s', '-set', 'NUDGE', '1');
        return this.said('ready').length > 0 ? this.findWindow() : undefined;
      },
      START_MS,
    );
    stage.exec('xdotool', 'windowactivate', '--sync', window.id);
    let nudges = 0;
    await until('the pointer to be on it', async () => {
      hand.tell(`move ${window.x + 160} ${window.y + 120 + (nudges++ % 2)}`);
      await hand.held();
      return name !== 'Chromium' || this.said('hovered').length > 0;
    });
    await this.catchUp();
  }
}
