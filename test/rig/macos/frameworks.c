// Stands in for the calls that Staccato makes to macOS, with the signatures of Apple's headers, and behaves as
// they are documented or reported to: a posted move lags, Secure Input deafens taps, Carbon is for the main thread.
// Posted events go to the file "mac-log", as witness.c would log them. The file "mac-user" holds the user's actions.
#define _GNU_SOURCE
#include <fcntl.h>
#include <pthread.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <time.h>
#include <unistd.h>

typedef struct { double x, y; } CGPoint;
typedef struct { CGPoint origin; struct { double width, height; } size; } CGRect;
typedef struct { uint32_t signature, id; } EventHotKeyID;
typedef struct { uint32_t type; CGPoint place; uint64_t flags; int64_t fields[64]; uint16_t text[4]; } Event;
typedef Event *(*TapCallback)(void *proxy, uint32_t type, Event *event, void *data);
typedef int32_t (*Handler)(void *next, void *event, void *data);

enum { KEY_DOWN = 10, KEY_UP, FLAGS_CHANGED, WHEEL = 22, CLICK_STATE = 1, BUTTON = 3, DELTA_X, DELTA_Y, REPEAT = 8, CODE, QUEUE = 1024 };
static const double LAG = 0.02;
static const CGRect DISPLAYS[] = {{{0, 0}, {1440, 900}}, {{-1920, -200}, {1920, 1080}}};
static const uint64_t MODIFIERS[128] = {[0x36] = 0x100010, [0x37] = 0x100008, [0x38] = 0x20002, [0x3a] = 0x80020,
                                        [0x3b] = 0x40001, [0x3c] = 0x20004, [0x3d] = 0x80040, [0x3e] = 0x42000};

/** The window server's state, which outlives a process. test/rig/macos/stage.ts sets the switches. */
static struct {
  uint8_t isUntrusted, isSecure, mayNotSee, isRussian, mayNotListen, isHotkeyTaken, isPointerLocked, padding;
  uint8_t keys[128], buttons[32];
  CGPoint pointer;
  uint64_t flags;
} *server;

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static int logFile, objects;
static struct { uint64_t mask; TapCallback callback; bool isOn; } tap;
static Event tapQueue[QUEUE];
static struct { CGPoint place; double at; } moves[QUEUE];
static EventHotKeyID hotkeyQueue[QUEUE];
static unsigned tapIn, tapOut, movesIn, movesOut, hotkeysIn, hotkeysOut;
static struct { uint32_t code, modifiers; EventHotKeyID id; bool isOn; } hotkeys[64];
static Handler handler;
static _Atomic bool isSignalled, isWoken;

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec + time.tv_nsec / 1e9;
}

static void say(const char *format, ...) {
  char line[200];
  va_list values;
  va_start(values, format);
  int length = sprintf(line, "%.0f ", now() * 1e6);
  length += vsprintf(line + length, format, values);
  line[length++] = '\n';
  write(logFile, line, length);
}

static void require(bool isMet, const char *rule) {
  if (isMet) return;
  fprintf(stderr, "macOS would crash or misbehave: %s\n", rule);
  abort();
}
#define ON_MAIN_THREAD require(gettid() == getpid(), __func__)

static void *create(size_t size) {
  require(__atomic_add_fetch(&objects, 1, __ATOMIC_SEQ_CST) < 64, "objects are not released");
  return calloc(1, size);
}

void CFRelease(void *object) {
  require(object, "CFRelease(NULL)");
  __atomic_sub_fetch(&objects, 1, __ATOMIC_SEQ_CST);
  free(object);
}

static bool isPress(uint32_t type) { return type == 1 || type == 3 || type == 25; }
static bool isRelease(uint32_t type) { return type == 2 || type == 4 || type == 26; }
static bool isKey(uint32_t type) { return type >= KEY_DOWN && type <= FLAGS_CHANGED; }

/** An event enters the session: it changes the state, passes the tap, and may be a Carbon hotkey. */
static void enter(const Event *event) {
  int code = event->fields[CODE];
  pthread_mutex_lock(&lock);
  if (isPress(event->type) || isRelease(event->type)) server->buttons[event->fields[BUTTON]] = isPress(event->type);
  if (event->type == FLAGS_CHANGED) server->flags = event->flags & 0x1e207f;
  if (isKey(event->type))
    server->keys[code] = event->type == FLAGS_CHANGED ? event->flags & MODIFIERS[code] & 0xffff && 1 : event->type == KEY_DOWN;
  bool isHidden = server->isSecure && (event->type == KEY_DOWN || event->type == KEY_UP);
  if (tap.isOn && tap.mask >> event->type & 1 && !isHidden) tapQueue[tapIn++ % QUEUE] = *event;
  uint32_t held = (event->flags & 0x100000 ? 0x100 : 0) | (event->flags & 0x20000 ? 0x200 : 0) |
                  (event->flags & 0x80000 ? 0x800 : 0) | (event->flags & 0x40000 ? 0x1000 : 0);
  for (int index = 0; index < 64 && event->type == KEY_DOWN && !event->fields[REPEAT]; index++)
    if (hotkeys[index].isOn && hotkeys[index].code == code && hotkeys[index].modifiers == held)
      hotkeyQueue[hotkeysIn++ % QUEUE] = hotkeys[index].id;
  pthread_mutex_unlock(&lock);
}

