import type { Words } from '../text/words';
import { say } from '../text/words';
import type { InputError } from './errors';
import { BUTTON_INPUTS, type Button } from './inputs';
import type { List } from './list';
import type { Area, Point } from './points';
import type { Step } from './steps';
import type { Target } from './targets';
import { describeTime } from './words';

export const FORMAT_VERSION = 3;
export const MODES = ['toggle', 'hold', 'dwell'] as const;
export type Mode = (typeof MODES)[number];

export const DWELL_CLICKS = [
  'left',
  'double',
  'right',
  'drag',
  'middle',
  'scroll-up',
  'scroll-down',
] as const;
export type DwellClick = (typeof DWELL_CLICKS)[number];

export const NOTCHES = {
  up: { dx: 0, dy: -1 },
  down: { dx: 0, dy: 1 },
  left: { dx: -1, dy: 0 },
  right: { dx: 1, dy: 0 },
} as const;
export type ScrollDirection = keyof typeof NOTCHES;
export const SCROLL_DIRECTIONS = Object.keys(NOTCHES) as ScrollDirection[];

export interface Links {
  /** For each step as it is written: the index of the first step that it has become. Absent if it plays no profile. */
  stepStarts?: Uint32Array;
  list?: List;
  /** Why the profile cannot be played. */
  problem?: InputError;
}

/** What to do, validated. Times are milliseconds. Exactly one of `rate` and `interval` is set. */
export interface Profile {
  readonly rate: number | 'max' | null;
  readonly interval: number | null;
  readonly jitter: number;
  readonly delay: number;
  readonly workers: number;
  readonly button: Button;
  readonly key: string | null;
  readonly scroll: ScrollDirection | null;
  readonly clicks: number;
  readonly press: number | 'auto' | 'hold';
  readonly flood: boolean;
  readonly at: readonly Point[];
  readonly scatter: number;
  readonly image: string | null;
  readonly colour: string | null;
  readonly area: Area | null;
  readonly tolerance: number | null;
  readonly loose: boolean;
  readonly once: boolean;
  readonly window: string | null;
  readonly background: boolean;
  readonly returnPointer: boolean;
  readonly onlyIn: readonly string[];
  readonly notIn: readonly string[];
  readonly pauseZone: readonly Area[];
  readonly stopZone: readonly Area[];
  readonly startAt: string | null;
  readonly schedule: string | null;
  readonly keepAwake: boolean;
  readonly alongside: boolean | readonly string[];
  /** The profiles that start and stop with this one, by its hotkey. */
  readonly together: readonly string[];
  readonly hotkey: string;
  /** Turns hold-to-repeat off and on. */
  readonly switchKey: string | null;
  readonly pauseKey: string | null;
  readonly fasterKey: string | null;
  readonly slowerKey: string | null;
  readonly mode: Mode;
  readonly hideHotkey: boolean;
  readonly count: number | null;
  readonly duration: number | null;
  readonly pauseOnMove: boolean;
  readonly stopOnMove: boolean;
  readonly stopAtCorner: boolean;
  readonly dwellTime: number;
  readonly dwellRadius: number;
  readonly speed: number;
  /** A path. It is absolute once the profile has been read from its file. */
  readonly list: string | null;
  readonly fromRow: number;
  readonly steps: readonly Step[];
  /** What it takes from other files. `link` adds this for playing, and it is never stored. */
  readonly links?: Links;
}

export const DEFAULT_PROFILE: Profile = {
  rate: 10,
  interval: null,
  jitter: 0,
  delay: 0,
  workers: 1,
  button: 'left',
  key: null,
  scroll: null,
  clicks: 1,
  press: 'auto',
  flood: false,
  at: [],
  scatter: 0,
  image: null,
  colour: null,
  area: null,
  tolerance: null,
  loose: false,
  once: false,
  window: null,
  background: false,
  returnPointer: false,
  onlyIn: [],
  notIn: [],
  pauseZone: [],
  stopZone: [],
  startAt: null,
  schedule: null,
  keepAwake: false,
  alongside: false,
  together: [],
  hotkey: 'F8',
  switchKey: null,
  pauseKey: null,
  fasterKey: null,
  slowerKey: null,
  mode: 'toggle',
  hideHotkey: false,
  count: null,
  duration: null,
  pauseOnMove: false,
  stopOnMove: false,
  stopAtCorner: false,
  dwellTime: 1000,
  dwellRadius: 10,
  speed: 1,
  list: null,
  fromRow: 1,
  steps: [],
};

const KEY_FIELDS = ['hotkey', 'pauseKey', 'fasterKey', 'slowerKey', 'switchKey'] as const;
export type KeyField = (typeof KEY_FIELDS)[number];

/** The hotkeys that are set, the one that starts and stops first. */
export function keysOf(profile: Pick<Profile, KeyField>): { field: KeyField; chord: string }[] {
  return KEY_FIELDS.flatMap((field) => (profile[field] === null ? [] : [{ field, chord: profile[field] }]));
}

type Pace = Pick<Profile, 'rate' | 'interval'>;

/** Milliseconds between ticks; 0 at the top rate. */
export function intervalOf({ rate, interval }: Pace): number {
  return typeof rate === 'number' ? 1000 / rate : (interval ?? 0);
}

export function describePace({ rate, interval }: Pace): Words {
  if (interval !== null) return say('summary.every', { time: describeTime(interval) });
  return rate === 'max' ? say('summary.topRate') : say('summary.aSecond', { rate });
}

/** What a tick does. Dwell takes precedence over steps, and steps over the plain click's fields. */
export function actionOf(profile: Profile): 'dwell' | 'sequence' | 'click' {
  if (profile.mode === 'dwell') return 'dwell';
  return profile.steps.length > 0 ? 'sequence' : 'click';
}

/** What a plain click waits for, if anything. */
export function targetOf(
  profile: Pick<Profile, 'image' | 'colour' | 'area' | 'tolerance' | 'loose'>,
): Target | undefined {
  const { image, colour, area, tolerance, loose } = profile;
  const what = image ? { image, ...(loose && { loose }) } : colour ? { colour } : undefined;
  return what && { ...what, area: area ?? undefined, tolerance: tolerance ?? undefined };
}

/** Whether holding a button or key repeats that very one. */
export function repeatsHotkey(profile: Profile): boolean {
  const { mode, key, button, press, hotkey } = profile;
  return (
    mode === 'hold' &&
    actionOf(profile) === 'click' &&
    press !== 'hold' &&
    profile.scroll === null &&
    hotkey === (key ?? BUTTON_INPUTS[button]) &&
    !hotkey.includes('+')
  );
}

/** About as long as a keyboard waits before it repeats. */
const USUAL_HOLD_MS = 250;

/** How long a button or key that repeats itself must be held. Without some wait, an ordinary press would count twice. */
export function holdDelayOf({ delay }: Profile): number {
  return delay || USUAL_HOLD_MS;
}
