import type { Button } from '../../profile/inputs';
import type { Point } from '../../profile/points';
import { lazy, type Pointer } from '../native-library';
import { openFramework } from './frameworks';

export const EVENT = {
  leftDown: 1,
  leftUp: 2,
  rightDown: 3,
  rightUp: 4,
  moved: 5,
  leftDragged: 6,
  rightDragged: 7,
  keyDown: 10,
  keyUp: 11,
  flagsChanged: 12,
  wheel: 22,
  otherDown: 25,
  otherUp: 26,
  otherDragged: 27,
  tapTimedOut: 0xffff_fffe,
  tapTurnedOff: 0xffff_ffff,
} as const;

export const FIELD = {
  eventNumber: 0,
  clickState: 1,
  button: 3,
  deltaX: 4,
  deltaY: 5,
  isRepeat: 8,
  keyCode: 9,
  linesUp: 11,
  linesLeft: 12,
  userData: 42,
} as const;

/** Whose keys and buttons a question is about. */
export const STATE = { private: -1, session: 0, hardware: 1 } as const;

/** Quartz Event Services, which any thread may call. Buttons are numbered as in BUTTONS. */
interface CoreGraphics {
  createSource(state: number): Pointer | null;
  setSuppression(source: Pointer | null, seconds: number): void;
  createEvent(source: null): Pointer | null;
  createMouseEvent(source: Pointer | null, type: number, place: Point, button: number): Pointer | null;
  createKeyEvent(source: Pointer | null, code: number, down: boolean): Pointer | null;
  createWheelEvent(
    source: Pointer | null,
    unit: number,
    axes: 2,
    up: number,
    left: number,
    none: 0,
  ): Pointer | null;
  setText(event: Pointer, length: number, text: Buffer): void;
  field(event: Pointer, field: number): number | bigint;
  setField(event: Pointer, field: number, value: number): void;
  flags(event: Pointer): number;
  setFlags(event: Pointer, flags: number): void;
  location(event: Pointer): Point;
  setLocation(event: Pointer, place: Point): void;
  setType(event: Pointer, type: number): void;
  countOf(state: number, type: number): number;
  post(where: number, event: Pointer): void;
  isKeyDown(state: number, code: number): boolean;
  isButtonDown(state: number, button: number): boolean;
  flagsOf(state: number): number;
  createTap(
    where: number,
    place: 0,
    options: number,
    mask: number,
    callback: Pointer,
    data: null,
  ): Pointer | null;
  enableTap(tap: Pointer, isOn: boolean): void;
  isTapEnabled(tap: Pointer): boolean;
}

export const coreGraphics = lazy((): CoreGraphics => {
  const declare = openFramework('CoreGraphics');
  // All flags lie in the low half, and a number is easier to mask than a bigint.
  const lowHalf = <Argument>(prototype: string): ((argument: Argument) => number) => {
    const call = declare<(argument: Argument) => number | bigint>(prototype);
    return (argument) => Number(BigInt.asUintN(32, BigInt(call(argument))));
  };
  return {
    createSource: declare('void *CGEventSourceCreate(int32_t)'),
    setSuppression: declare('void CGEventSourceSetLocalEventsSuppressionInterval(void *, double)'),
    createEvent: declare('void *CGEventCreate(void *)'),
    createMouseEvent: declare('void *CGEventCreateMouseEvent(void *, uint32_t, CGPoint, uint32_t)'),
    createKeyEvent: declare('void *CGEventCreateKeyboardEvent(void *, uint16_t, bool)'),
    // Not the variadic form, whose arguments Apple silicon passes differently.
    createWheelEvent: declare(
      'void *CGEventCreateScrollWheelEvent2(void *, uint32_t, uint32_t, int32_t, int32_t, int32_t)',
    ),
    setText: declare('void CGEventKeyboardSetUnicodeString(void *, unsigned long, void *)'),
    field: declare('int64_t CGEventGetIntegerValueField(void *, uint32_t)'),
    setField: declare('void CGEventSetIntegerValueField(void *, uint32_t, int64_t)'),
    flags: lowHalf('uint64_t CGEventGetFlags(void *)'),
    setFlags: declare('void CGEventSetFlags(void *, uint64_t)'),
    location: declare('CGPoint CGEventGetLocation(void *)'),
    setLocation: declare('void CGEventSetLocation(void *, CGPoint)'),
    setType: declare('void CGEventSetType(void *, uint32_t)'),
    countOf: declare('uint32_t CGEventSourceCounterForEventType(int32_t, uint32_t)'),
    post: declare('void CGEventPost(uint32_t, void *)'),
    isKeyDown: declare('bool CGEventSourceKeyState(int32_t, uint16_t)'),
    isButtonDown: declare('bool CGEventSourceButtonState(int32_t, uint32_t)'),
    flagsOf: lowHalf('uint64_t CGEventSourceFlagsState(int32_t)'),
    createTap: declare('void *CGEventTapCreate(uint32_t, uint32_t, uint32_t, uint64_t, void *, void *)'),
    enableTap: declare('void CGEventTapEnable(void *, bool)'),
    isTapEnabled: declare('bool CGEventTapIsEnabled(void *)'),
  };
});

export function typesOf(button: Button): Record<'down' | 'up' | 'dragged', number> {
  const kind = button === 'left' || button === 'right' ? button : 'other';
  return { down: EVENT[`${kind}Down`], up: EVENT[`${kind}Up`], dragged: EVENT[`${kind}Dragged`] };
}

export function wholePoint({ x, y }: Point): Point {
  return { x: Math.floor(x), y: Math.floor(y) };
}
