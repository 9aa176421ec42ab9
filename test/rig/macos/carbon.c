// Carbon and CoreServices. The layouts have the first 48 keys, plain and with Shift.

typedef struct { uint32_t signature, id; } EventHotKeyID;
typedef int32_t (*Handler)(void *next, void *event, void *data);

static EventHotKeyID hotkeyQueue[QUEUE];
static unsigned hotkeysIn, hotkeysOut;
static struct { uint32_t code, modifiers; EventHotKeyID id; bool isOn; } hotkeys[64];
static Handler handler;

static void matchHotkeys(const Event *event) {
  uint32_t held = (event->flags & 0x100000 ? 0x100 : 0) | (event->flags & 0x20000 ? 0x200 : 0) |
                  (event->flags & 0x80000 ? 0x800 : 0) | (event->flags & 0x40000 ? 0x1000 : 0);
  for (int index = 0; index < 64 && event->type == KEY_DOWN && !event->fields[REPEAT]; index++)
    if (hotkeys[index].isOn && hotkeys[index].code == event->fields[CODE] && hotkeys[index].modifiers == held)
      hotkeyQueue[hotkeysIn++ % QUEUE] = hotkeys[index].id;
}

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
