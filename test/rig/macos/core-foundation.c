// Objects, which have to be released, and the values that lists are made of.

static int objects;

static void *create(size_t size) {
  require(__atomic_add_fetch(&objects, 1, __ATOMIC_SEQ_CST) < 64, "objects are not released");
  return calloc(1, size);
}

void CFRelease(void *object) {
  require(object, "CFRelease(NULL)");
  __atomic_sub_fetch(&objects, 1, __ATOMIC_SEQ_CST);
  free(object);
}

typedef struct Value {
  enum { STRING = 1, REAL, RECT, ARRAY, DICTIONARY, ELEMENT, BOOLEAN } kind;
  char text[80];
  double number;
  CGRect rect;
  /** An array's or a dictionary's. In a dictionary each has a key. */
  struct Value *items;
  long count;
  const void *key;
} Value;

static Value *ofKind(Value *value, int kind) { return require(value && value->kind == kind, "a value of another type"), value; }

Value *CFStringCreateWithCString(void *allocator, const char *text, uint32_t encoding) {
  Value *string = create(sizeof *string);
  return string->kind = STRING, strcpy(string->text, text), string;
}

bool CFStringGetCString(Value *string, char *text, long size, uint32_t encoding) {
  require(encoding == 0x08000100, "names are not read as UTF-8");
  return strlen(ofKind(string, STRING)->text) < size && strcpy(text, string->text);
}

bool CFNumberGetValue(Value *number, long type, double *value) { return require(type == 13, __func__), *value = ofKind(number, REAL)->number, true; }
bool CFBooleanGetValue(Value *value) { return ofKind(value, BOOLEAN)->number; }
long CFArrayGetCount(Value *array) { return ofKind(array, ARRAY)->count; }
Value *CFArrayGetValueAtIndex(Value *array, long index) { return require(index < CFArrayGetCount(array), __func__), array->items + index; }

Value *CFDictionaryGetValue(Value *dictionary, const void *key) {
  for (int index = 0; index < ofKind(dictionary, DICTIONARY)->count; index++)
    if (dictionary->items[index].key == key || (dictionary->items[index].kind == BOOLEAN && !strcmp(((Value *)dictionary->items[index].key)->text, ((Value *)key)->text)))
      return dictionary->items + index;
  return NULL;
}

const uint8_t *CFDataGetBytePtr(void *data) { return data; }
