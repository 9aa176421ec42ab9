import { setTimeout as delay } from 'node:timers/promises';
import { rateOfArrivals } from '../../control/arrival-rate';
import { required, type Verdict } from '../../platform/parts/missing';
import { quote } from '../../profile/errors';
import { BUTTONS } from '../../profile/inputs';
import { distance, formatPoint, isInside } from '../../profile/points';
import { DEFAULT_PROFILE } from '../../profile/profile';
import type { Step } from '../../profile/steps';
import type { Words } from '../../text/words';
import { asSentence, listed, say, sentences } from '../../text/words';
import { encodePicture, toDataUrl } from '../../vision/picture-file';
import { eventually } from '../eventually';
import { PATTERN_AREA, pattern } from './pattern';
import { Abandoned, type Trial } from './trial';

const COUNT = 250;
/** Windows stamps input by a clock of 64 ticks a second, which is 2% of half such a run. */
const RATE = { set: 100, clicks: 180, tolerance: 0.02 } as const;
const TEXT = 'Staccato, 123! éж€';
const HOTKEY_DOWN_MS = 40;
const DRAG_PX = 20;
const PAUSE_MS = 60;
const POLLED_CLICKS = 8;
const FRAME_MS = 1000 / 60;
const CANNOT_PLACE = say('selfTest.desktopWindowCannot');

const verdict = (isRight: boolean, text: Words): Verdict => ({ level: isRight ? 'ok' : 'problem', text });
const notChecked = (why: Words): Verdict => ({ level: 'note', text: say('selfTest.notChecked', { why }) });

function namesOf(inputs: readonly string[]): Words {
  const nameOf = (input: string): Words => {
    const button = BUTTONS.find((each) => each === input);
    return button ? say(`button.short.${button}`) : input;
  };
  return listed(...inputs.map(nameOf));
}

/** The first check, since a click that comes after others would be counted on from them. */
async function doubleClick(trial: Trial): Promise<Verdict> {
  await trial.play({ clicks: 2 }, () => trial.arrived('double').length > 0);
  const [presses, doubles] = [trial.arrived('down').length, trial.arrived('double').length];
  if (presses === 0) throw new Abandoned(say('selfTest.twoClicksSent'));
  return verdict(
    presses === 2 && doubles === 1,
    doubles > 0
      ? say('selfTest.pressesMadeDouble', { presses, doubles })
      : say('selfTest.pressesMadeNo', { presses }),
  );
}

async function count(trial: Trial): Promise<Verdict> {
  // On a busy computer the run is slowed down for the window, which is no fault.
  await trial.play(
    { count: COUNT, rate: 500, workers: 2, duration: 15_000 },
    () => trial.arrived('up').length >= COUNT,
  );
  const { length } = trial.arrived('down');
  return verdict(length === COUNT, say('selfTest.clicksArrived', { length, count: COUNT }));
}

async function rate(trial: Trial): Promise<Verdict> {
  await trial.play({ count: RATE.clicks, rate: RATE.set }, () => trial.arrived('up').length >= RATE.clicks);
  const measured = rateOfArrivals(trial.arrived('down').map(({ time }) => time)) ?? 0;
  return verdict(
    Math.abs(measured / RATE.set - 1) <= RATE.tolerance,
    say('selfTest.secondArrived', { measured: measured.toFixed(1), set: RATE.set }),
  );
}

async function buttons(trial: Trial): Promise<Verdict> {
  const sent = trial.instance.platform.limitations.sideButtons ? BUTTONS.slice(0, 3) : BUTTONS;
  const steps = sent.map((button): Step => ({ type: 'click', button }));
  await trial.play({ steps }, () => trial.arrived('up').length >= sent.length);
  const arrived = trial.arrived('down').map(({ input }) => input);
  const isRight = arrived.join() === sent.join();
  return verdict(
    isRight,
    isRight
      ? say('selfTest.eachArrived', { arrived: namesOf(arrived) })
      : say('selfTest.sentGot', { sent: namesOf(sent), got: namesOf(arrived) || say('selfTest.none') }),
  );
}