static void *obeyUser(void *file) {
  for (char line[80], verb[16];; usleep(1000)) {
    pthread_mutex_lock(&lock);
    while (movesOut < movesIn && moves[movesOut % QUEUE].at < now()) server->pointer = moves[movesOut++ % QUEUE].place;
    pthread_mutex_unlock(&lock);
    int first = 0, second = 0;
    clearerr(file);
    if (!fgets(line, sizeof line, file) || sscanf(line, "%15s %d %d", verb, &first, &second) < 1) continue;
    bool isDown = !strcmp(verb, "press") || !strcmp(verb, "repeat") || !strcmp(verb, "down");
    Event event = {.place = server->pointer, .flags = server->flags};
    if (!strcmp(verb, "timeout")) {
      pthread_mutex_lock(&lock);
      tap.isOn = false;
      if (first) tapQueue[tapIn++ % QUEUE] = (Event){.type = 0xfffffffe};
      pthread_mutex_unlock(&lock);
      say("tap off");
      continue;
    }
    if (!strcmp(verb, "move")) event.type = 5, event.place = server->pointer = (CGPoint){first + 0.4, second + 0.4};
    // While a game has cut the pointer loose from the mouse, only the distance changes.
    else if (!strcmp(verb, "nudge")) event.type = 5, event.fields[DELTA_X] = first, event.fields[DELTA_Y] = second;
    else if (!strcmp(verb, "wheel")) event.type = WHEEL, event.fields[11] = first;
    else if (!strcmp(verb, "down") || !strcmp(verb, "up"))
      event.type = (first < 2 ? 1 + 2 * first : 25) + !isDown, event.fields[BUTTON] = first;
    else {
      event.type = MODIFIERS[first] ? FLAGS_CHANGED : isDown ? KEY_DOWN : KEY_UP;
      event.flags = isDown ? event.flags | MODIFIERS[first] : event.flags & ~MODIFIERS[first];
      event.fields[CODE] = first, event.fields[REPEAT] = !strcmp(verb, "repeat");
    }
    enter(&event);
  }
}

__attribute__((constructor)) static void begin(void) {
  server = mmap(NULL, 4096, PROT_READ | PROT_WRITE, MAP_SHARED, open("mac-state", O_RDWR), 0);
  logFile = open("mac-log", O_WRONLY | O_APPEND);
  FILE *user = fopen("mac-user", "r");
  fseek(user, 0, SEEK_END);
  pthread_t thread;
  pthread_create(&thread, NULL, obeyUser, user);
}

// ApplicationServices and CoreGraphics: events

int32_t CGCursorIsVisible(void) { return !server->isPointerLocked; }
bool AXIsProcessTrusted(void) { return !server->isUntrusted; }
void *CGEventSourceCreate(int32_t state) { return require(state >= -1 && state <= 1, __func__), calloc(1, 8); }
void CGEventSourceSetLocalEventsSuppressionInterval(void *source, double seconds) { require(source && seconds == 0, __func__); }
// Whether Secure Input hides this is not documented, so the worse is assumed.
bool CGEventSourceKeyState(int32_t state, uint16_t code) { return !server->isSecure && server->keys[code]; }
bool CGEventSourceButtonState(int32_t state, uint32_t button) { return server->buttons[button]; }
uint64_t CGEventSourceFlagsState(int32_t state) { return server->flags | 0x20000000; }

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

