import type { Finding } from '../app/finding';
import type { ImportProgress } from '../app/import/file-import';
import type { Notice } from '../app/notices';
import type { SelfTestReport } from '../app/self-test/report';
import type { Rows } from '../app/step-editor';
import type { RecordingOptions } from '../control/recorder';
import type { Status } from '../control/status';
import type { Limitations } from '../platform/parts/missing';
import type { Area, Point } from '../profile/points';
import type { actionOf, Profile } from '../profile/profile';
import type { WindowName } from '../profile/programs';
import type { Step } from '../profile/steps';
import type { SettingValues } from '../storage/settings';
import type { Request } from './requests';

export type { Finding, Notice, Request, Status };

export const CHANNELS = { request: 'request', push: 'push' } as const;

export type Page =
  | 'main'
  | 'picker'
  | 'ring'
  | 'palette'
  | 'recording'
  | 'badge'
  | 'toast'
  | 'sounds'
  | 'pad'
  | 'selftest'
  | 'probe';

/** Everything that the window shows, apart from the status. */
export interface View {
  profile: Omit<Profile, 'steps'>;
  /** Steps are fetched a page at a time; `revision` says when to fetch again. */
  steps: { count: number; revision: number; canUndo: boolean; canPaste: boolean };
  /** How many rows the list has, once it can be read. */
  listRows: number | null;
  recordingChoices: Required<RecordingOptions>;
  importing: ImportProgress | null;
  profiles: { name: string; hotkey: string | null }[];
  notices: Notice[];
  limitations: Limitations;
  /** What the hotkey will do. */
  summary: string;
  paceAdvice: string | null;
  action: ReturnType<typeof actionOf>;
  usesRate: boolean;
  settings: SettingValues;
  startsAtLogin: boolean;
  hotkeyHint: string;
  /** The desktop has yet to assign it. */
  isHotkeyPending: boolean;
  /** What the user may be told to bind a key to. */
  toggleCommand: string | null;
}

/** `show` asks for nothing. A box is picked as two corners. */
export type PickerTask = 'points' | 'colour' | 'box' | 'show';

/** Its places are in the page's own coordinates. */
export interface PickerView {
  task: PickerTask;
  headline: string;
  most: number;
  /** Pictures of the screen to draw: to freeze it, or where a window cannot be relied on to be see-through. */
  backdrops: (Area & { url: string })[];
  outlines: (Area & { isMiss: boolean })[];
  marks: (Point & { number: number })[];
  hasEscape: boolean;
}

interface Results {
  view: { view: View; status: Status };
  /** Whether that pauses the run. */
  hover: boolean;
  steps: Step[];
  rows: Rows;
  /** How many. */
  pasteSteps: number;
  pick: Point[];
  windows: WindowName[];
  /** These give null if they were cancelled. */
  pickWindow: WindowName | null;
  takePicture: string | null;
  openPicture: string | null;
  pickArea: string | null;
  pickColour: (Point & { colour: string }) | null;
  doctor: Finding[];
  selfTest: SelfTestReport;
  /** What the page is to say. */
  arrived: string;
  picker: PickerView;
  picked: PickerView;
}

export type ResultOf<Type extends Request['type']> = Type extends keyof Results ? Results[Type] : unknown;

export type Response<Result = unknown> =
  { ok: true; result: Result } | { ok: false; error: string; field?: string };

export interface Push {
  status: Status;
  view?: View;
  sound?: 'start' | 'stop';
}

/** What the preload script gives a page, as `window.staccato`. */
export interface Bridge {
  send(request: Request): Promise<Response>;
  onPush(listener: (push: Push) => void): void;
}
