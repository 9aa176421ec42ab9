import type { PauseReason } from '../engine/shared/pause-reasons';
import type { StopReason } from '../engine/shared/stop-reasons';
import { printable } from '../profile/errors';
import type { DwellClick } from '../profile/profile';
import { describeMoment } from '../profile/words';
import type { Words } from '../text/words';
import { say } from '../text/words';

export interface Ending {
  reason: StopReason;
  /** Presses of a button or key that were sent. A double click is two. */
  clicks: number;
  ticks: number;
  /** Ticks missed in a stall, beyond what the machine can send, or held back from a program that was behind. */
  dropped: number;
  seconds: number;
  message?: Words;
  /** After a time-out: the number of the step that was waiting, from 1. */
  step?: number;
  /** The first row of the list that was not finished, as a spreadsheet numbers it, and whether part of it was played. */
  row?: number;
  isRowBegun?: boolean;
}

/** Of one armed profile. */
export interface RunStatus {
  state: 'idle' | 'waiting' | 'running' | 'recording';
  profile: string;
  /** As the user knows it; null if none is known to work. */
  hotkey: string | null;
  /** Ticks a second, as set and as measured. */
  rate: number | 'max';
  measuredRate: number;
  clicks: number;
  ticks: number;
  dropped: number;
  seconds: number;
  /** Seconds until the first tick, while waiting. */
  startsIn: number;
  /** Seconds until the next tick is due. */
  nextIn: number;
  paused: boolean;
  pausedBy: PauseReason | null;
  /** Why a run that is paused or waiting sends nothing, in a few words. */
  why: Words | null;
  /** What the user should know of a run that is sending, in a few words. */
  note: Words | null;
  dwell: { progress: number; next: DwellClick } | null;
  /** The number of the step being played, from 1. */
  step: number | null;
  /** The row of the list that is being played, or is next. */
  row: number | null;
  /** Its clicks are sent to one window, and whether that takes them is not known. */
  background: boolean;
  /** Whether holding the button would repeat it now; null for any other profile. */
  holdToRepeat: 'on' | 'off' | null;
  /** The profile whose hotkey starts and stops this one. */
  togetherWith: string | null;
  last: Ending | null;
}

/** What every front end shows, and what `staccato status --json` prints. */
export interface Status extends RunStatus {
  recordedEvents: number;
  /** The earliest of all schedules. `at` is an ISO 8601 time. */
  nextStart: { profile: string; at: string } | null;
  /** The profiles that are armed beside this one. */
  others: RunStatus[];
}

export function isAnyBusy({ state, others }: Status): boolean {
  return state !== 'idle' || others.some((other) => other.state !== 'idle');
}

export function formatCountdown(seconds: number): string {
  return seconds < 60 ? String(Math.ceil(seconds)) : formatClock(Math.ceil(seconds));
}

export function describeEnding({ reason, message }: Pick<Ending, 'reason' | 'message'>): Words {
  return message
    ? say('status.stoppedWith', { message })
    : say('status.stopped', { reason: say(`stop.${reason}`) });
}

export function describeRowReached({ row, isRowBegun }: Ending): Words {
  return say(isRowBegun ? 'status.rowBegun' : 'status.rowNext', { row });
}

/** It names the profile only if that is not the one that is shown. */
export function describeNextStart({ nextStart, profile }: Status): Words | undefined {
  if (!nextStart) return undefined;
  const moment = describeMoment(Date.parse(nextStart.at));
  return nextStart.profile === profile
    ? say('status.nextStart', { moment })
    : say('status.nextStartOf', { moment, name: printable(nextStart.profile) });
}

/** For the terminal, which is in English. */
export function formatCount(count: number, noun: string): string {
  return `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
}

export function formatClock(seconds: number): string {
  const [hours, minutes] = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60];
  const padded = (part: number): string => String(part).padStart(2, '0');
  return `${hours ? `${hours}:${padded(minutes)}` : minutes}:${padded(Math.floor(seconds) % 60)}`;
}

/** Resting on the dwell bar is part of dwelling. */
export function isPaused({ paused, pausedBy, dwell }: RunStatus): boolean {
  return dwell ? pausedBy === 'user' : paused;
}

/** What the main button says. Hold-to-repeat starts by itself when its button is held, so there it turns that off and on. */
export function controlOf({ state, holdToRepeat }: RunStatus): { label: Words; isBusy: boolean } {
  if (holdToRepeat && state !== 'recording')
    return {
      label: say(holdToRepeat === 'on' ? 'control.turnOff' : 'control.turnOn'),
      isBusy: holdToRepeat === 'on',
    };
  return { label: say(state === 'idle' ? 'control.start' : 'control.stop'), isBusy: state !== 'idle' };
}

export function describeIdle({ holdToRepeat }: Pick<RunStatus, 'holdToRepeat'>): Words {
  return say(holdToRepeat === 'on' ? 'state.armed' : holdToRepeat ? 'state.switchedOff' : 'state.ready');
}
