import type { List } from '../../profile/list';
import type { Profile } from '../../profile/profile';
import type { CompiledTick } from './operations';
import type { Pace } from './schedule';

/** Which of Staccato's and the desktop's own controls a run keeps off. */
export interface Guard {
  /** Whether clicks land where the user points, where the profile says, or there are none. */
  clicks: 'following' | 'placed' | 'none';
  /** Pause over a panel or a window's frame. Only plain clicks at the pointer do; points and steps may be aimed at one on purpose. */
  panels: boolean;
  /** Pause for a menu that was opened from a panel: whenever it is open, or only when the user points at it. */
  menus: 'open' | 'pointedAt' | 'never';
  /** Pause while our window has the focus, because the run sends keys before any click that could move the focus. */
  focus: boolean;
  /** The opposite, for the self-test: pause unless the input would go to this process's window. */
  onlyOwnWindow: boolean;
}

/** The programs, window and zones that limit where a run acts. */
export interface Confinement
  extends Pick<Profile, 'window' | 'background' | 'onlyIn' | 'notIn' | 'pauseZone' | 'stopZone'> {
  /** The run's clicks land wherever the user points. */
  followsPointer: boolean;
  /** The run has steps, which may open a dialog of its window and click in that. */
  entersDialogs: boolean;
}

/** How long presses last. The times are real ones: `speed` has been applied. */
export interface PressTiming {
  /** Undefined where the length is automatic. */
  fixedMs: number | undefined;
  /** The time from a step's press to the next, where no wait lies between them. */
  crowdedRoomMs: number;
  /** What the last press of a pass may add to the waits after it. */
  spareRoomMs: number;
  /** The longest that a move or a key waits for the program to take the click before it. */
  settleMs: number;
  /** Whether an automatic press must end when the user moves the pointer, so as not to become a drag. */
  watchesMotion: boolean;
}

/** A profile as the workers need it. It reaches them as one message, so that they never see half of an edit. */
export interface Plan
  extends Pace,
    Pick<
      Profile,
      | 'at'
      | 'area'
      | 'background'
      | 'flood'
      | 'returnPointer'
      | 'scatter'
      | 'speed'
      | 'pauseOnMove'
      | 'stopOnMove'
      | 'stopAtCorner'
      | 'dwellTime'
      | 'dwellRadius'
    > {
  compiled: CompiledTick;
  list: List | undefined;
  /** Which of the list's rows the first tick takes. */
  firstRowIndex: number;
  /** Nothing in a tick takes time, so the next batch can be made while the system works on the last. */
  isInstant: boolean;
  press: PressTiming;
  guard: Guard | undefined;
  confinement: Confinement | undefined;
  pressesKeys: boolean;
  canSeePointer: boolean;
  /** The keys that another armed profile presses too. */
  contestedKeys: readonly string[];
  /** The run does nothing but hold modifiers down, so they are meant to apply to the other runs. */
  lendsModifiers: boolean;
  /** The clicks in a tick of plain clicking; 0 for steps, dwell, and a button that is kept down. */
  plainClicks: number;
  /** Both are infinite where the profile sets no limit. */
  count: number;
  durationMs: number;
  /** The most events, and the most ticks, that go out in one write. */
  batchEvents: number;
  batchTicks: number;
}
