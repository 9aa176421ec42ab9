/* An X11 window that reports the input it receives, as any application would see it.
 *
 * Usage: witness [X Y WIDTH HEIGHT]     the default is the whole screen
 *
 * Prints, one per line, with CLOCK_MONOTONIC microseconds (the clock of process.hrtime):
 *   <us> down|up <button> <x> <y> <the modifiers' mask>
 *   <us> keydown|keyup <the key's plain keysym> <x> <y> <the keysym typed>
 *   <us> motion - <x> <y>               after "motion"
 *   <us> sent <keysym> <1|0> 0          a key that was injected on request
 *   <us> held <inputs down> <x> <y>     the answer to "held", after every event before it
 * Reads, one per line, and ends with its input:
 *   press|release <keysym or #keycode>    down|up <button>    move <x> <y>    nudge <dx> <dy>
 *   held    focus    motion    fill <rrggbb>    grab <keysym>    dock    lower
 *   badge <rrggbb> <x> <y>              draws a square of 24 pixels with a white bar, and prints "drawn"
 *   hand-down|hand-up <button>    hand-press|hand-release <keysym>    on the server's own mouse and keyboard, as a person
 *   name <title>    place <x> <y>    hide    show
 *   wipe <x> <y>                        takes one away
 *   repaint                             draws the whole screen anew and unchanged, as a game's frame does
 */
#include <X11/Xatom.h>
#include <X11/Xlib.h>
#include <X11/Xutil.h>
#include <X11/extensions/XInput.h>
#include <X11/extensions/XTest.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#define EVENTS (ButtonPressMask | ButtonReleaseMask | KeyPressMask | KeyReleaseMask)

#define BACKGROUND 0x334455

static Display *display;
static Window window;

static long long now_us(void) {
  struct timespec t;
  clock_gettime(CLOCK_MONOTONIC, &t);
  return t.tv_sec * 1000000LL + t.tv_nsec / 1000;
}

static const char *name_of(KeySym keysym) {
  const char *name = XKeysymToString(keysym);
  return name ? name : "?";
}

static void report_next(void) {
  XEvent event;
  XNextEvent(display, &event);
  int x = event.xkey.x_root, y = event.xkey.y_root;
  if (event.type == ButtonPress || event.type == ButtonRelease) {
    printf("%lld %s %u %d %d %u\n", now_us(), event.type == ButtonPress ? "down" : "up", event.xbutton.button, x, y,
           event.xbutton.state & 0xff);
  } else if (event.type == KeyPress || event.type == KeyRelease) {
    KeySym typed;
    XLookupString(&event.xkey, NULL, 0, &typed, NULL);
    printf("%lld %s %s %d %d ", now_us(), event.type == KeyPress ? "keydown" : "keyup",
           name_of(XLookupKeysym(&event.xkey, 0)), x, y);
    puts(name_of(typed));
  } else if (event.type == MotionNotify) {
    printf("%lld motion - %d %d\n", now_us(), x, y);
  } else if (event.type == MappingNotify) {
    XRefreshKeyboardMapping(&event.xmapping);
  }
}

static void report_held(void) {
  Window root, child;
  int x, y, inner_x, inner_y;
  unsigned mask;
  char keys[32];
  XQueryKeymap(display, keys);
  XQueryPointer(display, window, &root, &child, &x, &y, &inner_x, &inner_y, &mask);
  int count = __builtin_popcount((mask >> 8) & 31);
  for (int i = 0; i < 32; i++) count += __builtin_popcount((unsigned char)keys[i]);
  while (XQLength(display)) report_next();
  printf("%lld held %d %d %d\n", now_us(), count, x, y);
}

static void become_dock(void) {
  Atom type = XInternAtom(display, "_NET_WM_WINDOW_TYPE", False);
  Atom dock = XInternAtom(display, "_NET_WM_WINDOW_TYPE_DOCK", False);
  XChangeProperty(display, window, type, XA_ATOM, 32, PropModeReplace, (unsigned char *)&dock, 1);
}

/* Into the window's background, which the server repaints by itself. Places are the screen's. */
static void draw_badge(long colour, long bar, int x, int y) {
  static Pixmap canvas;
  static XWindowAttributes own;
  GC pen = DefaultGC(display, DefaultScreen(display));
  if (!canvas) {
    XGetWindowAttributes(display, window, &own);
    canvas = XCreatePixmap(display, window, own.width, own.height, own.depth);
    XSetForeground(display, pen, BACKGROUND);
    XFillRectangle(display, canvas, pen, 0, 0, own.width, own.height);
    XSetWindowBackgroundPixmap(display, window, canvas);
  }
  XSetForeground(display, pen, colour);
  XFillRectangle(display, canvas, pen, x - own.x, y - own.y, 24, 24);
  XSetForeground(display, pen, bar);
  XFillRectangle(display, canvas, pen, x - own.x + 4, y - own.y + 10, 16, 4);
  XClearArea(display, window, x - own.x, y - own.y, 24, 24, False);
  printf("%lld drawn - %d %d\n", now_us(), x, y);
}

