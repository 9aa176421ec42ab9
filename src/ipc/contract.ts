import type { Finding } from '../app/finding';
import type { ImportProgress } from '../app/import/file-import';
import type { Notice } from '../app/notices';
import type { RefusedField } from '../app/refused-fields';
import type { SelfTestReport } from '../app/self-test/report';
import type { Rows } from '../app/step-editor';
import type { RecordingOptions } from '../control/recorder';
import type { Status } from '../control/status';
import type { Limitations } from '../platform/parts/missing';
import type { Action } from '../profile/gestures/editing';
import type { Area, Point } from '../profile/points';
import type { actionOf, Profile } from '../profile/profile';
import type { WindowName } from '../profile/programs';
import type { SettingValues } from '../storage/settings';
import type { Language, Worded } from '../text/translator';
import type { Words } from '../text/words';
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
  profile: Omit<Profile, 'steps' | 'links'>;
  /** Steps are fetched a page at a time; `revision` says when to fetch again. */
  steps: { count: number; revision: number; canUndo: boolean; canPaste: boolean };
  /** How many rows the list has, once it can be read. */
  listRows: number | null;
  recordingChoices: Required<RecordingOptions>;
  importing: ImportProgress | null;
  profiles: { name: string; hotkey: string | null }[];
  notices: Notice[];
  refusedFields: RefusedField[];
  /** The other profiles that start and stop with the selected one. */
  companions: { name: string; summary: Words }[];
  /** Their tags. */
  languages: string[];
  limitations: Limitations;
  /** What the hotkey will do. */
  summary: Words;
  paceAdvice: Words | null;
  action: ReturnType<typeof actionOf>;
  usesRate: boolean;
  settings: SettingValues;
  startsAtLogin: boolean;
  hotkeyHint: Words;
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
  headline: Words;
  most: number;
  /** Pictures of the screen to draw: to freeze it, or where a window cannot be relied on to be see-through. */
  backdrops: (Area & { url: string })[];
  outlines: (Area & { isMiss: boolean })[];
  marks: (Point & { number: number })[];
  hasKeys: boolean;
}

/** An arrow key moves the picker's cross `by` this much. Without that, the key picks. */
export interface PickerKey {
  by?: Point;
}

interface Results {
  view: { view: View; status: Status };
  /** Whether that pauses the run. */
  hover: boolean;
  language: Language;
  /** Null for a row that cannot be edited as a whole. */
  action: Action | null;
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
  /** A bug report is in English. */
  doctor: { findings: Finding[]; bugReport: string };
  selfTest: SelfTestReport & { bugReport: string };
  /** What the page is to say. */
  arrived: Words;
  picker: PickerView;
  picked: PickerView['marks'];
}

export type ResultOf<Type extends Request['type']> = Type extends keyof Results ? Results[Type] : unknown;

export type Response<Result = unknown> =
  { ok: true; result: Result } | { ok: false; error: string; field?: string };

export interface Push {
  status?: Status;
  view?: View;
  language?: Language;
  pickerKey?: PickerKey & { pointer: Point };
  sound?: 'start' | 'stop';
}

/** What the preload script gives a page, as `window.staccato`. Every message arrives in the user's language. */
export interface Bridge {
  send(request: Request): Promise<Response>;
  onPush(listener: (push: Worded<Push>) => void): void;
}