async function fixedPoint(trial: Trial): Promise<Verdict> {
  const spot = trial.target.spot();
  if (!spot) return notChecked(CANNOT_PLACE);
  const back = required(trial.instance.platform.screen).pointer();
  const steps: Step[] = [
    { type: 'click', button: 'left', ...spot.onScreen },
    { type: 'move', ...back },
  ];
  await trial.play({ steps }, () => trial.arrived('up').length > 0);
  const [hit] = trial.arrived('down');
  if (!hit) return verdict(false, say('selfTest.clickAtDid', { point: formatPoint(spot.onScreen) }));
  // A scaled screen rounds each way.
  const missPx = distance(hit, spot.onPage);
  return verdict(
    missPx < 1.5,
    missPx < 1.5
      ? say('selfTest.wasHit', { point: formatPoint(spot.onScreen) })
      : say('selfTest.missedBy', { point: formatPoint(spot.onScreen), count: Math.round(missPx) }),
  );
}

async function drag(trial: Trial): Promise<Verdict> {
  // Towards the middle, since the pointer may be at the window's edge.
  const dx = (trial.arrived('down')[0]?.x ?? 0) > 4 * DRAG_PX ? -DRAG_PX : DRAG_PX;
  const spot = trial.target.spot()?.onScreen;
  const [there, back] = spot
    ? [spot, required(trial.instance.platform.screen).pointer()]
    : [
        { dx, dy: 0 },
        { dx: -dx, dy: 0 },
      ];
  const steps: Step[] = [
    { type: 'press', button: 'left' },
    { type: 'wait', ms: PAUSE_MS },
    { type: 'move', ...there },
    { type: 'wait', ms: PAUSE_MS },
    { type: 'release', button: 'left' },
    { type: 'move', ...back },
  ];
  await trial.play({ steps }, () => trial.arrived('up').length > 0);
  const [[from], [to]] = [trial.arrived('down'), trial.arrived('up')];
  if (!from || !to) return verdict(false, from ? say('selfTest.releaseDidNot') : say('selfTest.pressDidNot'));
  const isDragged = trial.arrived('drag').length > 0 && distance(from, to) > 2;
  return verdict(isDragged, isDragged ? say('selfTest.pointerMovedButton') : say('selfTest.pointerDidNot'));
}

/** Two presses, since Windows has to be told again before each one to pass it on. */
async function overlay(trial: Trial): Promise<Verdict> {
  const spot = trial.target.spot();
  if (!spot) return notChecked(CANNOT_PLACE);
  const click: Step = { type: 'click', button: 'left', ...spot.onScreen };
  const back: Step = { type: 'move', ...required(trial.instance.platform.screen).pointer() };
  const steps: Step[] = [click, { type: 'wait', ms: PAUSE_MS }, click, back];
  await trial.target.withOverlayAt(spot.onScreen, () =>
    trial.play({ steps }, () => trial.arrived('overlay').length >= 2),
  );
  const { length } = trial.arrived('overlay');
  return verdict(length === 2, say('selfTest.pressesReachedFloating', { length }));
}

async function picture(trial: Trial): Promise<Verdict> {
  const { limitations, session } = trial.instance.platform;
  if (!trial.target.spot()) return notChecked(CANNOT_PLACE);
  if (limitations.pixels) return notChecked(asSentence(limitations.pixels));
  if (session.maySeeScreen?.() === false) return notChecked(say('selfTest.notAllowedSee'));
  const image = toDataUrl(encodePicture(pattern()));
  await trial.play({ image, returnPointer: true }, () => trial.arrived('up').length > 0);
  const [hit] = trial.arrived('down');
  if (!hit) return verdict(false, say('selfTest.pictureWindowNot'));
  const isHit = isInside(hit, PATTERN_AREA);
  return verdict(
    isHit,
    isHit ? say('selfTest.pictureWindowFound') : say('selfTest.pictureWindowFoundMissed'),
  );
}

