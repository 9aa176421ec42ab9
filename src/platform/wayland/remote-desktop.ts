import { characterOfKey } from '../../profile/inputs';
import { KEYSYMS, keysymOfCharacter } from '../../profile/key-codes';
import type { Options } from '../linux/dbus';
import type { Verdict } from '../parts/missing';
import type { Backend, ConsentStore, OutputEvent, Sender } from '../parts/output';
import { AXIS, EVDEV_BUTTONS } from './evdev';
import { WAYLAND_BOUNDS, WAYLAND_LACKS } from './limits';
import { Portal, PortalRefused } from './portal';

const DEVICES = { keyboard: 1, pointer: 2 } as const;
const REMEMBER_UNTIL_REVOKED = 2;

const NO_PORTAL =
  "This Wayland desktop has no RemoteDesktop portal; install xdg-desktop-portal and your desktop's back end for it (xdg-desktop-portal-gnome or -kde).";
const REFUSED = 'The desktop refused remote control; start again and allow it in the dialog that appears.';
const REVOKED = "The desktop ended Staccato's remote control; start again to be asked anew.";

type Call = [member: string, signature: string, ...values: number[]];

function callsFor(event: OutputEvent): Call[] {
  const key = (keysym: number, down: boolean): Call => ['NotifyKeyboardKeysym', 'iu', keysym, Number(down)];
  const wheel = (axis: number, notches: number): Call[] =>
    notches ? [['NotifyPointerAxisDiscrete', 'ui', axis, notches]] : [];
  if (event.type === 'scroll')
    return [...wheel(AXIS.horizontal, event.dx), ...wheel(AXIS.vertical, event.dy)];
  if (event.type === 'type')
    return [true, false].map((down) => key(keysymOfCharacter(event.character), down));
  const button = EVDEV_BUTTONS[event.input];
  if (button) return [['NotifyPointerButton', 'iu', button, Number(event.down)]];
  return [key(KEYSYMS[event.input] ?? keysymOfCharacter(characterOfKey(event.input) ?? ''), event.down)];
}

async function askConsent(portal: Portal, consent: ConsentStore, onClosed: () => void): Promise<string> {
  const session = await portal.createSession(onClosed);
  const options: Options = { types: ['u', DEVICES.keyboard | DEVICES.pointer] };
  if (portal.version >= 2) {
    options.persist_mode = ['u', REMEMBER_UNTIL_REVOKED];
    const token = consent.read();
    // The portal rejects the whole call over a malformed token.
    if (/^[\da-f-]{36}$/i.test(token)) options.restore_token = ['s', token];
  }
  await portal.request('SelectDevices', 'o', [session], options);
  const granted = await portal.request('Start', 'os', [session, '']);
  if (!(Number(granted.devices) & DEVICES.pointer)) throw new PortalRefused();
  // A token works once, so each start stores the next.
  if (typeof granted.restore_token === 'string') consent.write(granted.restore_token);
  return session;
}

/** Input through the RemoteDesktop portal of GNOME and KDE. One batch is all that is ever in flight. */
async function connect(onLost: (error: Error) => void, consent: ConsentStore): Promise<Sender> {
  const portal = await Portal.open('RemoteDesktop');
  if (!portal) throw new Error(NO_PORTAL);
  let isOpen = false;
  const close = (): void => {
    isOpen = false;
    portal.bus.close();
  };
  const lose = (): void => {
    if (!isOpen) return;
    close();
    onLost(new Error(REVOKED));
  };
  const session = await askConsent(portal, consent, lose).catch((error: unknown) => {
    close();
    throw error instanceof PortalRefused ? new Error(REFUSED) : error;
  });
  isOpen = true;

  const call = ([member, signature, ...values]: Call): Promise<unknown> =>
    portal.bus.call(portal.address, member, `oa{sv}${signature}`, [session, [], ...values]);
  return {
    async send(events): Promise<void> {
      try {
        // One at a time: the portal handles each call in a thread of its own, and could reorder two.
        for (const each of events.flatMap(callsFor)) await call(each);
      } catch {
        lose();
        throw new Error(REVOKED);
      }
    },
    close,
  };
}

async function examinePermission(): Promise<Verdict> {
  const version = await Portal.versionOf('RemoteDesktop');
  if (version === undefined) return { level: 'problem', text: NO_PORTAL };
  const when = version >= 2 ? 'once' : 'each time Staccato is launched';
  return { level: 'ok', text: `The desktop asks for your consent to remote control, ${when}.` };
}

export const PORTAL_BACKEND: Backend = {
  ...WAYLAND_BOUNDS,
  name: 'portal',
  label: 'portal (RemoteDesktop)',
  lacks: WAYLAND_LACKS,
  connect,
  examinePermission,
};
