import { lazy, openLibrary, type Pointer } from '../../native-library';

/** From `ei_device_capability`. */
export const CAPABILITY = { moveBy: 1, move: 2, key: 4, scroll: 16, button: 32 } as const;
/** From `ei_event_type`. */
export const EI_EVENT = { disconnected: 2, seatAdded: 3, removed: 6, paused: 7, resumed: 8 } as const;
export const ERRORS_ONLY = 40;

interface Api {
  newSender(data: null): Pointer;
  setName(context: Pointer, name: string): void;
  setLogLevel(context: Pointer, level: number): void;
  /** The context owns the descriptor from then on. */
  connect(context: Pointer, file: number): number;
  descriptorOf(context: Pointer): number;
  dispatch(context: Pointer): void;
  nowUs(context: Pointer): number | bigint;
  free(context: Pointer): void;
  nextEvent(context: Pointer): Pointer | null;
  typeOf(event: Pointer): number;
  seatOf(event: Pointer): Pointer;
  deviceOf(event: Pointer): Pointer;
  freeEvent(event: Pointer): void;
  /** Its arguments are variadic, so each is given as its type and its value, and a zero ends them. */
  bind(seat: Pointer, ...capabilities: (string | number)[]): void;
  keepDevice(device: Pointer): void;
  freeDevice(device: Pointer): void;
  has(device: Pointer, capability: number): boolean;
  regionOf(device: Pointer, index: number): Pointer | null;
  contains(region: Pointer, x: number, y: number): boolean;
  startEmulating(device: Pointer, sequence: number): void;
  move(device: Pointer, x: number, y: number): void;
  moveBy(device: Pointer, dx: number, dy: number): void;
  scroll(device: Pointer, dx: number, dy: number): void;
  button(device: Pointer, code: number, down: boolean): void;
  key(device: Pointer, code: number, down: boolean): void;
  endFrame(device: Pointer, timeUs: number | bigint): void;
}

/** Only what libei 1.0 has. */
export const libei = lazy((): Api => {
  const declare = openLibrary('libei.so.1');
  return {
    newSender: declare('void *ei_new_sender(void *)'),
    setName: declare('void ei_configure_name(void *, const char *)'),
    setLogLevel: declare('void ei_log_set_priority(void *, int)'),
    connect: declare('int ei_setup_backend_fd(void *, int)'),
    descriptorOf: declare('int ei_get_fd(void *)'),
    dispatch: declare('void ei_dispatch(void *)'),
    nowUs: declare('uint64_t ei_now(void *)'),
    free: declare('void *ei_unref(void *)'),
    nextEvent: declare('void *ei_get_event(void *)'),
    typeOf: declare('int ei_event_get_type(void *)'),
    seatOf: declare('void *ei_event_get_seat(void *)'),
    deviceOf: declare('void *ei_event_get_device(void *)'),
    freeEvent: declare('void *ei_event_unref(void *)'),
    bind: declare('void ei_seat_bind_capabilities(void *, ...)'),
    keepDevice: declare('void *ei_device_ref(void *)'),
    freeDevice: declare('void *ei_device_unref(void *)'),
    has: declare('bool ei_device_has_capability(void *, int)'),
    regionOf: declare('void *ei_device_get_region(void *, size_t)'),
    contains: declare('bool ei_region_contains(void *, double, double)'),
    startEmulating: declare('void ei_device_start_emulating(void *, uint32_t)'),
    move: declare('void ei_device_pointer_motion_absolute(void *, double, double)'),
    moveBy: declare('void ei_device_pointer_motion(void *, double, double)'),
    scroll: declare('void ei_device_scroll_discrete(void *, int32_t, int32_t)'),
    button: declare('void ei_device_button_button(void *, uint32_t, bool)'),
    key: declare('void ei_device_keyboard_key(void *, uint32_t, bool)'),
    endFrame: declare('void ei_device_frame(void *, uint64_t)'),
  };
});

export function hasLibei(): boolean {
  try {
    libei();
    return true;
  } catch {
    return false;
  }
}