/** After its place, a mouse event's line has "click count/flags". A key's has its flags and its text. */
void CGEventPost(uint32_t location, Event *event) {
  if (server->isUntrusted) return;
  static const int X_BUTTONS[] = {1, 3, 2, 8, 9};
  uint32_t type = event->type;
  long flags = event->flags & 0xbe0000;
  enter(event);
  if (type == WHEEL) return say("wheel %ld,%ld", event->fields[12], event->fields[11]);
  if (isKey(type))
    return say("%s %ld %ld 0 %x,%x", server->keys[event->fields[CODE]] ? "keydown" : "keyup", event->fields[CODE], flags,
               event->text[0], event->text[1]);
  if (type == 5 && server->isPointerLocked) say("turned 0 %ld %ld", event->fields[DELTA_X], event->fields[DELTA_Y]);
  say("%s %d %.0f %.0f %ld/%lx", isPress(type) ? "down" : isRelease(type) ? "up" : type == 5 ? "moved" : "dragged",
      X_BUTTONS[event->fields[BUTTON]], event->place.x, event->place.y, event->fields[CLICK_STATE], flags);
  pthread_mutex_lock(&lock);
  // Every mouse event puts the pointer at its own place.
  if ((int)event->place.x != (int)server->pointer.x || (int)event->place.y != (int)server->pointer.y || movesOut < movesIn)
    moves[movesIn % QUEUE].place = event->place, moves[movesIn++ % QUEUE].at = now() + LAG;
  pthread_mutex_unlock(&lock);
}

void *CGEventTapCreate(uint32_t location, uint32_t place, uint32_t options, uint64_t mask, TapCallback callback, void *data) {
  if (location == 0 || server->isUntrusted) return NULL;
  tap.mask = mask, tap.callback = callback, tap.isOn = !(options == 1 && server->mayNotListen);
  return create(8);
}
void CGEventTapEnable(void *port, bool isOn) { tap.isOn = isOn, say("tap on"); }
bool CGEventTapIsEnabled(void *port) { return tap.isOn; }

// CoreGraphics: displays. A pixel's colour tells its display and its place on it.

uint32_t CGMainDisplayID(void) { return 1; }
CGRect CGDisplayBounds(uint32_t display) { return DISPLAYS[display - 1]; }

int32_t CGGetDisplaysWithPoint(CGPoint point, uint32_t most, uint32_t *displays, uint32_t *count) {
  *count = 0;
  for (int index = 0; index < 2; index++) {
    double x = point.x - DISPLAYS[index].origin.x, y = point.y - DISPLAYS[index].origin.y;
    if (x >= 0 && y >= 0 && x < DISPLAYS[index].size.width && y < DISPLAYS[index].size.height) *displays = index + 1, *count = 1;
  }
  return 0;
}

bool CGPreflightScreenCaptureAccess(void) { return !server->mayNotSee; }
bool CGRequestScreenCaptureAccess(void) { return !server->mayNotSee; }

int32_t CGGetActiveDisplayList(uint32_t most, uint32_t *displays, uint32_t *count) { return displays[0] = 1, displays[1] = 2, *count = 2, 0; }

typedef struct { size_t width, height, rowBytes; uint8_t bytes[]; } Image;

// The area is in points. The first display is a Retina one, and rows are padded.
Image *CGDisplayCreateImageForRect(uint32_t display, CGRect area) {
  if (area.origin.x < 0 || area.origin.y < 0 || area.size.width < 1 || area.size.height < 1) return NULL;
  size_t scale = display == 1 ? 2 : 1, width = scale * area.size.width, height = scale * area.size.height, rowBytes = (4 * width / 64 + 1) * 64;
  Image *image = create(sizeof *image + rowBytes * height);
  *image = (Image){width, height, rowBytes};
  for (size_t y = 0; y < height; y++)
    for (size_t x = 0; x < width; x++)
      memcpy(image->bytes + y * rowBytes + 4 * x, (uint8_t[]){(int)area.origin.y + y / scale, (int)area.origin.x + x / scale, display, 255}, 4);
  return image;
}
size_t CGImageGetWidth(Image *image) { return image->width; }
size_t CGImageGetHeight(Image *image) { return image->height; }
size_t CGImageGetBytesPerRow(Image *image) { return image->rowBytes; }
size_t CGImageGetBitsPerPixel(Image *image) { return 32; }
void *CGImageGetDataProvider(Image *image) { return image; }
void *CGDataProviderCopyData(Image *image) { return memcpy(create(image->rowBytes * image->height), image->bytes, image->rowBytes * image->height); }

// CoreFoundation

const uint8_t *CFDataGetBytePtr(void *data) { return data; }
void *CFStringCreateWithCString(void *allocator, const char *text, uint32_t encoding) { return strcpy(create(strlen(text) + 1), text); }
void *CFRunLoopGetCurrent(void) { return &tap; }
void *CFRunLoopSourceCreate(void *allocator, long order, long *context) { return require(context[0] == 0, __func__), create(8); }
void *CFMachPortCreateRunLoopSource(void *allocator, void *port, long order) { return create(8); }
void CFMachPortInvalidate(void *port) { tap.isOn = false; }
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
    Event event = tapOut < tapIn ? tapQueue[tapOut++ % QUEUE] : (Event){0};
    pthread_mutex_unlock(&lock);
    if (!event.type) continue;
    require(tap.callback(NULL, event.type, &event, NULL) == &event, "the tap swallows an event");
    return HANDLED_SOURCE;
  }
  return TIMED_OUT;
}

