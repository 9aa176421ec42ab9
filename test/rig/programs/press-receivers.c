/* Prints each button press that the X server hands to a client: the client, the window and the button. */
#include <X11/Xlib.h>
#include <X11/Xproto.h>
#include <X11/extensions/record.h>
#include <stdio.h>

static void print_press(XPointer unused, XRecordInterceptData *record) {
  const xEvent *event = (const xEvent *)record->data;
  if (record->category == XRecordStartOfData) puts("ready");
  if (record->category == XRecordFromServer)
    printf("0x%lx 0x%x %d\n", record->id_base, (unsigned)event->u.keyButtonPointer.event, event->u.u.detail);
  fflush(stdout);
  XRecordFreeData(record);
}

int main(void) {
  Display *display = XOpenDisplay(NULL);
  XRecordClientSpec clients = XRecordAllClients;
  XRecordRange *presses = XRecordAllocRange();
  presses->delivered_events.first = presses->delivered_events.last = ButtonPress;
  XRecordContext context = XRecordCreateContext(display, 0, &clients, 1, &presses, 1);
  return !XRecordEnableContext(display, context, print_press, NULL);
}
