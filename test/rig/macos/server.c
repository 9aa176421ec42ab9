// What the other parts share.

typedef struct { double x, y; } CGPoint;
typedef struct { CGPoint origin; struct { double width, height; } size; } CGRect;
typedef struct { uint32_t type; CGPoint place; uint64_t flags; int64_t fields[64]; uint16_t text[4]; bool isUsers; } Event;

enum { MOVED = 5, KEY_DOWN = 10, KEY_UP, FLAGS_CHANGED, WHEEL = 22, QUEUE = 1024 };
enum { NUMBER, CLICK_STATE, BUTTON = 3, DELTA_X, DELTA_Y, REPEAT = 8, CODE };

/** The window server's state, which outlives a process. stage.ts sets the switches. */
static struct {
  uint8_t isUntrusted, isSecure, mayNotSee, isRussian, mayNotListen, isHotkeyTaken, isPointerLocked, lacksQuickPicture;
  uint8_t keys[128], buttons[32];
  CGPoint pointer;
  uint64_t flags;
  int64_t numberOfPress[32];
  uint32_t counts[32], presses;
} *server;

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static int logFile;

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

static bool isPress(uint32_t type) { return type == 1 || type == 3 || type == 25; }
static bool isRelease(uint32_t type) { return type == 2 || type == 4 || type == 26; }
static bool isKey(uint32_t type) { return type >= KEY_DOWN && type <= FLAGS_CHANGED; }
static bool isDrag(uint32_t type) { return type == 6 || type == 7 || type == 27; }
