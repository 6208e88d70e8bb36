// The cursor is left at the start of the line, so that even a message that did not expect the line
// is not printed after it.
#include "driver/system/progress.h"

#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "driver/system/environment.h"
#include "driver/system/text.h"

enum { QUIET_SECONDS = 2 };

static double started;
static bool is_shown;

void progress_start(void) {
  if (!isatty(STDERR_FILENO) || text_equals(environment_value("TERM"), "dumb")) return;
  started = seconds_now();
  atexit(progress_clear);
}

void progress_show(const char *format, ...) {
  double seconds = seconds_now() - started;
  if (!started || seconds < QUIET_SECONDS) return;
  // A build in the background leaves the terminal to what is in the foreground.
  pid_t foreground = tcgetpgrp(STDERR_FILENO);
  if (foreground >= 0 && foreground != getpgrp()) return;
  Buffer text = {.arena = driver_arena};
  va_list arguments;
  va_start(arguments, format);
  buffer_format_list(&text, format, arguments);
  va_end(arguments);
  fprintf(stderr, "cpc: %s (%d s)\033[K\r", buffer_text(&text), (int)seconds);
  is_shown = true;
}

void progress_clear(void) {
  if (is_shown) fputs("\033[K", stderr);
  is_shown = false;
}
