// Objective-C's runtime, and libSystem.

typedef struct { int retains; bool keepsAwake; } Activity;
static __thread Activity *autoreleased;
static __thread int pools;

const char *objc_getClass(const char *name) { return !strcmp(name, "NSWindow") ? "NSWindow" : !strcmp(name, "NSProcessInfo") ? "NSProcessInfo" : NULL; }
const char *sel_registerName(const char *name) { return strdup(name); }
Activity *objc_retain(Activity *activity) { return activity->retains++, activity; }
void objc_release(Activity *activity) { require(activity->retains-- > 0, "an object is released twice"); }
void *objc_autoreleasePoolPush(void) { return pools++, &pools; }

void objc_autoreleasePoolPop(void *pool) {
  require(pool == &pools && pools-- > 0, __func__);
  if (autoreleased) objc_release(autoreleased);
  autoreleased = NULL;
}

/** Whole numbers and floating ones travel in separate registers, so one signature takes each message that is sent. */
intptr_t objc_msgSend(const char *receiver, const char *selector, CGPoint point, intptr_t first, Value *second) {
  const uint64_t KEEPS_AWAKE = 1 << 20, KEEPS_DISPLAY_ON = 1ULL << 40, USER_INITIATED = 0xffffff, LATENCY_CRITICAL = 0xff00000000;
  char message[100];
  snprintf(message, sizeof message, "%s %s", receiver, selector);
  // A window's number tells the place that was asked about.
  if (!strcmp(message, "NSWindow windowNumberAtPoint:belowWindowWithWindowNumber:")) return ON_MAIN_THREAD, 1000 * point.x + point.y;
  if (!strcmp(message, "NSProcessInfo processInfo")) return (intptr_t)"process";
  if (!strcmp(message, "process beginActivityWithOptions:reason:")) {
    bool keepsAwake = first == (KEEPS_AWAKE | KEEPS_DISPLAY_ON);
    require(pools > 0 && ofKind(second, STRING) && (keepsAwake || first == (USER_INITIATED & ~KEEPS_AWAKE | LATENCY_CRITICAL)), selector);
    say(keepsAwake ? "sleep off" : "nap off");
    autoreleased = calloc(1, sizeof(Activity));
    return autoreleased->keepsAwake = keepsAwake, (intptr_t)objc_retain(autoreleased);
  }
  require(!strcmp(message, "process endActivity:"), message);
  require(((Activity *)first)->retains > 0, "an activity is ended after it was freed");
  return say(((Activity *)first)->keepsAwake ? "sleep on" : "nap on"), 0;
}

/** The screen is locked while the file "mac-locked" exists. */
Value *CGSessionCopyCurrentDictionary(void) {
  static Value name = {STRING, "CGSSessionScreenIsLocked"}, locked = {BOOLEAN, .number = 1, .key = &name};
  Value *session = create(sizeof *session);
  return session->kind = DICTIONARY, session->items = &locked, session->count = !access("mac-locked", F_OK), session;
}

int pthread_set_qos_class_self_np(uint32_t class, int priority) { return say("quality %x", class), 0; }
