import type { Status } from '../control/status';
import type { Patch } from '../profile/fields';
import { DWELL_CLICKS } from '../profile/profile';
import type { Worded } from '../text/translator';

/** One line of JSON each way: a Request, then a Reply. */
export const COMMANDS = [
  'start',
  'stop',
  'toggle',
  'pause',
  'resume',
  'set',
  'status',
  'show',
  ...DWELL_CLICKS.map((click) => `next ${click}` as const),
] as const;

export type Command = (typeof COMMANDS)[number];

export interface Request {
  command: Command;
  /** For `set`. */
  patch?: Patch;
  /** Without it, the selected one; but `stop`, `pause` and `resume` then mean every run. */
  profile?: string;
}

/** `field` is there when the error is in one field of a patch. */
export type Reply =
  | { ok: true; summary: string; caution?: string; status: Worded<Status>; kind: InstanceKind }
  | { ok: false; error: string; field?: string };
export type InstanceKind = 'desktop' | 'terminal';
