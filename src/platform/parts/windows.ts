import type { Point } from '../../profile/points';

/** `ours` includes the frame and pop-ups. A `menu` is one that was opened from a panel. A `frame` is another window's title bar or border. */
export type Surface = 'application' | 'ours' | 'panel' | 'menu' | 'frame';

export interface PointerScene {
  /** What a click would land on. */
  under: Surface;
  /** A menu that is up anywhere: a click beside it would close it, and a key would work it. */
  openMenu: 'ours' | 'panel' | undefined;
  isLeftDown: boolean;
}

export interface Shield {
  ours: boolean;
  /** Also their menus, and other windows' frames. */
  panels: boolean;
  /** With this, it covers every top-level window but that one. */
  allBut?: number;
}

export function covers(
  { ours, panels, allBut }: Shield,
  under: Surface,
  topLevel: number | undefined,
): boolean {
  if (allBut !== undefined && topLevel !== allBut) return true;
  return under === 'ours' ? ours : under !== 'application' && panels;
}

/** Whose window is where. Each thread has its own. */
export interface Windows {
  /** Quick enough to be called before every click. It keeps watch from then on, until `stopLooking`. */
  look(): PointerScene;
  /** Whether it is on any window's title bar or border, ours too. Present where the answer is kept, also until `stopLooking`. */
  isPointerOnFrame?(): boolean;
  stopLooking(): void;
  /** Call after a `look`. */
  isFocusOurs(): boolean;
  isOursAt(point: Point): boolean;
  /**
   * The pointer can move between a look and the click. Until `lowerShield`, which comes before the next flush, a
   * press of this button that would land on what the shield covers is intercepted.
   */
  raiseShield(button: string, shield: Shield): void;
  /** The same for one notch of the wheel. Absent where that cannot be caught. */
  shieldWheel?(dx: number, dy: number, shield: Shield): void;
  lowerShield(): void;
  /** How many presses were intercepted since the last call, as of the output's last `refresh`. */
  takeIntercepted(): number;
}
