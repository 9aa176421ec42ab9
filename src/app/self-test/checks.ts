import { setTimeout as delay } from 'node:timers/promises';
import { rateOfArrivals } from '../../control/arrival-rate';
import { required, type Verdict } from '../../platform/parts/missing';
import { quote } from '../../profile/errors';
import { BUTTONS } from '../../profile/inputs';
import { distance, formatPoint } from '../../profile/points';
import { DEFAULT_PROFILE } from '../../profile/profile';
import type { Step } from '../../profile/steps';
import { eventually } from '../eventually';
import { Abandoned, type Trial } from './trial';

const COUNT = 250;
/** Windows stamps input by a clock of 64 ticks a second, which is 2% of half such a run. */
const RATE = { set: 100, clicks: 180, tolerance: 0.02 } as const;
const TEXT = 'Staccato, 123! éж€';
const HOTKEY_DOWN_MS = 40;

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
  await trial.play({ count: COUNT, rate: 500, workers: 2 }, () => trial.arrived('up').length >= COUNT);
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
  if (!spot) return notChecked('On this desktop a window cannot know where it is.');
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
    target.arrivals.filter(({ kind }) => kind !== 'double').map(({ input, kind }) => [input, kind]),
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
  Text: text,
  Hotkey: hotkey,
  'Nothing held': nothingHeld,
};
