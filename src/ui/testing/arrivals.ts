import type { Arrival } from '../../app/self-test/target';
import { useWindowEvent } from '../bridge';
import { DOM_BUTTONS } from '../dom-buttons';

/** Hears every press and release on the page. A click does nothing else: no menu, no paste, no change of focus. */
export function useArrivals(receive: (arrival: Arrival, event: UIEvent) => void): void {
  const onMouse =
    (kind: Arrival['kind']) =>
    (event: MouseEvent): void => {
      if (event.target instanceof HTMLButtonElement) return;
      event.preventDefault();
      const input = DOM_BUTTONS[event.button] ?? `button ${event.button}`;
      receive({ kind, input, time: event.timeStamp, x: event.clientX, y: event.clientY }, event);
    };
  // By the key's place, which is the same for its press and its release.
  const onKey =
    (kind: Arrival['kind']) =>
    (event: KeyboardEvent): void => {
      if (!event.repeat)
        receive(
          { kind, input: event.code || `key ${event.keyCode}`, time: event.timeStamp, x: 0, y: 0 },
          event,
        );
    };
  useWindowEvent('mousedown', onMouse('down'));
  useWindowEvent('mouseup', onMouse('up'));
  useWindowEvent('dblclick', onMouse('double'));
  useWindowEvent('contextmenu', (event) => event.preventDefault());
  useWindowEvent('keydown', onKey('down'));
  useWindowEvent('keyup', onKey('up'));
}
