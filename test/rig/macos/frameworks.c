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

#include "server.c"
#include "core-foundation.c"
#include "carbon.c"
#include "taps.c"
#include "events.c"
#include "user.c"
#include "displays.c"
#include "windows.c"
#include "runtime.c"
