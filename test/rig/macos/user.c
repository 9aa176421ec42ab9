// The user, who does what a test appends to "mac-user". A move is never a drag, even while a posted button is down.

static void *obeyUser(void *file) {
  for (char line[80], verb[16];; usleep(1000)) {
    pthread_mutex_lock(&lock);
    while (movesOut < movesIn && moves[movesOut % QUEUE].at < now()) server->pointer = moves[movesOut++ % QUEUE].place;
    pthread_mutex_unlock(&lock);
    int first = 0, second = 0;
    clearerr(file);
    if (!fgets(line, sizeof line, file) || sscanf(line, "%15s %d %d", verb, &first, &second) < 1) continue;
    bool isDown = !strcmp(verb, "press") || !strcmp(verb, "repeat") || !strcmp(verb, "down");
    Event event = {.place = server->pointer, .flags = server->flags, .isUsers = true};
    if (!strcmp(verb, "timeout")) {
      pthread_mutex_lock(&lock);
      for (int index = 0; index < TAPS; index++) taps[index].isOn = false;
      if (first) offerToTaps(&(Event){.type = TAP_TIMED_OUT});
      pthread_mutex_unlock(&lock);
      say("tap off");
      continue;
    }
    if (!strcmp(verb, "move")) event.type = MOVED, event.place = server->pointer = (CGPoint){first + 0.4, second + 0.4};
    // While a game has cut the pointer loose from the mouse, only the distance changes.
    else if (!strcmp(verb, "nudge")) event.type = MOVED, event.fields[DELTA_X] = first, event.fields[DELTA_Y] = second;
    else if (!strcmp(verb, "wheel")) event.type = WHEEL, event.fields[11] = first;
    else if (!strcmp(verb, "down") || !strcmp(verb, "up"))
      event.type = (first < 2 ? 1 + 2 * first : 25) + !isDown, event.fields[BUTTON] = first,
      event.fields[NUMBER] = server->presses + isDown;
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
