/* The listener thread. It clears the running flag itself, so a stop never waits for the main thread. */

import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import { now } from '../platform/clock';
import { openSource } from '../platform/open-source';
import type { Edge, Recorded, Sink } from '../platform/parts/trigger-source';
import type { Arming, Binding } from '../platform/parts/triggers';
import { causeOf } from '../profile/errors';
import { isButton, mainInputOf } from '../profile/inputs';
import { logError } from '../storage/log';
import { HotkeyMatcher } from './matcher';
import type { FromListener, ListenerSetup, ToListener } from './messages';
import { RunStops } from './run-stops';

const RECORDED_BATCH = 64;

const setup = workerData as ListenerSetup;
const port = parentPort as MessagePort;
let arming: Arming = { bindings: [], muted: null, recording: null };
/** The hotkey whose release a start may be waiting for. */
let awaited: { binding: Binding; code: number } | undefined;
const recorded: Recorded[] = [];
/** Kept back, in order, while a chord is being lifted: the run must not start before that. */
let unposted: FromListener[] | undefined;

function post(message: FromListener): void {
  if (unposted) unposted.push(message);
  else port.postMessage(message);
}

function lift(modifiers: number[], key?: number): void {
  if (modifiers.length === 0 || !source.lift) return;
  unposted ??= [];
  source.lift(modifiers, key, () => {
    for (const message of unposted ?? []) port.postMessage(message);
    unposted = undefined;
  });
}

function postRecorded(): void {
  if (recorded.length > 0) post({ type: 'recorded', events: recorded.splice(0) });
}

function report(binding: Binding, { code, name, down, time }: Edge): void {
  const { profile, adjusts, hold, startsOnRelease } = binding;
  if (adjusts === 'stopAll') stops.stopAll('hotkey');
  const hasStopped = !adjusts && stops.stop(binding, down);
  const mayStart = down && !adjusts && !hasStopped && arming.mayStart !== false && !arming.recording;
  if (mayStart && startsOnRelease) awaited = { binding, code };
  if (mayStart && hold && !binding.repeats) lift(matcher.modifierKeysOf(binding), code);
  const input = name ?? mainInputOf(binding.hotkey);
  post({ type: 'hotkey', event: { profile, adjusts, input, down, time, hasStopped, startsOnRelease } });
}

function followRelease(): void {
  if (!awaited || matcher.isDown(awaited.code)) return;
  const isAllUp = matcher.modifierKeysOf(awaited.binding).length === 0;
  post({ type: 'letGo', how: isAllUp ? 'all' : 'key' });
  if (isAllUp) awaited = undefined;
}

const sink: Sink = {
  edge(heard): void {
    const edge = stops.reconcile(heard);
    const binding = matcher.feed(edge);
    if (binding) report(binding, edge);
    if (!edge.down) followRelease();
  },
  recorded(event): void {
    // Keys may be passwords: unless they were asked for, they never leave this thread.
    const isKey = event.kind === 'text' || (event.kind === 'edge' && !event.place);
    if (isKey && !arming.recording?.keys) return;
    if (recorded.push(event) >= RECORDED_BATCH || (event.kind !== 'move' && event.kind !== 'delta'))
      postRecorded();
  },
  interrupted: (reason) => stops.stopAll(reason),
  blocked: (blocker) => post({ type: 'blocked', blocker }),
  echo: () => stops.echo(),
  lost(cause): void {
    logError('The listener failed', cause);
    post({ type: 'lost', message: causeOf(cause) });
  },
  poll: () => stops.poll(),
};

const source = openSource(setup.source, sink);
const matcher = new HotkeyMatcher(
  (input) => source.codeOf(input),
  (input) => source.modifiersOf?.(input) ?? [],
);
const stops = new RunStops(source, ({ profile, hotkey }, down) =>
  post({
    type: 'hotkey',
    event: { profile, input: mainInputOf(hotkey), down, time: now(), hasStopped: true },
  }),
);

function arm(next: Arming): void {
  const hotkeys = next.bindings.map((binding) => binding.hotkey);
  matcher.arm(next);
  stops.arm(next);
  // The end of a recording is still to be delivered, under the settings it began with.
  arming = { ...next, recording: next.recording ?? arming.recording };
  source.listen({
    buttons: hotkeys.map(mainInputOf).some(isButton),
    recording: next.recording !== null,
    polls: next.muted !== null,
  });
  arming = next;
  postRecorded();
  post({
    type: 'armed',
    unknownHotkeys: hotkeys.filter((each) => source.codeOf(mainInputOf(each)) === undefined),
  });
}

port.on('message', (message: ToListener) => {
  if (message.type === 'arm') return arm(message.arming);
  if (message.type === 'backstop') return stops.notice(arming);
  if (message.type === 'liftChord') {
    if (awaited) lift(matcher.modifierKeysOf(awaited.binding));
    return post({ type: 'released' });
  }
  if (message.type === 'release')
    return source.release?.(source.codeOf(message.hotkey) ?? 0, () => post({ type: 'released' }));
  source.close();
  port.postMessage({ type: 'closed' } satisfies FromListener);
  return port.close();
});
