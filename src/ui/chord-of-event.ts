import { BUTTON_INPUTS, findInput, modifierOf } from '../profile/inputs';
import { DOM_BUTTONS } from './dom-buttons';

type Modifiers = Pick<KeyboardEvent, 'ctrlKey' | 'altKey' | 'shiftKey' | 'metaKey'>;

function withModifiers(input: string, { ctrlKey, altKey, shiftKey, metaKey }: Modifiers): string {
  const held = Object.entries({ Ctrl: ctrlKey, Alt: altKey, Shift: shiftKey, Meta: metaKey }).filter(
    ([, isDown]) => isDown,
  );
  return [...held.map(([name]) => name).filter((name) => name !== modifierOf(input)), input].join('+');
}

/** A character key is named by what it types, which follows the layout; any other by its place. */
export function chordOfKey(event: Modifiers & Pick<KeyboardEvent, 'key' | 'code'>): string | undefined {
  const isPlaced =
    /^(Numpad|F\d|Space)/.test(event.code) ||
    (modifierOf(findInput(event.key) ?? '') && event.code.endsWith('Right'));
  const shiftedDigit = event.shiftKey ? /^Digit(\d)$/.exec(event.code)?.[1] : undefined;
  const input = shiftedDigit ?? findInput(isPlaced ? event.code : event.key);
  return input && withModifiers(input, event);
}

export function chordOfButton(event: Modifiers & Pick<MouseEvent, 'button'>): string | undefined {
  const button = DOM_BUTTONS[event.button];
  return button && withModifiers(BUTTON_INPUTS[button], event);
}
