import { setTimeout as delay } from 'node:timers/promises';
import { expect } from 'vitest';
import { checkTogether } from '../../src/control/together';
import { readList } from '../../src/importers/list';
import { X_BUTTONS } from '../../src/platform/x11/devices';
import { checkCoherent } from '../../src/profile/coherence';
import { effectsOf, keepsDown } from '../../src/profile/effects';
import { applyPatch } from '../../src/profile/fields';
import { formatProfile } from '../../src/profile/format';
import { inputsOf } from '../../src/profile/inputs';
import { link } from '../../src/profile/linking';
import { DEFAULT_PROFILE } from '../../src/profile/profile';
import { BADGE, FILES } from './random-profiles';
import { until } from './until';

const KEYSYMS = { Ctrl: 'Control_L', Shift: 'Shift_L' };
const STOP_KEY = 'F12';

const ROWS = 'hi\n'.repeat(30);
const PLAYED = {
  steps: [
    { type: 'press', key: 'w' },
    { type: 'wait', ms: 5 },
  ],
};

/** As Staccato plays it, with the files that `launch` writes. */
function linked(profile) {
  const whole = link('', profile, {
    profile: () => applyPatch(DEFAULT_PROFILE, PLAYED),
    list: (_, columns) => readList(Buffer.from(ROWS), columns, true),
  });
  if (whole.links?.problem) throw whole.links.problem;
  return whole;
}

/** Each edit that fits is applied. The profiles begin with a button and a hotkey of their own. */
function profilesOf(drawn) {
  const profiles = [];
  for (const [index, edits] of drawn.entries()) {
    const name = `p${index}`;
    const fits = (profile) => {
      try {
        checkCoherent({ ...linked(profile), alongside: index > 0 });
        for (const other of profiles) checkTogether({ name, profile: linked(profile) }, other);
        return true;
      } catch {
        return false;
      }
    };
    let profile = applyPatch(DEFAULT_PROFILE, {
      rate: 60,
      hotkey: `F${8 + index}`,
      button: ['left', 'right', 'forward'][index],
    });
    for (const edit of edits) if (fits(applyPatch(profile, edit))) profile = applyPatch(profile, edit);
    if (fits(profile)) profiles.push({ name, profile: linked(profile), written: profile });
  }
  return profiles;
}

/** One Staccato with up to three profiles, and a user. Each action checks what must hold straight after it. */
export class Scenario {
  /** Every profile that was in force at some time, by name. */
  readonly versions = [];
  /** Spans of the witness's time in which the user's own input, or a kill, explains what arrived. */
  readonly disturbances = [];
  readonly programs = [];
  hasUserClicked = false;
  private readonly profiles;

  constructor(
    private readonly stage,
    readonly game,
    readonly chat,
    drawn,
  ) {
    this.profiles = profilesOf(drawn);
  }

  private get program() {
    return this.programs.at(-1);
  }

  async launch() {
    this.versions.push(...this.profiles.map((each) => ({ ...each })));
    this.stage.write(FILES.list, ROWS);
    this.stage.write(`${FILES.profile}.json`, PLAYED);
    const flags = this.profiles.map(
      ({ name, written }, index) =>
        `--${index ? 'also' : 'profile'} ${this.stage.write(`${name}.json`, formatProfile(written))}`,
    );
    this.programs.push(await this.stage.run(`--stop-key ${STOP_KEY} ${flags.join(' ')}`));
  }

  async perform({ kind, which, ...details }) {
    await this[kind](this.profiles[which % this.profiles.length], details);
    expect(this.program.isRunning, this.program.stderr).toBe(true);
    await this.expectKeptDown();
  }

  start({ name }) {
    return this.ask('start', undefined, name);
  }

  async startAll() {
    for (const each of this.profiles) await this.start(each);
  }

  async stop({ name }) {
    expect(await this.stage.ask('stop', undefined, name)).toMatchObject({ state: 'idle' });
  }

  /** It starts a profile that is idle, and must stop one that is not. */
  async hotkey({ name, profile }) {
    const stops = () =>
      this.program.events('stopped').filter((event) => (event.profile ?? name) === name).length;
    const before = stops();
    const { state } = await this.stage.ask('status', undefined, name);
    await this.tap(profile.hotkey);
    if (state !== 'idle') await until(`${profile.hotkey} to stop ${name}`, () => stops() > before);
  }

  async stopKey() {
    const before = this.program.events('stopped').length;
    const going = (await this.statuses()).filter(({ state }) => state !== 'idle').length;
    await this.tap(STOP_KEY);
    await until('the stop key', () => this.program.events('stopped').length >= before + going);
  }

