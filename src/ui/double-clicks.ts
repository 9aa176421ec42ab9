import { useRef } from 'preact/hooks';
import { useWindowEvent } from './bridge';

const controlOf = ({ target }: Event): Element | null =>
  target instanceof Element ? target.closest('button, select, input, label, summary') : null;

/** The first click of a double click may put another control under the pointer, such as Start. The second was not meant for that. */
export function useDoubleClickGuard(): void {
  const first = useRef<Element | null>(null);
  const guard = (event: MouseEvent): void => {
    if (event.detail <= 1) first.current = controlOf(event);
    else if (first.current?.isConnected === false) {
      event.preventDefault();
      event.stopPropagation();
    }
  };
  useWindowEvent('mousedown', guard);
  useWindowEvent('click', guard);
}
