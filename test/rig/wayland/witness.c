/* witness.c for Wayland: one window on each monitor, full-screen unless it has an argument. Places are in the desktop's logical pixels.
 *
 * Prints, with CLOCK_MONOTONIC microseconds:
 *   <us> down|up <X11's button number> <x> <y>
 *   <us> keydown|keyup <the key's plain keysym> <x> <y> <the keysym typed>
 *   <us> typed <code point>      <us> wheel <axis> <distance>      <us> enter|leave      <us> focus|blur      <us> shown
 *   <us> held <inputs down> <x> <y>     the answer to any line of input, after every event before it
 * It obeys "badge" and "wipe" as witness.c does.
 */
#define _GNU_SOURCE
#include "xdg-output.h"
#include "xdg-shell.h"
#include <poll.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <time.h>
#include <unistd.h>
#include <xkbcommon/xkbcommon.h>

static struct monitor {
  struct wl_output *output;
  struct wl_surface *surface;
  struct wl_buffer *buffer;
  uint32_t *pixels;
  int x, y, width, height;
} monitors[8], *entered = monitors;
static int monitor_count, x, y;
static char is_down[1024];
static struct wl_compositor *compositor;
static struct wl_shm *shm;
static struct xdg_wm_base *shell;
static struct zxdg_output_manager_v1 *layout;
static struct xkb_state *keyboard;

#define SAY(format, ...) printf("%lld " format "\n", now_us(), ##__VA_ARGS__)
#define ON(proxy, handler, data) wl_proxy_add_dispatcher((struct wl_proxy *)(proxy), handler, NULL, data)
#define HANDLER(name) \
  static int name(const void *unused, void *proxy, uint32_t opcode, const struct wl_message *event, union wl_argument *a)
#define IS(text) (strcmp(event->name, text) == 0)

static long long now_us(void) {
  struct timespec t;
  clock_gettime(CLOCK_MONOTONIC, &t);
  return t.tv_sec * 1000000LL + t.tv_nsec / 1000;
}

HANDLER(on_pointer) {
  static const int numbers[] = {1, 3, 2, 8, 9};
  if (IS("enter")) entered = wl_proxy_get_user_data((struct wl_proxy *)a[1].o), SAY("enter");
  if (IS("leave")) SAY("leave");
  if (IS("enter") || IS("motion")) {
    x = entered->x + wl_fixed_to_int(a[IS("enter") ? 2 : 1].f);
    y = entered->y + wl_fixed_to_int(a[IS("enter") ? 3 : 2].f);
  }
  if (IS("button")) is_down[a[2].u] = a[3].u, SAY("%s %d %d %d", a[3].u ? "down" : "up", numbers[(a[2].u - 272) % 5], x, y);
  if (IS("axis")) SAY("wheel %u %d", a[1].u, wl_fixed_to_int(a[2].f));
  return 0;
}

HANDLER(on_keyboard) {
  if (IS("keymap") && a[0].u == WL_KEYBOARD_KEYMAP_FORMAT_XKB_V1) {
    char *text = mmap(NULL, a[2].u, PROT_READ, MAP_PRIVATE, a[1].h, 0);
    keyboard = xkb_state_new(xkb_keymap_new_from_string(xkb_context_new(0), text, XKB_KEYMAP_FORMAT_TEXT_V1, 0));
    close(a[1].h);
  }
  if (IS("enter")) SAY("focus");
  if (IS("leave")) memset(is_down, 0, 256), SAY("blur");
  if (IS("modifiers") && keyboard) xkb_state_update_mask(keyboard, a[1].u, a[2].u, a[3].u, 0, 0, a[4].u);
  if (!IS("key")) return 0;
  int code = a[2].u + 8;
  const xkb_keysym_t *first;
  char plain[64] = "?", typed[64];
  if (xkb_keymap_key_get_syms_by_level(xkb_state_get_keymap(keyboard), code, 0, 0, &first))
    xkb_keysym_get_name(*first, plain, sizeof plain);
  xkb_keysym_get_name(xkb_state_key_get_one_sym(keyboard, code), typed, sizeof typed);
  is_down[a[2].u] = a[3].u;
  SAY("%s %s %d %d %s", a[3].u ? "keydown" : "keyup", plain, x, y, typed);
  if (a[3].u && xkb_state_key_get_utf32(keyboard, code)) SAY("typed %u", xkb_state_key_get_utf32(keyboard, code));
  return 0;
}

/* Devices come and go on a headless desktop. */
HANDLER(on_seat) {
  static struct wl_pointer *pointer;
  static struct wl_keyboard *keys;
  if (!IS("capabilities")) return 0;
  if (a[0].u & 1 && !pointer) ON(pointer = wl_seat_get_pointer(proxy), on_pointer, NULL);
  if (a[0].u & 2 && !keys) ON(keys = wl_seat_get_keyboard(proxy), on_keyboard, NULL);
  if (!(a[0].u & 1) && pointer) wl_pointer_release(pointer), pointer = NULL;
  if (!(a[0].u & 2) && keys) wl_keyboard_release(keys), keys = NULL;
  return 0;
}

