// Starting, printing the result, and failing.
#include "cp_program.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int cp_argument_count;
char **cp_arguments;
static const char *source_name = "cp";

static void check_output(void) {
  if (fflush(stdout) == 0 && !ferror(stdout)) return;
  char message[256];
  (void)snprintf(message, sizeof message, "cannot write to standard output: %s", strerror(errno));
  cp_fail(NULL, message);
}

int cp_main(int count, char **arguments, const char *source, void (*program)(void)) {
  cp_argument_count = count;
  cp_arguments = arguments;
  source_name = source;
  cp_run_on_large_stack(program);
  check_output();
  return EXIT_SUCCESS;
}

void cp_print_result(CpString *text) {
  (void)fwrite(cp_string_bytes(text), 1, (size_t)cp_string_length(text), stdout);
  (void)putchar('\n');
}

void cp_fail(const char *position, const char *message) {
  (void)fflush(stdout);
  (void)fprintf(stderr, "%s: runtime error: %s\n", position ? position : source_name, message);
  exit(CP_EXIT_FAILURE);
}
