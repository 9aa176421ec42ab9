import { BUTTONS } from '../../profile/inputs';
import { buttonOfCode } from '../parts/trigger-source';
import { coreGraphics } from './core-graphics';
import { nameOfKey } from './layout';
import { isModifierDown, MODIFIER_FLAGS } from './modifiers';

/** `state` is one of STATE. */
export function isDown(state: number, code: number): boolean {
  const [api, button, name = ''] = [coreGraphics(), buttonOfCode(code), nameOfKey(code)];
  if (button) return api.isButtonDown(state, BUTTONS.indexOf(button));
  return name in MODIFIER_FLAGS ? isModifierDown(name, api.flagsOf(state)) : api.isKeyDown(state, code);
}
