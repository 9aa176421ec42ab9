import { isButton } from '../../profile/inputs';
import type { Stroke } from '../linux/layout';
import { type Backend, Output } from '../parts/output';
import { EVENT, pair, XConnection } from './connection';
import { Devices, WHEEL } from './devices';
import { X11Screen } from './screen';
import { SpareKeys } from './spare-keys';
import { X11Windows } from './windows';

const FAKE_INPUT = 2;

export const X11_BACKEND: Backend = {
  name: 'x11',
  label: 'x11 (XTEST)',
  batchEvents: 128,
  maxRate: null,
  lacks: {},
};

/** Input through the XTEST extension. A batch is one write and one round trip. */
export class X11Output extends Output {
  private readonly connection = new XConnection();
  private readonly xtest = this.connection.extension('XTEST').opcode;
  private readonly devices = new Devices(this.connection);
  readonly screen = new X11Screen(this.connection);
  override readonly windows = new X11Windows(this.connection);
  private readonly words = [0, 0, 0, 0, 0, 0, 0, 0];
  /** A key is released as it was pressed, even if the layout has changed meanwhile. */
  private readonly strokesDown = new Map<string, Stroke>();
  private readonly spareKeys = new SpareKeys(this.connection);

  override refresh(): void {
    for (let event = this.connection.nextEvent(); event; event = this.connection.nextEvent()) {
      this.devices.notice(event);
      if (!this.windows.notice(event)) this.screen.forgetMonitors();
    }
  }

  override codeOf(input: string): number | undefined {
    return this.devices.codeOf(input);
  }

  move(x: number, y: number): void {
    this.fake(EVENT.motion, 0, pair(x, y));
  }

  toggle(input: string, down: boolean): void {
    if (isButton(input)) {
      this.fake(down ? EVENT.buttonDown : EVENT.buttonUp, -(this.devices.codeOf(input) ?? 0));
      return;
    }
    const stroke = this.strokesDown.get(input) ?? this.devices.layout().strokeOfKey(input);
    if (stroke) this.strike(stroke, down);
    else if (down) throw new Error(`The keyboard layout has no ${input} key.`);
    if (stroke && down) this.strokesDown.set(input, stroke);
    else this.strokesDown.delete(input);
  }

  scroll(dx: number, dy: number): void {
    this.turnWheel(dx < 0 ? WHEEL.left : WHEEL.right, Math.abs(dx));
    this.turnWheel(dy < 0 ? WHEEL.up : WHEEL.down, Math.abs(dy));
  }

  type(character: string): void {
    const layout = this.devices.layout();
    const own = layout.strokeOfCharacter(character);
    const stroke =
      own && !this.spareKeys.isSpare(own.code) ? own : this.spareKeys.strokeOf(character, layout);
    this.strike(stroke, true);
    this.strike(stroke, false);
  }

  flush(): void {
    this.connection.sync();
  }

  override flushAhead(): void {
    this.connection.syncBehind();
  }

  override warmUp(): void {
    this.connection.sync();
  }

  override close(): void {
    this.spareKeys.unbindAll();
    this.connection.sync();
    this.connection.close();
  }

  private fake(type: number, detail: number, position = 0): void {
    this.words[0] = type | (detail << 8);
    this.words[2] = type === EVENT.motion ? this.connection.root : 0;
    this.words[5] = position;
    this.connection.send(this.xtest, FAKE_INPUT, this.words);
  }

  private turnWheel(logical: number, notches: number): void {
    for (let notch = 0; notch < notches; notch++) {
      this.fake(EVENT.buttonDown, this.devices.physicalButton(logical));
      this.fake(EVENT.buttonUp, this.devices.physicalButton(logical));
    }
  }

  private strike(stroke: Stroke, down: boolean): void {
    const codes = this.devices.layout().codesOf(stroke);
    for (const code of down ? codes : codes.reverse()) this.fake(down ? EVENT.keyDown : EVENT.keyUp, code);
  }
}
