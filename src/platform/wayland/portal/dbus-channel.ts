import { readFileSync } from 'node:fs';
import { Failure } from '../../../profile/errors';
import { isInside, type Point } from '../../../profile/points';
import type { Bus } from '../../linux/dbus';
import { isDesktop } from '../desktops';
import { AXIS, INTO_PIXEL, NOTCH } from '../evdev';
import type { WaylandScreen } from '../screen';
import { type Channel, type DeviceAction, REVOKED } from './channel';
import { type Grant, unsharedError } from './consent';
import type { Portal } from './portal';

type Call = [member: string, signature: string, ...values: number[]];

/** KDE passes the number of steps on as a distance, until the version that sends them through libei. */
async function stepsPerNotch(bus: Bus): Promise<number> {
  if (!isDesktop('kde')) return 1;
  try {
    const backEnd = await bus.processOf('org.freedesktop.impl.portal.desktop.kde');
    return readFileSync(`/proc/${backEnd}/maps`, 'utf8').includes('/libei.so') ? 1 : NOTCH;
  } catch {
    return NOTCH;
  }
}

/**
 * GNOME takes real pixels, while the portal refuses any number beyond the logical size. So on a scaled monitor the
 * pointer is put as near as is allowed, and goes the rest of the way by a relative move.
 */
function callsToMove(point: Point, { streams }: Grant, screen: WaylandScreen): Call[] {
  const stream = streams.find((each) => isInside(point, each));
  if (!stream && screen.knowsPointer) {
    const { x, y } = screen.pointer();
    return [['NotifyPointerMotion', 'dd', point.x - x, point.y - y]];
  }
  if (!stream) throw unsharedError(point);
  const monitor = isDesktop('gnome') && screen.monitors().find((each) => isInside(point, each));
  const scale = monitor ? monitor.longestPixels / Math.max(monitor.width, monitor.height) : 1;
  const wanted = { x: point.x - stream.x + INTO_PIXEL, y: point.y - stream.y + INTO_PIXEL };
  const x = Math.min(wanted.x, (stream.width - 0.5) / scale);
  const y = Math.min(wanted.y, (stream.height - 0.5) / scale);
  const rest: Call[] =
    x < wanted.x || y < wanted.y ? [['NotifyPointerMotion', 'dd', wanted.x - x, wanted.y - y]] : [];
  return [['NotifyPointerMotionAbsolute', 'udd', stream.node, x * scale, y * scale], ...rest];
}

/** Input as calls of the RemoteDesktop portal, for a desktop without libei. */
export async function openDbusChannel(
  portal: Portal,
  grant: Grant,
  screen: WaylandScreen,
  onLost: () => void,
): Promise<Channel> {
  const steps = await stepsPerNotch(portal.bus);
  const wheel = (axis: number, notches: number): Call[] =>
    notches ? [['NotifyPointerAxisDiscrete', 'ui', axis, notches * steps]] : [];
  const callsFor = (action: DeviceAction): Call[] => {
    if (action.type === 'move') return callsToMove(action, grant, screen);
    if ('code' in action) {
      const member = action.type === 'key' ? 'NotifyKeyboardKeycode' : 'NotifyPointerButton';
      return [[member, 'iu', action.code, Number(action.down)]];
    }
    if (action.type === 'moveBy') return [['NotifyPointerMotion', 'dd', action.dx, action.dy]];
    return [...wheel(AXIS.horizontal, action.dx), ...wheel(AXIS.vertical, action.dy)];
  };
  return {
    placesUnshared: false,
    async perform(action): Promise<void> {
      // One at a time: the portal handles each call in a thread of its own, and could reorder two.
      for (const [member, signature, ...values] of callsFor(action))
        await portal.bus
          .call(portal.address, member, `oa{sv}${signature}`, [grant.session, [], ...values])
          .catch(() => {
            onLost();
            throw new Failure(REVOKED);
          });
    },
    confirm: () => Promise.resolve(),
    close: () => undefined,
  };
}