// Carbon and CoreServices. The layouts have the first 48 keys, plain and with Shift.

static const uint16_t US[2][49] = {u"asdfhgzxcv§bqweryt123465=97-80]ou[ip\rlj'k;\\,/nm.", u"ASDFHGZXCV±BQWERYT!@#$^%+(&_*)}OU{IP\rLJ\"K:|<?NM>"};
static const uint16_t RUSSIAN[2][49] = {u"фыварпячсм>ийцукне123465=97-80ъщгхшз\rдоэлжёб/тью", u"ФЫВАРПЯЧСМ<ИЙЦУКНЕ!\"№%,:+(._;)ЪЩГХШЗ\rДОЭЛЖЁБ?ТЬЮ"};
const void *kTISPropertyUnicodeKeyLayoutData = "TISPropertyUnicodeKeyLayoutData";

static void *sourceOf(const void *layout) { return memcpy(create(sizeof layout), &layout, sizeof layout); }
void *TISCopyCurrentKeyboardLayoutInputSource(void) { return ON_MAIN_THREAD, sourceOf(server->isRussian ? RUSSIAN : US); }
void *TISCopyCurrentASCIICapableKeyboardLayoutInputSource(void) { return ON_MAIN_THREAD, sourceOf(US); }
void *TISGetInputSourceProperty(void **source, void *key) { return ON_MAIN_THREAD, key == kTISPropertyUnicodeKeyLayoutData ? *source : NULL; }
uint8_t LMGetKbdType(void) { return 40; }

int32_t UCKeyTranslate(const uint16_t (*layout)[49], uint16_t code, uint16_t action, uint32_t modifiers, uint32_t keyboard,
                       uint32_t options, uint32_t *deadKeys, unsigned long most, unsigned long *length, uint16_t *text) {
  *text = modifiers == 8 && code == 8 ? u'ç' : code < 48 && modifiers <= 2 ? layout[modifiers / 2][code] : 0;
  *length = *text != 0;
  return 0;
}

unsigned char IsSecureEventInputEnabled(void) { return ON_MAIN_THREAD, server->isSecure; }
void *GetEventDispatcherTarget(void) { return ON_MAIN_THREAD, &handler; }

int32_t InstallEventHandler(void *target, Handler given, unsigned long count, const uint32_t *types, void *data, void **out) {
  require(count == 1 && types[0] == 'keyb' && types[1] == 5, __func__);
  return handler = given, 0;
}

int32_t RegisterEventHotKey(uint32_t code, uint32_t modifiers, EventHotKeyID id, void *target, uint32_t options, void **out) {
  ON_MAIN_THREAD;
  if (server->isHotkeyTaken) return -9878;
  int index = 0;
  while (hotkeys[index].isOn) require(++index < 64, "hotkeys are not unregistered");
  hotkeys[index].code = code, hotkeys[index].modifiers = modifiers, hotkeys[index].id = id, hotkeys[index].isOn = true;
  return *out = &hotkeys[index].isOn, 0;
}
int32_t UnregisterEventHotKey(bool *hotkey) { return ON_MAIN_THREAD, *hotkey = false, 0; }

int32_t ReceiveNextEvent(unsigned long count, const void *types, double timeout, unsigned char pulls, void **out) {
  ON_MAIN_THREAD;
  if (hotkeysOut == hotkeysIn) return -9875;
  return *out = memcpy(create(8), &hotkeyQueue[hotkeysOut++ % QUEUE], 8), 0;
}
int32_t SendEventToEventTarget(void *event, void *target) { return handler(NULL, event, NULL); }
void ReleaseEvent(void *event) { CFRelease(event); }

int32_t GetEventParameter(void *event, uint32_t name, uint32_t type, uint32_t *actualType, unsigned long size, unsigned long *actualSize, void *out) {
  require(name == '----' && type == 'hkid' && size == 8, __func__);
  return memcpy(out, event, 8), 0;
}

// AppKit. A window's number tells the place that was asked about.

void *objc_getClass(const char *name) { return strcmp(name, "NSWindow") ? NULL : &tap; }
void *sel_registerName(const char *name) { return strcmp(name, "windowNumberAtPoint:belowWindowWithWindowNumber:") ? NULL : &tap; }
long objc_msgSend(void *receiver, void *selector, CGPoint point, long below) { return ON_MAIN_THREAD, receiver && selector ? 1000 * point.x + point.y : 0; }