HANDLER(on_window) {
  struct monitor *monitor = wl_proxy_get_user_data(proxy);
  if (IS("ping")) xdg_wm_base_pong(proxy, a[0].u);
  if (IS("logical_position")) monitor->x = a[0].i, monitor->y = a[1].i;
  if (IS("logical_size")) monitor->width = a[0].i, monitor->height = a[1].i;
  if (!IS("configure") || strcmp(wl_proxy_get_class(proxy), "xdg_surface")) return 0;
  if (!monitor->buffer) {
    int file = memfd_create("pixels", 0), stride = 4 * monitor->width, size = stride * monitor->height;
    if (ftruncate(file, size)) return 0;
    monitor->pixels = mmap(NULL, size, PROT_WRITE, MAP_SHARED, file, 0);
    monitor->buffer = wl_shm_pool_create_buffer(wl_shm_create_pool(shm, file, size), 0, monitor->width, monitor->height, stride, 1);
    close(file);
  }
  xdg_surface_ack_configure(proxy, a[0].u);
  wl_surface_attach(monitor->surface, monitor->buffer, 0, 0);
  wl_surface_commit(monitor->surface);
  SAY("shown");
  return 0;
}

HANDLER(on_registry) {
#define BIND(name) (strcmp(a[1].s, #name) ? NULL : wl_registry_bind(proxy, a[0].u, &name##_interface, strcmp(#name, "wl_seat") ? 1 : 5))
  void *bound;
  if (!IS("global")) return 0;
  if ((bound = BIND(wl_compositor))) compositor = bound;
  if ((bound = BIND(wl_shm))) shm = bound;
  if ((bound = BIND(zxdg_output_manager_v1))) layout = bound;
  if ((bound = BIND(xdg_wm_base))) ON(shell = bound, on_window, NULL);
  if ((bound = BIND(wl_seat))) ON(bound, on_seat, NULL);
  if ((bound = BIND(wl_output))) monitors[monitor_count++].output = bound;
  return 0;
}

static void draw(const char *line) {
  unsigned colour = 0;
  int left, top, is_badge = sscanf(line, "badge %x %d %d", &colour, &left, &top) == 3;
  if (!is_badge && sscanf(line, "wipe %d %d", &left, &top) != 2) return;
  struct monitor *monitor = monitors;
  while (left < monitor->x || left >= monitor->x + monitor->width) monitor++;
  left -= monitor->x;
  for (int row = 0; row < 24; row++)
    for (int column = 0; column < 24; column++)
      monitor->pixels[(top + row) * monitor->width + left + column] =
          is_badge && column >= 4 && column < 20 && row >= 10 && row < 14 ? 0xffffff : colour;
  wl_surface_attach(monitor->surface, monitor->buffer, 0, 0);
  wl_surface_damage(monitor->surface, left, top, 24, 24);
  wl_surface_commit(monitor->surface);
}

int main(int word_count, char **words) {
  struct wl_display *display = wl_display_connect(NULL);
  if (!display) return fputs("witness: cannot open the display\n", stderr), 1;
  ON(wl_display_get_registry(display), on_registry, NULL);
  wl_display_roundtrip(display);
  for (struct monitor *monitor = monitors; monitor < monitors + monitor_count; monitor++) {
    ON(zxdg_output_manager_v1_get_xdg_output(layout, monitor->output), on_window, monitor);
    wl_display_roundtrip(display);
    monitor->surface = wl_compositor_create_surface(compositor);
    wl_surface_set_user_data(monitor->surface, monitor);
    struct xdg_surface *window = xdg_wm_base_get_xdg_surface(shell, monitor->surface);
    ON(window, on_window, monitor);
    struct xdg_toplevel *top = xdg_surface_get_toplevel(window);
    if (word_count == 1) xdg_toplevel_set_fullscreen(top, monitor->output);
    wl_surface_commit(monitor->surface);
  }
  struct pollfd sources[] = {{STDIN_FILENO, POLLIN, 0}, {wl_display_get_fd(display), POLLIN, 0}};
  char line[80];
  int length = 0;
  for (char letter;;) {
    wl_display_flush(display);
    fflush(stdout);
    poll(sources, 2, -1);
    if (sources[1].revents && wl_display_dispatch(display) < 0) return 1;
    if (!sources[0].revents) continue;
    if (read(STDIN_FILENO, &letter, 1) <= 0) return 0;
    line[length] = letter == '\n' ? 0 : letter;
    length = letter == '\n' ? 0 : (length + 1) % sizeof line;
    if (letter != '\n') continue;
    draw(line);
    wl_display_roundtrip(display);
    int count = 0;
    for (int code = 0; code < 1024; code++) count += is_down[code];
    SAY("held %d %d %d", count, x, y);
  }
}
