import type { Status } from '../control/status';

/** One line of JSON each way: `{"command": …}`, then a Reply. */
export const COMMANDS = [
  'start',
  'stop',
  'toggle',
  'status',
  'show',
  'next left',
  'next double',
  'next right',
  'next drag',
] as const;

export type Command = (typeof COMMANDS)[number];

export type Reply =
  { ok: true; summary: string; status: Status; kind: InstanceKind } | { ok: false; error: string };
export type InstanceKind = 'desktop' | 'terminal';