/** Many games look once a frame whether a button is down, and so miss a press that is over at once. */
async function framePoll(trial: Trial): Promise<Verdict> {
  await trial.play({ count: POLLED_CLICKS }, () => trial.arrived('up').length >= POLLED_CLICKS);
  const { length } = trial.arrived('polled');
  const seen = say('selfTest.lookOnceFrame', { length, polledClicks: POLLED_CLICKS });
  const releases = trial.arrived('up');
  const lasting = trial
    .arrived('down')
    .filter(({ time }, index) => (releases[index]?.time ?? 0) - time >= FRAME_MS);
  return length > 0 && length < POLLED_CLICKS && lasting.length > length
    ? { level: 'note', text: sentences(seen, say('selfTest.windowSkippedFrames')) }
    : verdict(length === POLLED_CLICKS, seen);
}

async function text(trial: Trial): Promise<Verdict> {
  const { target, instance } = trial;
  const { limitations, output } = instance.platform;
  if (limitations.keys) return notChecked(asSentence(limitations.keys));
  const view = output.view();
  const sent = [...TEXT]
    .filter((character) => view.canType(character))
    .join('')
    .trim();
  await trial.play({ steps: [{ type: 'text', text: sent }] }, () => target.text === sent);
  return verdict(
    target.text === sent,
    target.text === sent
      ? say('selfTest.arrived', { text: quote(sent) })
      : say('selfTest.sentGot', { sent: quote(sent), got: quote(target.text) }),
  );
}

/** The hard case: the run holds a modifier and a button. */
async function hotkey(trial: Trial): Promise<Verdict> {
  const { triggers, platform, controller } = trial.instance;
  const check = triggers.check(trial.hotkey);
  if (!check.works)
    return 'source' in platform.input ? verdict(false, check.problem) : notChecked(check.problem);
  if (check.label !== trial.hotkey)
    return notChecked(say('selfTest.desktopGivenAnother', { label: check.label }));
  const steps: Step[] = [
    { type: 'press', key: 'Shift' },
    { type: 'press', button: 'left' },
    { type: 'wait', ms: 60_000 },
  ];
  const press = async (): Promise<void> => {
    await eventually(() => trial.arrived('down').length >= 2);
    if (!controller.isActive || controller.status().paused) return;
    await platform.output.toggleAsUser(trial.hotkey, true);
    await delay(HOTKEY_DOWN_MS);
    await platform.output.toggleAsUser(trial.hotkey, false);
  };
  const { reason } = await trial.play({ steps }, () => stillDown(trial).length === 0, press);
  const usual = DEFAULT_PROFILE.hotkey;
  const aside = trial.hotkey !== usual && say('selfTest.wouldStartedYour', { usual });
  return verdict(
    reason === 'hotkey',
    sentences(
      reason === 'hotkey'
        ? say('selfTest.stoppedRunHeld', { hotkey: trial.hotkey })
        : say('selfTest.didNotStop', { hotkey: trial.hotkey }),
      aside,
    ),
  );
}

function stillDown({ target }: Trial): string[] {
  const last = new Map(
    target.arrivals
      .filter(({ kind }) => kind === 'down' || kind === 'up')
      .map(({ input, kind }) => [input, kind]),
  );
  return [...last].flatMap(([input, kind]) => (kind === 'down' ? input : []));
}

async function nothingHeld(trial: Trial): Promise<Verdict> {
  await trial.play({ press: 'hold', button: 'right', duration: 50 }, () => trial.arrived('up').length > 0);
  const down = stillDown(trial);
  return verdict(
    down.length === 0,
    down.length === 0
      ? say('selfTest.everyPressReleased')
      : say('selfTest.stillDown', { down: down.join(', ') }),
  );
}

export const CHECKS: readonly [topic: Words, check: (trial: Trial) => Promise<Verdict>][] = [
  [say('selfTest.topic.doubleClick'), doubleClick],
  [say('selfTest.topic.count'), count],
  [say('selfTest.topic.rate'), rate],
  [say('selfTest.topic.buttons'), buttons],
  [say('selfTest.topic.fixedPoint'), fixedPoint],
  [say('selfTest.topic.drag'), drag],
  [say('selfTest.topic.overlay'), overlay],
  [say('selfTest.topic.picture'), picture],
  [say('selfTest.topic.framePoll'), framePoll],
  [say('selfTest.topic.text'), text],
  [say('selfTest.topic.hotkey'), hotkey],
  [say('selfTest.topic.nothingHeld'), nothingHeld],
];