static void repaint(void) {
  Window root = DefaultRootWindow(display);
  GC pen = XCreateGC(display, root, GCFunction | GCSubwindowMode, &(XGCValues){.function = GXnoop, .subwindow_mode = IncludeInferiors});
  XFillRectangle(display, root, pen, 0, 0, DisplayWidth(display, 0), DisplayHeight(display, 0));
  XFreeGC(display, pen);
}

static XDevice *device_named(const char *ending) {
  int count;
  XDeviceInfo *devices = XListInputDevices(display, &count);
  for (int i = 0; i < count; i++)
    if (strstr(devices[i].name, ending)) return XOpenDevice(display, devices[i].id);
  return NULL;
}

static void set_name(char *title) {
  XStoreName(display, window, title);
  XSetClassHint(display, window, &(XClassHint){"witness", "Witness"});
}

static void obey(const char *line) {
  char verb[16] = "", word[64] = "";
  int y = 0, last = 0;
  sscanf(line, "%15s %63s %d %d", verb, word, &y, &last);
#define IS(name) (strcmp(verb, name) == 0)
  if (IS("move")) XTestFakeMotionEvent(display, -1, atoi(word), y, CurrentTime);
  if (IS("nudge")) XTestFakeRelativeMotionEvent(display, atoi(word), y, CurrentTime);
  if (IS("down") || IS("up")) XTestFakeButtonEvent(display, atoi(word), IS("down"), CurrentTime);
  if (IS("held")) report_held();
  if (IS("badge")) draw_badge(strtol(word, NULL, 16), 0xffffff, y, last);
  if (IS("repaint")) repaint();
  if (IS("wipe")) draw_badge(BACKGROUND, BACKGROUND, atoi(word), y);
  if (IS("hand-down") || IS("hand-up")) {
    static XDevice *mouse;
    mouse = mouse ? mouse : device_named("Xvfb mouse");
    printf("%lld sent %s %d 0\n", now_us(), word, IS("hand-down"));
    XTestFakeDeviceButtonEvent(display, mouse, atoi(word), IS("hand-down"), NULL, 0, 0);
  }
  if (IS("hand-press") || IS("hand-release"))
    XTestFakeDeviceKeyEvent(display, device_named("Xvfb keyboard"), word[0] == '#' ? atoi(word + 1) : XKeysymToKeycode(display, XStringToKeysym(word)), IS("hand-press"), NULL, 0, 0);
  if (IS("name")) set_name(word);
  if (IS("place")) XMoveWindow(display, window, atoi(word), y);
  if (IS("hide")) XUnmapWindow(display, window);
  if (IS("show")) XMapRaised(display, window);
  if (IS("lower")) XLowerWindow(display, window);
  if (IS("dock")) become_dock();
  if (IS("focus")) XSetInputFocus(display, window, RevertToPointerRoot, CurrentTime);
  if (IS("motion")) XSelectInput(display, window, EVENTS | PointerMotionMask);
  if (IS("fill")) XSetWindowBackground(display, window, strtol(word, NULL, 16)), XClearWindow(display, window);
  if (IS("press") || IS("release") || IS("grab")) {
    int code = word[0] == '#' ? atoi(word + 1) : XKeysymToKeycode(display, XStringToKeysym(word));
    if (IS("grab")) {
      XGrabKey(display, code, AnyModifier, DefaultRootWindow(display), False, GrabModeAsync, GrabModeAsync);
    } else {
      printf("%lld sent %s %d 0\n", now_us(), word, IS("press"));
      XTestFakeKeyEvent(display, code, IS("press"), CurrentTime);
    }
  }
  XFlush(display);
}

int main(int argc, char **argv) {
  display = XOpenDisplay(NULL);
  if (!display) return fputs("witness: cannot open the display\n", stderr), 1;
  int screen = DefaultScreen(display);
  int area[] = {0, 0, DisplayWidth(display, screen), DisplayHeight(display, screen)};
  for (int i = 1; argc == 5 && i < argc; i++) area[i - 1] = atoi(argv[i]);
  XSetWindowAttributes attributes = {.override_redirect = True, .event_mask = EVENTS, .background_pixel = BACKGROUND};
  window = XCreateWindow(display, RootWindow(display, screen), area[0], area[1], area[2], area[3], 0, CopyFromParent,
                         InputOutput, CopyFromParent, CWOverrideRedirect | CWEventMask | CWBackPixel, &attributes);
  XMapRaised(display, window);
  XSync(display, False);
  obey("focus");

  char pending[4096];
  size_t length = 0;
  struct pollfd sources[] = {{STDIN_FILENO, POLLIN, 0}, {ConnectionNumber(display), POLLIN, 0}};
  for (;;) {
    for (int batch = 0; batch < 256 && XPending(display); batch++) report_next();
    fflush(stdout);
    poll(sources, 2, XPending(display) ? 0 : -1);
    if (!sources[0].revents) continue;
    ssize_t got = read(STDIN_FILENO, pending + length, sizeof pending - length);
    if (got <= 0) return 0;
    length += got;
    for (char *end; (end = memchr(pending, '\n', length));) {
      *end = 0;
      obey(pending);
      length -= end + 1 - pending;
      memmove(pending, end + 1, length);
    }
  }
}
