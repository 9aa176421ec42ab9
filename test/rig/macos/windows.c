// The window server's list, the program in front and the Dock, as the file "mac-windows" describes them.
// Its first line is the front process, and each other line a window, from the front to the back.

enum { MOST_WINDOWS = 16, ENTRIES = 7, DOCK = 70 };
static const CGRect DOCK_ICONS = {{420, 830}, {600, 64}};

const void *kCGWindowNumber = "number", *kCGWindowOwnerPID = "pid", *kCGWindowLayer = "layer", *kCGWindowAlpha = "alpha",
           *kCGWindowBounds = "bounds", *kCGWindowOwnerName = "owner", *kCGWindowName = "name";

Value *CGWindowListCopyWindowInfo(uint32_t options, uint32_t relativeTo) {
  enum { ON_SCREEN_ONLY = 1, WITHOUT_DESKTOP = 16 };
  require(options & WITHOUT_DESKTOP && !relativeTo, __func__);
  Value *list = create(sizeof *list * (1 + MOST_WINDOWS * (1 + ENTRIES)));
  *list = (Value){ARRAY, .items = list + 1};
  FILE *file = fopen("mac-windows", "r");
  for (char line[300]; fgets(line, sizeof line, file);) {
    Value *entry = list->items + MOST_WINDOWS + ENTRIES * list->count;
    const void *keys[] = {kCGWindowNumber, kCGWindowOwnerPID, kCGWindowLayer, kCGWindowAlpha, kCGWindowBounds, kCGWindowOwnerName, kCGWindowName};
    for (int index = 0; index < ENTRIES; index++) entry[index] = (Value){index < 4 ? REAL : index == 4 ? RECT : STRING, .key = keys[index]};
    CGRect *bounds = &entry[4].rect;
    int isOnScreen;
    if (sscanf(line, "%d %lf %lf %lf %lf %lf %lf %lf %lf %79[^|]|%79[^\n]", &isOnScreen, &entry[0].number, &entry[1].number, &entry[2].number,
               &entry[3].number, &bounds->origin.x, &bounds->origin.y, &bounds->size.width, &bounds->size.height, entry[5].text, entry[6].text) < 10)
      continue;
    // Without the Screen Recording permission there is no title.
    if (isOnScreen || !(options & ON_SCREEN_ONLY))
      list->items[list->count++] = (Value){DICTIONARY, .items = entry, .count = ENTRIES - (server->mayNotSee || !*entry[6].text)};
  }
  fclose(file);
  return list;
}

bool CGRectMakeWithDictionaryRepresentation(Value *bounds, CGRect *rect) { return *rect = ofKind(bounds, RECT)->rect, true; }

int16_t GetFrontProcess(uint32_t serial[2]) {
  FILE *file = fopen("mac-windows", "r");
  int found = fscanf(file, "%u", serial + 1);
  fclose(file);
  return found == 1 ? 0 : -600;
}
int32_t GetProcessPID(const uint32_t serial[2], int32_t *pid) { return *pid = serial[1], 0; }

// An element's number is its process, or 0 for the Dock's row of icons. Its count says that it has a timeout.

Value *AXUIElementCreateApplication(int32_t pid) { return memcpy(create(sizeof(Value)), &(Value){ELEMENT, .number = pid}, sizeof(Value)); }
int32_t AXUIElementSetMessagingTimeout(Value *element, float seconds) { return ofKind(element, ELEMENT)->count = seconds > 0 && seconds < 1, 0; }

int32_t AXUIElementCopyAttributeValue(Value *element, Value *attribute, Value **out) {
  require(ofKind(element, ELEMENT)->count, "a Dock that hangs would hold up the run for six seconds");
  const char *name = ofKind(attribute, STRING)->text;
  bool isChildren = !strcmp(name, "AXChildren"), isPosition = !strcmp(name, "AXPosition");
  if (isChildren ? element->number != DOCK : element->number || !(isPosition || !strcmp(name, "AXSize"))) return -25205;
  Value *value = *out = create(2 * sizeof *value);
  value[0] = isChildren ? (Value){ARRAY, .items = value + 1, .count = 1} : (Value){RECT, .rect = DOCK_ICONS, .number = isPosition ? 1 : 2};
  value[1] = (Value){ELEMENT};
  return 0;
}

bool AXValueGetValue(Value *value, uint32_t type, void *pair) {
  return ofKind(value, RECT)->number == type && memcpy(pair, type == 1 ? (void *)&value->rect.origin : &value->rect.size, 16);
}
