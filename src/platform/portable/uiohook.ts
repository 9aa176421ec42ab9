import type * as Uiohook from 'uiohook-napi';
import { BUTTON_INPUTS, BUTTONS, findInput } from '../../profile/inputs';
import type { Point } from '../../profile/points';
import { say } from '../../text/words';
import { now } from '../clock';
import { explainLoadFailure } from '../native-library';
import type { HeardInput } from '../parts/input';
import type { Sink, TriggerSource } from '../parts/trigger-source';
import { codeOfButton } from '../parts/trigger-source';

/** It hears the run's own clicks, and above about ten times this the stop key is lost among them. */
const MAX_RATE = 1000;

export const UIOHOOK: HeardInput = {
  source: 'uiohook',
  label: 'uiohook',
  lacks: process.platform === 'darwin' ? { mouseHotkey: say('system.macosUiohookTakes') } : {},
  maxRate: MAX_RATE,
};

const PUNCTUATION: Readonly<Record<string, string>> = {
  Backquote: '`',
  BracketLeft: '[',
  BracketRight: ']',
  Backslash: '\\',
  Quote: "'",
};
const VERTICAL = 3;

/** The portable source. It names keys by their place on a US keyboard. */
export function openUiohook(sink: Sink): TriggerSource {
  const { uIOhook, UiohookKey } = explainLoadFailure('uiohook', (): typeof Uiohook =>
    require('uiohook-napi'),
  );
  const names = new Map<number, string>();
  for (const [theirs, code] of Object.entries(UiohookKey)) {
    const name = PUNCTUATION[theirs] ?? findInput(theirs);
    if (name) names.set(code, name);
  }
  for (const button of BUTTONS) names.set(codeOfButton(button), BUTTON_INPUTS[button]);
  const codes = new Map([...names].map(([code, name]) => [name, code]));
  let isRecording = false;

  // The unit of its timestamps differs by system, and only milliseconds can show that an event is old.
  let leastDelay = Number.POSITIVE_INFINITY;
  const timeOf = (stamp: number): number => {
    if (process.platform === 'darwin') return now();
    leastDelay = Math.min(leastDelay, now() - stamp);
    return stamp + leastDelay;
  };
  const edge = (code: number, down: boolean, stamp: number, place?: Point): void => {
    const [name, time] = [names.get(code), timeOf(stamp)];
    if (isRecording) sink.recorded({ kind: 'edge', input: name ?? '', down, time, place });
    sink.edge({ code, name, down, time });
  };
  /** An exception in a listener would abort the process. */
  const guarded =
    <Event>(listener: (event: Event) => unknown) =>
    (event: Event): void => {
      try {
        listener(event);
      } catch (error) {
        sink.lost(error);
      }
    };
  const onKey = (down: boolean): ((event: Uiohook.UiohookKeyboardEvent) => void) =>
    guarded(({ keycode, time }) => edge(keycode, down, time));
  const onButton = (down: boolean): ((event: Uiohook.UiohookMouseEvent) => void) =>
    guarded(({ button, time, x, y }) => edge(-Number(button), down, time, { x, y }));

  uIOhook.on('keydown', onKey(true)).on('keyup', onKey(false));
  uIOhook.on('mousedown', onButton(true)).on('mouseup', onButton(false));
  uIOhook.on(
    'mousemove',
    guarded(({ x, y, time }) => isRecording && sink.recorded({ kind: 'move', x, y, time: timeOf(time) })),
  );
  uIOhook.on(
    'wheel',
    guarded(({ direction, rotation, time }) => {
      const [dx, dy] = direction === VERTICAL ? [0, rotation] : [rotation, 0];
      if (isRecording) sink.recorded({ kind: 'scroll', dx, dy, time: timeOf(time) });
    }),
  );
  uIOhook.start();

  return {
    codeOf: (input) => codes.get(input),
    listen({ recording }): void {
      isRecording = recording;
    },
    // Its own clean-up runs when the thread ends. Stopping it by hand can deadlock on macOS.
    close: () => undefined,
  };
}
