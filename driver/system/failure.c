// A failure is one line on standard error, after whatever output came before it.
#include "driver/system/failure.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>

// A message quotes file names, which may hold line ends and terminal escapes.
static void print_on_one_line(const char *prefix, const char *format, va_list arguments) {
  char message[8192];
  vsnprintf(message, sizeof message, format, arguments);
  for (char *each = message; *each; each++)
    if (iscntrl((unsigned char)*each)) *each = '?';
  fflush(stdout);
  fprintf(stderr, "cpc: %s%s\n", prefix, message);
}

void fail(ExitStatus status, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  print_on_one_line("", format, arguments);
  va_end(arguments);
  exit(status);
}

void fail_with_bug(const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  print_on_one_line("internal error: ", format, arguments);
  va_end(arguments);
  fail(STATUS_BUG, "this is a bug in cpc " CPC_VERSION "; please report it with the program");
}
