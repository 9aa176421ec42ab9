import { BUTTON_INPUTS } from '../../profile/inputs';

/** The kernel's button codes, which both Wayland back ends speak. */
export const EVDEV_BUTTONS: Readonly<Record<string, number>> = {
  [BUTTON_INPUTS.left]: 272,
  [BUTTON_INPUTS.right]: 273,
  [BUTTON_INPUTS.middle]: 274,
  [BUTTON_INPUTS.back]: 275,
  [BUTTON_INPUTS.forward]: 276,
};

/** Every layout has this key, but no keyboard does and no program uses it. See `shortcuts/hearing-check.ts`. */
export const TEST_KEY = { name: 'XF86Xfer', code: 147 } as const;

/** A place this far into its pixel survives the compositor's rounding. */
export const INTO_PIXEL = 0.25;

export const AXIS = { vertical: 0, horizontal: 1 } as const;

/** What a wheel's notch scrolls, in surface units. */
export const NOTCH = 15;

/** XKB numbers keys this much higher than the kernel. */
export const XKB_OFFSET = 8;
