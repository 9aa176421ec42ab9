import type { Button } from '../profile/inputs';

/** By a mouse event's `button`. */
export const DOM_BUTTONS: readonly Button[] = ['left', 'middle', 'right', 'back', 'forward'];
