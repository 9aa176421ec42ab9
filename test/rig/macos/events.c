// Making, posting and asking about events.

static const double LAG = 0.02;
static const int X_BUTTONS[] = {1, 3, 2, 8, 9};
static const uint64_t MODIFIERS[128] = {[0x36] = 0x100010, [0x37] = 0x100008, [0x38] = 0x20002, [0x3a] = 0x80020,
                                        [0x3b] = 0x40001, [0x3c] = 0x20004, [0x3d] = 0x80040, [0x3e] = 0x42000};
static struct { CGPoint place; double at; } moves[QUEUE];
static unsigned movesIn, movesOut;

/** From macOS 27 on, a drag or a release has to carry the number of its press. */
static bool lacksItsNumber(const Event *event) {
  int button = event->fields[BUTTON];
  return (isDrag(event->type) || isRelease(event->type)) && server->buttons[button] && event->fields[NUMBER] != server->numberOfPress[button];
}

/** The user's event has passed the taps. Only what a run could spoil is logged. */
static void arrive(const Event *event) {
  if (isDrag(event->type) && !lacksItsNumber(event))
    say("dragged %d %.0f %.0f", X_BUTTONS[event->fields[BUTTON]], event->place.x, event->place.y);
  if (event->type == KEY_DOWN && event->fields[REPEAT]) say("repeated %ld", event->fields[CODE]);
}

/** An event enters the session: it changes the state, passes the taps, and may be a Carbon hotkey. */
static void enter(const Event *event) {
  int code = event->fields[CODE], button = event->fields[BUTTON];
  pthread_mutex_lock(&lock);
  server->counts[event->type]++;
  if (isPress(event->type)) server->presses++, server->numberOfPress[button] = event->fields[NUMBER];
  if (isPress(event->type) || isRelease(event->type)) server->buttons[button] = isPress(event->type);
  if (event->type == FLAGS_CHANGED) server->flags = event->flags & 0x1e207f;
  if (isKey(event->type))
    server->keys[code] = event->type == FLAGS_CHANGED ? event->flags & MODIFIERS[code] & 0xffff && 1 : event->type == KEY_DOWN;
  if (!offerToTaps(event) && event->isUsers) arrive(event);
  matchHotkeys(event);
  pthread_mutex_unlock(&lock);
}

int32_t CGCursorIsVisible(void) { return !server->isPointerLocked; }
bool AXIsProcessTrusted(void) { return !server->isUntrusted; }
void *CGEventSourceCreate(int32_t state) { return require(state >= -1 && state <= 1, __func__), calloc(1, 8); }
void CGEventSourceSetLocalEventsSuppressionInterval(void *source, double seconds) { require(source && seconds == 0, __func__); }
// Whether Secure Input hides this is not documented, so the worse is assumed.
bool CGEventSourceKeyState(int32_t state, uint16_t code) { return !server->isSecure && server->keys[code]; }
bool CGEventSourceButtonState(int32_t state, uint32_t button) { return server->buttons[button]; }
uint64_t CGEventSourceFlagsState(int32_t state) { return server->flags | 0x20000000; }
uint32_t CGEventSourceCounterForEventType(int32_t state, uint32_t type) { return server->counts[type]; }

Event *CGEventCreate(void *source) {
  Event *event = create(sizeof *event);
  event->place = server->pointer;
  event->flags = server->flags;
  return event;
}

Event *CGEventCreateMouseEvent(void *source, uint32_t type, CGPoint place, uint32_t button) {
  Event *event = CGEventCreate(source);
  event->type = type, event->place = place;
  event->fields[BUTTON] = type >= 25 ? button : type == 3 || type == 4 || type == 7;
  return event;
}

Event *CGEventCreateKeyboardEvent(void *source, uint16_t code, bool isDown) {
  Event *event = CGEventCreate(source);
  event->type = MODIFIERS[code] ? FLAGS_CHANGED : isDown ? KEY_DOWN : KEY_UP;
  event->fields[CODE] = code;
  return event;
}

Event *CGEventCreateScrollWheelEvent2(void *source, uint32_t units, uint32_t count, int32_t wheel1, int32_t wheel2, int32_t wheel3) {
  Event *event = CGEventCreate(source);
  require(units == 1 && count == 2, __func__);
  event->type = WHEEL, event->fields[11] = wheel1, event->fields[12] = wheel2;
  return event;
}

void CGEventKeyboardSetUnicodeString(Event *event, unsigned long length, const uint16_t *text) { memcpy(event->text, text, 2 * length); }
int64_t CGEventGetIntegerValueField(Event *event, uint32_t field) { return event->fields[field]; }
void CGEventSetIntegerValueField(Event *event, uint32_t field, int64_t value) { event->fields[field] = value; }
uint64_t CGEventGetFlags(Event *event) { return event->flags; }
void CGEventSetFlags(Event *event, uint64_t flags) { event->flags = flags; }
CGPoint CGEventGetLocation(Event *event) { return event->place; }
void CGEventSetLocation(Event *event, CGPoint place) { event->place = place; }
void CGEventSetType(Event *event, uint32_t type) { event->type = type; }

/** After its place, a mouse event's line has "click count/flags". A key's has its flags and its text. */
void CGEventPost(uint32_t location, Event *event) {
  if (server->isUntrusted) return;
  if (lacksItsNumber(event)) return say("ignored %d", X_BUTTONS[event->fields[BUTTON]]);
  uint32_t type = event->type;
  long flags = event->flags & 0xbe0000;
  enter(event);
  if (type == WHEEL) return say("wheel %ld,%ld %.0f %.0f", event->fields[12], event->fields[11], event->place.x, event->place.y);
  if (isKey(type))
    return say("%s %ld %ld 0 %x,%x", server->keys[event->fields[CODE]] ? "keydown" : "keyup", event->fields[CODE], flags,
               event->text[0], event->text[1]);
  if (type == MOVED && server->isPointerLocked) say("turned 0 %ld %ld", event->fields[DELTA_X], event->fields[DELTA_Y]);
  say("%s %d %.0f %.0f %ld/%lx", isPress(type) ? "down" : isRelease(type) ? "up" : type == MOVED ? "moved" : "dragged",
      X_BUTTONS[event->fields[BUTTON]], event->place.x, event->place.y, event->fields[CLICK_STATE], flags);
  pthread_mutex_lock(&lock);
  // Every mouse event puts the pointer at its own place.
  if ((int)event->place.x != (int)server->pointer.x || (int)event->place.y != (int)server->pointer.y || movesOut < movesIn)
    moves[movesIn % QUEUE].place = event->place, moves[movesIn++ % QUEUE].at = now() + LAG;
  pthread_mutex_unlock(&lock);
}
