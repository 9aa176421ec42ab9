import { setTimeout as delay } from 'node:timers/promises';
import { Failure } from '../../../profile/errors';
import { formatPoint, type Point } from '../../../profile/points';
import { say } from '../../../text/words';
import { now } from '../../clock';
import type { Pointer } from '../../native-library';
import { whenReadable } from '../../readable';
import { WaylandConnection } from '../connection';
import { INTO_PIXEL } from '../evdev';
import { type Channel, type DeviceAction, REVOKED } from './channel';
import { CAPABILITY, EI_EVENT, ERRORS_ONLY, libei } from './libei';

const PER_NOTCH = 120;
/** The compositor makes its devices after we connect, and anew when the monitors or the layout change. */
const DEVICE_WAIT = { mostMs: 2000, pollMs: 2 } as const;

/** Input through libei, on the socket to the compositor that the portal has handed us. */
export class EiChannel implements Channel {
  readonly placesUnshared = true;
  private readonly api = libei();
  /** Its round trip shows that the compositor has read our input, since one thread serves both sockets. libei has its own only from 1.4 on. */
  private readonly compositor = new WaylandConnection();
  private readonly context = this.api.newSender(null);
  /** Those that take input now, each with its capabilities as bits. */
  private readonly devices = new Map<Pointer, number>();
  private readonly stopWatching: () => void;
  /** By button: a release must come from the device that pressed it. */
  private readonly pressers = new Map<number, Pointer>();
  /** The device whose move has yet to be ended by a frame. A button in the same frame gets there with it, whatever the user's hand does. */
  private moved: Pointer | undefined;
  private resumptions = 0;
  private isClosed = false;

  private constructor(
    file: number,
    private readonly onLost: () => void,
  ) {
    const { api, context } = this;
    api.setName(context, 'Staccato');
    api.setLogLevel(context, ERRORS_ONLY);
    api.connect(context, file);
    this.stopWatching = whenReadable(api.descriptorOf(context), () => this.catchUp());
    this.compositor.watch(onLost);
  }

  /** Resolves once it can click. */
  static async open(file: number, onLost: () => void): Promise<EiChannel> {
    const channel = new EiChannel(file, onLost);
    await channel.awaitDevice({ type: 'button', code: 0, down: false }).catch((error: unknown) => {
      channel.close();
      throw error;
    });
    return channel;
  }

  perform(action: DeviceAction): Promise<void> | undefined {
    const device = this.deviceFor(action);
    if (!device) return this.awaitDevice(action).then(() => this.perform(action));
    const { api } = this;
    if (action.type !== 'button' || device !== this.moved) this.endMove();
    if (action.type === 'move') api.move(device, action.x + INTO_PIXEL, action.y + INTO_PIXEL);
    else if ('code' in action) api[action.type](device, action.code, action.down);
    else if (action.type === 'moveBy') api.moveBy(device, action.dx, action.dy);
    else api.scroll(device, action.dx * PER_NOTCH, action.dy * PER_NOTCH);
    if (action.type === 'button' && action.down) this.pressers.set(action.code, device);
    else if (action.type === 'button') this.pressers.delete(action.code);
    this.moved = action.type === 'move' ? device : undefined;
    if (!this.moved) api.endFrame(device, api.nowUs(this.context));
    return undefined;
  }

  async confirm(): Promise<void> {
    this.endMove();
    await this.compositor.confirm().catch((error: unknown) => {
      this.onLost();
      throw error;
    });
    // libei drops input in silence once the desktop has hung up.
    if (this.isClosed) throw new Failure(REVOKED);
  }

  close(): void {
    if (this.isClosed) return;
    this.isClosed = true;
    this.stopWatching();
    for (const device of this.devices.keys()) this.forget(device);
    this.api.free(this.context);
    // A confirmation that is on its way must still be read.
    const closeCompositor = (): void => this.compositor.close();
    this.compositor.confirm().then(closeCompositor, closeCompositor);
  }

  private endMove(): void {
    if (this.moved) this.api.endFrame(this.moved, this.api.nowUs(this.context));
    this.moved = undefined;
  }

  private deviceFor(action: DeviceAction): Pointer | undefined {
    if (action.type !== 'button') return this.deviceWith(CAPABILITY[action.type], action);
    const presser = this.pressers.get(action.code);
    if (presser && this.devices.has(presser)) return presser;
    return (
      this.moved ??
      this.deviceWith(CAPABILITY.button | CAPABILITY.move, action) ??
      this.deviceWith(CAPABILITY.button, action)
    );
  }

  private deviceWith(needed: number, action: DeviceAction): Pointer | undefined {
    for (const [device, capabilities] of this.devices)
      if ((capabilities & needed) === needed && (action.type !== 'move' || this.covers(device, action)))
        return device;
    return undefined;
  }

  private covers(device: Pointer, { x, y }: Point): boolean {
    for (let index = 0; ; index++) {
      const region = this.api.regionOf(device, index);
      if (!region) return false;
      if (this.api.contains(region, x, y)) return true;
    }
  }

  private async awaitDevice(action: DeviceAction): Promise<void> {
    for (const giveUpAt = now() + DEVICE_WAIT.mostMs; !this.deviceFor(action); this.catchUp()) {
      if (this.isClosed) throw new Failure(REVOKED);
      if (now() > giveUpAt) {
        const what =
          action.type === 'move'
            ? say('wayland.desktopNotLet', { point: formatPoint(action) })
            : say('wayland.desktopNotLetUse', { isKey: action.type === 'key' });
        throw new Failure(what);
      }
      await delay(DEVICE_WAIT.pollMs);
    }
  }

  private catchUp(): void {
    const { api, context } = this;
    if (this.isClosed) return;
    api.dispatch(context);
    for (let event = api.nextEvent(context); event; event = api.nextEvent(context)) {
      const type = api.typeOf(event);
      if (type === EI_EVENT.seatAdded)
        api.bind(
          api.seatOf(event),
          ...[...Object.values(CAPABILITY), 0].flatMap((each) => ['uintptr_t', each]),
        );
      else if (type === EI_EVENT.resumed) this.adopt(api.deviceOf(event));
      else if (type === EI_EVENT.paused || type === EI_EVENT.removed) this.forget(api.deviceOf(event));
      api.freeEvent(event);
      if (type !== EI_EVENT.disconnected) continue;
      this.close();
      this.onLost();
      return;
    }
  }

  private adopt(device: Pointer): void {
    const { api } = this;
    const capabilities = Object.values(CAPABILITY).filter((each) => api.has(device, each));
    if (!this.devices.has(device)) api.keepDevice(device);
    this.devices.set(
      device,
      capabilities.reduce((bits: number, each) => bits | each, 0),
    );
    api.startEmulating(device, ++this.resumptions);
  }

  private forget(device: Pointer): void {
    if (device === this.moved) this.moved = undefined;
    if (this.devices.delete(device)) this.api.freeDevice(device);
  }
}
