import { Failure } from '../../../profile/errors';
import { isButton } from '../../../profile/inputs';
import { boundsOf } from '../../../profile/points';
import { say } from '../../../text/words';
import { lazy } from '../../native-library';
import type { Backend, OutputEvent, Relay, Sender } from '../../parts/output';
import { WaylandConnection } from '../connection';
import { EVDEV_BUTTONS } from '../evdev';
import { lackOfPointer, WAYLAND_BOUNDS, WAYLAND_LACKS } from '../limits';
import type { WaylandScreen } from '../screen';
import { WaylandView } from '../view';
import { NO_SCREENCOPY, SCREENCOPY } from './screencopy';
import { VIRTUAL_KEYBOARD, VirtualKeyboard } from './virtual-keyboard';
import { VIRTUAL_POINTER, VirtualPointer } from './virtual-pointer';

function offers(protocol: string, version?: number): boolean {
  const connection = new WaylandConnection();
  connection.close();
  return connection.offers(protocol, version);
}

export const offersVirtualPointer = (): boolean => offers(VIRTUAL_POINTER);

/** Input through the virtual devices of sway, Hyprland and their relatives. */
function connect(screen: WaylandScreen, onLost: (error: Error) => void): Sender {
  if (!offersVirtualPointer()) throw new Failure(say('wayland.compositorOffersNo'));
  const connection = new WaylandConnection();
  const pointer = new VirtualPointer(connection);
  const keyboard = lazy(() => new VirtualKeyboard(connection));
  connection.sync();
  connection.watch(onLost);

  const queue = (event: OutputEvent): void => {
    if (event.type === 'move') pointer.moveTo(event, boundsOf(screen.monitors()));
    else if (event.type === 'moveBy') pointer.moveBy(event.dx, event.dy);
    else if (event.type === 'scroll') pointer.scroll(event.dx, event.dy);
    else if (event.type === 'type') keyboard().type(event.character);
    else if (isButton(event.input)) pointer.toggle(EVDEV_BUTTONS[event.input] ?? 0, event.down);
    else keyboard().toggle(event.input, event.down);
  };
  return {
    async send(events): Promise<void> {
      try {
        screen.refresh();
        for (const event of events) queue(event);
        connection.sync();
      } catch (error) {
        connection.close();
        onLost(error as Error);
        throw error;
      }
    },
    streams: [],
    reaches: () => true,
    close: () => connection.close(),
  };
}

export const WLROOTS_BACKEND: Backend = {
  ...WAYLAND_BOUNDS,
  name: 'wlroots',
  label: 'wlroots (virtual pointer)',
  lacks: WAYLAND_LACKS,
  async openRelay(): Promise<Relay> {
    const view = new WaylandView();
    return {
      view,
      lacks: {
        pointer: lackOfPointer(),
        ...(!offers(VIRTUAL_KEYBOARD) && { keys: say('wayland.compositorOffersNoVirtual') }),
        ...(!offers(SCREENCOPY.protocol, SCREENCOPY.version) && { pixels: NO_SCREENCOPY }),
      },
      connect: async ({ onLost }) => connect(view.screen, onLost),
    };
  },
};
