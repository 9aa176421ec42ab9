// Event taps, and the run loop that serves them.

typedef Event *(*TapCallback)(void *proxy, uint32_t type, Event *event, void *data);
enum { TAPS = 4, TAP_TIMED_OUT = 0xfffffffe };

static struct Tap { uint64_t mask; TapCallback callback; bool exists, isOn, onlyListens; } taps[TAPS];
static struct { Event event; unsigned forTaps; } tapQueue[QUEUE];
static unsigned tapIn, tapOut;
static _Atomic bool isSignalled, isWoken;

static void arrive(const Event *event);

/** Returns whether any tap wants the event. */
static bool offerToTaps(const Event *event) {
  unsigned forTaps = 0;
  if (server->isSecure && (event->type == KEY_DOWN || event->type == KEY_UP)) return false;
  for (int index = 0; index < TAPS; index++)
    forTaps |= (event->type == TAP_TIMED_OUT ? taps[index].exists : taps[index].isOn && taps[index].mask >> event->type & 1) << index;
  if (forTaps) tapQueue[tapIn % QUEUE].event = *event, tapQueue[tapIn++ % QUEUE].forTaps = forTaps;
  return forTaps;
}

static void passThroughTaps(Event *event, unsigned forTaps) {
  for (int index = TAPS - 1; index >= 0; index--) {
    if (!(forTaps >> index & 1) || !taps[index].exists) continue;
    Event copy = *event, *passed = taps[index].callback(NULL, event->type, &copy, NULL);
    bool isSame = passed == &copy && !memcmp(&copy, event, sizeof copy);
    require(isSame || !taps[index].onlyListens, "a listening tap changes an event");
    require(isSame || event->isUsers, "a tap changes a posted event");
    if (!passed) return say("swallowed %ld", event->fields[CODE]);
    *event = copy;
  }
  if (event->isUsers) arrive(event);
}

struct Tap **CGEventTapCreate(uint32_t location, uint32_t place, uint32_t options, uint64_t mask, TapCallback callback, void *data) {
  if (location == 0 || server->isUntrusted) return NULL;
  struct Tap *tap = taps, **port = create(sizeof *port);
  while (tap->exists) require(++tap < taps + TAPS, "taps are not removed");
  *tap = (struct Tap){mask, callback, true, !(options == 1 && server->mayNotListen), options == 1};
  if (!tap->onlyListens) say("filter on");
  return *port = tap, port;
}
void CGEventTapEnable(struct Tap **port, bool isOn) { (*port)->isOn = isOn, say("tap on"); }
bool CGEventTapIsEnabled(struct Tap **port) { return (*port)->isOn; }

void CFMachPortInvalidate(struct Tap **port) {
  if (!(*port)->onlyListens) say("filter off");
  **port = (struct Tap){0};
}

void *CFRunLoopGetCurrent(void) { return taps; }
void *CFRunLoopSourceCreate(void *allocator, long order, long *context) { return require(context[0] == 0, __func__), create(8); }
void *CFMachPortCreateRunLoopSource(void *allocator, void *port, long order) { return create(8); }
void CFRunLoopAddSource(void *loop, void *source, void *mode) { require(loop && source && mode, __func__); }
void CFRunLoopSourceSignal(void *source) { isSignalled = true; }
void CFRunLoopWakeUp(void *loop) { isWoken = true; }

int32_t CFRunLoopRunInMode(void *mode, double seconds, unsigned char returnsAfterOne) {
  enum { TIMED_OUT = 3, HANDLED_SOURCE };
  // A signal alone is seen only on entry.
  isWoken = true;
  for (double end = now() + seconds; now() < end; usleep(500)) {
    if (__atomic_exchange_n(&isWoken, false, __ATOMIC_SEQ_CST) && __atomic_exchange_n(&isSignalled, false, __ATOMIC_SEQ_CST))
      return HANDLED_SOURCE;
    pthread_mutex_lock(&lock);
    typeof(*tapQueue) next = tapOut < tapIn ? tapQueue[tapOut++ % QUEUE] : (typeof(*tapQueue)){0};
    pthread_mutex_unlock(&lock);
    if (next.forTaps) return passThroughTaps(&next.event, next.forTaps), HANDLED_SOURCE;
  }
  return TIMED_OUT;
}
