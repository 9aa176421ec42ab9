import { setTimeout as delay } from 'node:timers/promises';
import { rateOfArrivals } from '../../control/arrival-rate';
import { required, type Verdict } from '../../platform/parts/missing';
import { quote } from '../../profile/errors';
import { BUTTONS } from '../../profile/inputs';
import { distance, formatPoint, isInside } from '../../profile/points';
import { DEFAULT_PROFILE } from '../../profile/profile';
import type { Step } from '../../profile/steps';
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
const CANNOT_PLACE = 'On this desktop a window cannot know where it is.';

const verdict = (isRight: boolean, text: string): Verdict => ({ level: isRight ? 'ok' : 'problem', text });
const notChecked = (why: string): Verdict => ({ level: 'note', text: `Not checked. ${why}` });

/** The first check, since a click that comes after others would be counted on from them. */
async function doubleClick(trial: Trial): Promise<Verdict> {
  await trial.play({ clicks: 2 }, () => trial.arrived('double').length > 0);
  const [presses, doubles] = [trial.arrived('down').length, trial.arrived('double').length];
  if (presses === 0) throw new Abandoned('Two clicks were sent, and neither arrived.');
  return verdict(presses === 2 && doubles === 1, `${presses} presses made ${doubles || 'no'} double click.`);
}

async function count(trial: Trial): Promise<Verdict> {
  // On a busy computer the run is slowed down for the window, which is no fault.
  await trial.play(
    { count: COUNT, rate: 500, workers: 2, duration: 15_000 },
    () => trial.arrived('up').length >= COUNT,
  );
  const { length } = trial.arrived('down');
  return verdict(length === COUNT, `${length} of ${COUNT} clicks arrived.`);
}

async function rate(trial: Trial): Promise<Verdict> {
  await trial.play({ count: RATE.clicks, rate: RATE.set }, () => trial.arrived('up').length >= RATE.clicks);
  const measured = rateOfArrivals(trial.arrived('down').map(({ time }) => time)) ?? 0;
  return verdict(
    Math.abs(measured / RATE.set - 1) <= RATE.tolerance,
    `${measured.toFixed(1)} a second arrived, of ${RATE.set}.`,
  );
}

async function buttons(trial: Trial): Promise<Verdict> {
  const sent = trial.instance.platform.limitations.sideButtons ? BUTTONS.slice(0, 3) : BUTTONS;
  const steps = sent.map((button): Step => ({ type: 'click', button }));
  await trial.play({ steps }, () => trial.arrived('up').length >= sent.length);
  const arrived = trial
    .arrived('down')
    .map(({ input }) => input)
    .join(', ');
  const isRight = arrived === sent.join(', ');
  return verdict(
    isRight,
    isRight ? `Each arrived: ${arrived}.` : `Sent ${sent.join(', ')}; got ${arrived || 'none'}.`,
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
  if (!hit) return verdict(false, `The click at ${formatPoint(spot.onScreen)} did not arrive.`);
  // A scaled screen rounds each way.
  const missPx = distance(hit, spot.onPage);
  return verdict(
    missPx < 1.5,
    `${formatPoint(spot.onScreen)} was ${missPx < 1.5 ? 'hit' : `missed by ${missPx.toFixed(0)} pixels`}.`,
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
  if (!from || !to) return verdict(false, `The ${from ? 'release' : 'press'} did not arrive.`);
  const isDragged = trial.arrived('drag').length > 0 && distance(from, to) > 2;
  return verdict(isDragged, `The pointer ${isDragged ? 'moved' : 'did not move'} with the button down.`);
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
  return verdict(length === 2, `${length} of 2 presses reached a floating window.`);
}

async function picture(trial: Trial): Promise<Verdict> {
  const { limitations, session } = trial.instance.platform;
  if (!trial.target.spot()) return notChecked(CANNOT_PLACE);
  if (limitations.pixels) return notChecked(`${limitations.pixels}.`);
  if (session.maySeeScreen?.() === false)
    return notChecked('Staccato has not been allowed to see the screen.');
  const image = toDataUrl(encodePicture(pattern()));
  await trial.play({ image, returnPointer: true }, () => trial.arrived('up').length > 0);
  const [hit] = trial.arrived('down');
  if (!hit) return verdict(false, 'A picture in the window was not found.');
  const isHit = isInside(hit, PATTERN_AREA);
  return verdict(isHit, `A picture in the window was found, and ${isHit ? 'clicked' : 'missed'}.`);
}

/** Many games look once a frame whether a button is down, and so miss a press that is over at once. */
async function framePoll(trial: Trial): Promise<Verdict> {
  await trial.play({ count: POLLED_CLICKS }, () => trial.arrived('up').length >= POLLED_CLICKS);
  const { length } = trial.arrived('polled');
  const seen = `A look once a frame saw ${length} of ${POLLED_CLICKS} presses.`;
  const releases = trial.arrived('up');
  const lasting = trial
    .arrived('down')
    .filter(({ time }, index) => (releases[index]?.time ?? 0) - time >= FRAME_MS);
  return length > 0 && length < POLLED_CLICKS && lasting.length > length
    ? { level: 'note', text: `${seen} The window skipped frames, as on a busy computer.` }
    : verdict(length === POLLED_CLICKS, seen);
}

async function text(trial: Trial): Promise<Verdict> {
  const { target, instance } = trial;
  const { limitations, output } = instance.platform;
  if (limitations.keys) return notChecked(`${limitations.keys}.`);
  const view = output.view();
  const sent = [...TEXT]
    .filter((character) => view.canType(character))
    .join('')
    .trim();
  await trial.play({ steps: [{ type: 'text', text: sent }] }, () => target.text === sent);
  return verdict(
    target.text === sent,
    target.text === sent ? `${quote(sent)} arrived.` : `Sent ${quote(sent)}; got ${quote(target.text)}.`,
  );
}

/** The hard case: the run holds a modifier and a button. */
async function hotkey(trial: Trial): Promise<Verdict> {
  const { triggers, platform, controller } = trial.instance;
  const check = triggers.check(trial.hotkey);
  if (!check.works)
    return 'source' in platform.input ? verdict(false, check.problem) : notChecked(check.problem);
  if (check.label !== trial.hotkey)
    return notChecked(`The desktop has given it another key: ${check.label}.`);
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
  const aside = trial.hotkey === usual ? '' : ` ${usual} would have started your own.`;
  const did = reason === 'hotkey' ? 'stopped' : 'did not stop';
  return verdict(
    reason === 'hotkey',
    `${trial.hotkey} ${did} a run that held Shift and the left button.${aside}`,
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
    down.length === 0 ? 'Every press was released.' : `Still down: ${down.join(', ')}.`,
  );
}

export const CHECKS: Readonly<Record<string, (trial: Trial) => Promise<Verdict>>> = {
  'Double click': doubleClick,
  Count: count,
  Rate: rate,
  Buttons: buttons,
  'Fixed point': fixedPoint,
  Drag: drag,
  Overlay: overlay,
  Picture: picture,
  'Game press': framePoll,
  Text: text,
  Hotkey: hotkey,
  'Nothing held': nothingHeld,
};