  async stopAll() {
    // A hotkey that was pressed before may start a run after the first stop.
    await until('everything to stop', async () => {
      await this.stage.ask('stop');
      const starts = this.program.events('started').length;
      const fault = await this.restlessness();
      const isUndisturbed =
        (await this.statuses()).every(({ state }) => state === 'idle') &&
        this.program.events('started').length === starts;
      if (isUndisturbed) expect(fault).toBeUndefined();
      return isUndisturbed;
    });
  }

  pause({ name }) {
    return this.ask('pause', undefined, name);
  }

  resume() {
    return this.ask('resume');
  }

  async pauseAll() {
    await this.ask('pause');
    const isHalted = async () =>
      (await this.statuses()).every(({ state, pausedBy }) => state === 'idle' || pausedBy === 'user');
    const [wasHalted, starts] = [await isHalted(), this.program.events('started').length];
    const fault = await this.restlessness();
    if (wasHalted && (await isHalted()) && this.program.events('started').length === starts)
      expect(fault).toBeUndefined();
    await this.resume();
  }

  async edit(edited, { patch }) {
    if (!(await this.ask('set', patch, edited.name))) return;
    edited.written = applyPatch(edited.written, patch);
    edited.profile = linked(edited.written);
    this.versions.push({ ...edited });
    // A command returns before the listener has the new keys.
    await delay(20);
  }

  move(_, { x, y }) {
    return this.asUser(`move ${x} ${y}`);
  }

  click(_, { button }) {
    this.hasUserClicked = true;
    return this.asUser(`hand-down ${button}`, `hand-up ${button}`);
  }

  type(_, { key }) {
    return this.tap(key);
  }

  async focus(_, { isOn }) {
    (isOn ? this.chat : this.game).tell('focus');
    await this.chat.held();
  }

  picture(_, { isOn }) {
    this.game.tell(`${isOn ? `badge ${BADGE.colour}` : 'wipe'} ${BADGE.x} ${BADGE.y}`);
  }

  /** The user does nothing for a while. Nothing that is checked depends on how long that really takes. */
  watch(_, { ms }) {
    return delay(ms);
  }

  async kill() {
    await this.disturbing(async () => {
      this.program.end();
      await this.program.exited;
      await this.stage.staccato('stop').exited;
    });
    expect(await this.restlessness()).toBeUndefined();
    await this.launch();
  }

  async end() {
    this.program?.end('SIGINT');
    await this.program?.exited;
  }

  /** Undefined if it is refused, which a random request often is. */
  private ask(...request) {
    return this.stage
      .ask(...request)
      .catch((error) => void expect(error.message).not.toMatch(/: undefined$/));
  }

  private async statuses() {
    const status = await this.stage.ask('status');
    return [status, ...status.others];
  }

  private async disturbing(action) {
    const mark = async () => {
      await this.game.held();
      return this.game.all('held').at(-1).time;
    };
    const from = await mark();
    await action();
    this.disturbances.push({ from, to: await mark() });
  }

  private asUser(...lines) {
    return this.disturbing(() => this.game.tell(...lines));
  }

  private tap(chord) {
    const edge = (input, down) =>
      input in X_BUTTONS
        ? `hand-${down ? 'down' : 'up'} ${X_BUTTONS[input]}`
        : `hand-${down ? 'press' : 'release'} ${KEYSYMS[input] ?? input}`;
    const inputs = inputsOf(chord);
    this.hasUserClicked ||= inputs.some((input) => input in X_BUTTONS);
    return this.asUser(
      ...inputs.map((input) => edge(input, true)),
      ...inputs.toReversed().map((input) => edge(input, false)),
    );
  }

  /** What is wrong, if something is down or input goes on arriving. */
  private async restlessness() {
    const look = async () => {
      const held = await this.game.held();
      await this.chat.held();
      const count = (kind) => this.game.all(kind).length + this.chat.all(kind).length;
      return { held, events: count('down') + count('keydown') };
    };
    const before = await look();
    await delay(40);
    const after = await look();
    if (before.held + after.held > 0) return 'something is down';
    return after.events > before.events ? 'input goes on' : undefined;
  }

  /** While the status says that a profile which keeps something down is running, that must be down. */
  private async expectKeptDown() {
    for (const { name, profile } of this.profiles) {
      const isVisible = effectsOf(profile).pressed.some((input) => !(X_BUTTONS[input] > 5));
      if (!keepsDown(profile) || profile.background || !isVisible) continue;
      await until(`${name} to hold what its status says`, async () => {
        const { state, why, clicks } = await this.stage.ask('status', undefined, name);
        // With no click yet, it is waiting for its turn at the pointer or for its next tick.
        return state !== 'running' || why !== null || clicks === 0 || (await this.game.held()) > 0;
      });
    }
  }
}
