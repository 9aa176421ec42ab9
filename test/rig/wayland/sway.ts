import { chownSync, readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { CLI } from '../../../build/paths';
import { WaylandConnection } from '../../../src/platform/wayland/connection';
import { VirtualKeyboard } from '../../../src/platform/wayland/wlroots/virtual-keyboard';
import { VirtualPointer } from '../../../src/platform/wayland/wlroots/virtual-pointer';
import type { Program } from '../program';
import type { Stage } from '../stage';
import { until } from '../until';
import { allowUnasked, type Desktop, type Layout, type User } from './session';

const NOBODY = 65_534;
const BUTTONS = [272, 274, 273];
const KEYS: Record<string, string> = { Shift_L: 'Shift', Control_L: 'Ctrl' };

/** Headless sway has no mouse or keyboard, so the user plugs in virtual ones. */
function plugIn(stage: Stage, monitors: number): User {
  process.env.WAYLAND_DISPLAY = stage.env.WAYLAND_DISPLAY;
  const connection = new WaylandConnection();
  stage.defer(() => connection.close());
  const [mouse, keyboard] = [new VirtualPointer(connection), new VirtualKeyboard(connection)];
  const send = (_queued: unknown): void => connection.sync();
  return {
    key: (name, down) => send(keyboard.toggle(KEYS[name] ?? name, down)),
    button: (number, down) => send(mouse.toggle(BUTTONS[number - 1] ?? 0, down)),
    moveTo: (x, y) => send(mouse.moveTo({ x, y }, { x: 0, y: 0, width: 1280 * monitors, height: 800 })),
  };
}

export interface Sway extends Desktop {
  compositor: Program;
}

/** F8 is bound to `staccato toggle`, as the product advises. */
export async function startSway(
  stage: Stage,
  {
    monitors = 1,
    scale = 1,
    toggle = [process.execPath, CLI, 'toggle'],
  }: Layout & { toggle?: string[] } = {},
): Promise<Sway> {
  const outputs = Array.from(
    { length: monitors },
    (_, index) =>
      `output HEADLESS-${index + 1} resolution ${1280 * scale}x${800 * scale} position ${1280 * index} 0 scale ${scale}`,
  );
  const lines = [
    ...outputs,
    'bindsym --no-repeat F8 exec echo toggle',
    'xwayland force',
    'exec xhost +si:localuser:root && echo display $DISPLAY',
    '',
  ];
  const folder = dirname(stage.write('sway/config', lines.join('\n')));
  // sway refuses to run as root. What it starts could then not reach Staccato, so the command is passed on.
  const account = process.getuid?.() === 0 ? { uid: NOBODY, gid: NOBODY } : {};
  if (account.uid) chownSync(folder, NOBODY, NOBODY);
  const env = {
    XDG_RUNTIME_DIR: folder,
    WLR_BACKENDS: 'headless',
    WLR_HEADLESS_OUTPUTS: String(monitors),
    WLR_RENDERER: 'pixman',
    WLR_LIBINPUT_NO_DEVICES: '1',
  };
  const compositor = stage.spawnServer(['sway', '-c', join(folder, 'config')], { ...account, env });
  compositor.child.stdout?.on('data', (text: string) => text.includes('toggle') && stage.spawn(toggle));
  const socket = await until('sway', () => readdirSync(folder).find((name) => /^wayland-\d$/.test(name)));
  await compositor.says(/display :\d+/);
  Object.assign(stage.env, {
    WAYLAND_DISPLAY: join(folder, socket),
    DISPLAY: /display (:\d+)/.exec(compositor.stdout)?.[1],
    XDG_CURRENT_DESKTOP: 'sway',
  });
  return { compositor, user: plugIn(stage, monitors), allow: allowUnasked };
}
