import { FieldError } from '../profile/errors';
import type { FieldName, Patch } from '../profile/fields';

/** The flags of `run` and `set` that set a field of the profile. Commander gives each the field's name. */
export const PROFILE_FLAGS: readonly [group: string, flags: readonly [syntax: string, help: string][]][] = [
  [
    'Pace:',
    [
      ['--rate <N|max>', 'ticks a second, over all workers (default: 10)'],
      ['--interval <time>', 'time between ticks instead, as in 250ms, 2s or 1h30m'],
      ['--jitter <percent>', 'vary each gap by up to this much; the mean rate is kept'],
      ['--delay <time>', 'wait before the first tick'],
      ['--start-at <HH:MM:SS>', 'the first tick is at the next such local time, as in 14:30 or 14:30:00.250'],
      ['--schedule <days time>', 'start by itself at each such time, as in "daily 09:00" or "Mon-Fri 9:00"'],
      ['--keep-awake', 'keep the computer from sleeping during the run'],
      ['--speed <factor>', "playback speed of a profile's steps (default: 1)"],
      ['--flood', 'keep to the rate although the receiving program falls behind'],
      ['--workers <N>', 'threads that share the ticks, 1 to 16 (default: 1)'],
    ],
  ],
  [
    'What and where:',
    [
      ['--button <name>', 'left, right, middle, back or forward (default: left)'],
      ['--key <key>', 'press a key or chord instead, as in Space or Ctrl+C'],
      ['--scroll <direction>', 'turn the wheel a notch instead: up, down, left or right'],
      ['--clicks <N>', 'clicks a tick; 2 is a double click (default: 1)'],
      [
        '--press <time|auto|hold>',
        'how long each press lasts: long enough for a game (auto, the default), 0 for an instant, or until the stop',
      ],
      ['--at <X,Y>', 'click at this pixel; repeat it to visit points in order'],
      ['--scatter <pixels>', 'land anywhere within this radius of each point'],
      ['--return-pointer', 'after a click at a point, put the pointer back'],
    ],
  ],
  [
    'A list, for steps that fill in text:',
    [
      ['--list <file>', 'a CSV or text file; each pass takes its next row'],
      ['--from-row <N>', 'begin at this row, as a spreadsheet numbers it'],
    ],
  ],
  [
    'Sight:',
    [
      ['--image <file>', 'click this PNG, JPEG or BMP picture, whenever it is on the screen'],
      ['--colour <#rrggbb>', 'click this colour, whenever it is on the screen'],
      ['--loose', 'the picture may be turned, resized, faded, lit up or on another background'],
      ['--once', 'one click for each appearance'],
      ['--area <X,Y,WxH>', 'where to look; with nothing to look for, click anywhere in it'],
      ['--tolerance <N>', 'how different a match may be, 0 to 255 (default: 10)'],
    ],
  ],
  [
    'Windows, by part of their title or program:',
    [
      ['--only-in <text>', 'pause unless such a window has the focus; may be repeated'],
      ['--not-in <text>', 'pause while such a window has the focus; may be repeated'],
      ['--window <text>', "points and areas count from that window's corner"],
      ['--background', 'with --window: send the clicks to it, and leave the pointer alone'],
    ],
  ],
  [
    'Trigger:',
    [
      ['--hotkey <key>', 'a key, a chord or a mouse button, as in MouseBack (default: F8)'],
      ['--pause-key <key>', 'a hotkey that pauses the run and resumes it'],
      ['--faster-key <key>', 'a hotkey for the next preset rate up'],
      ['--slower-key <key>', 'a hotkey for the next preset rate down'],
      ['--switch-key <key>', 'a hotkey that turns hold-to-repeat off and on'],
      ['--pause-on-move', 'hold back while you move the pointer'],
      ['--pause-zone <X,Y,WxH>', 'hold back while the pointer is in this area; may be repeated'],
      ['--mode <mode>', 'toggle, hold (while the hotkey is down) or dwell (default: toggle)'],
      ['--dwell-time <time>', 'how long the pointer rests before a dwell click (default: 1s)'],
      ['--dwell-radius <pixels>', 'how far it may drift while resting (default: 10)'],
    ],
  ],
  [
    'Stop:',
    [
      ['--count <N>', 'stop after N ticks'],
      ['--duration <time>', 'stop after this long'],
      ['--stop-on-move', 'stop when the pointer is moved'],
      ['--stop-at-corner', 'stop when the pointer reaches a corner of the screen'],
      ['--stop-zone <X,Y,WxH>', 'stop when the pointer is in this area; may be repeated'],
    ],
  ],
];

export const REPEATED_FLAGS = ['--at', '--only-in', '--not-in', '--pause-zone', '--stop-zone'];

export interface RunOptions extends Partial<Record<FieldName, unknown>> {
  now?: boolean;
  json?: boolean;
  profile?: string;
  backend?: string;
  also?: string[];
  stopKey?: string;
}

export interface SetOptions extends RunOptions {
  reset?: string[];
}

export function patchOf({
  now: _now,
  json: _json,
  profile: _profile,
  backend: _backend,
  also: _also,
  stopKey: _stopKey,
  ...fields
}: RunOptions): Patch {
  // An empty shell variable must not turn `--count "$N"` into a run without end.
  const empty = Object.entries(fields).find(([, value]) => String(value).trim() === '');
  if (empty) throw new FieldError(empty[0], 'the value is empty');
  return fields;
}

export function flagOf(field: string): string {
  return field === 'steps'
    ? "the profile's steps"
    : `--${field.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}
