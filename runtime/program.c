// Starting, printing the result, and failing.
#include "cp_program.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cp_library.h"
#include "cp_stream.h"
#include "cp_trial.h"

int cp_argument_count;
char **cp_arguments;
static const char *source_name = "cp";

void (*cp_failure_handler)(const char *message);

// As the shell reports a program that SIGPIPE ended.
enum { EXIT_CLOSED_PIPE = 141 };

void cp_fail_to_write(void) {
#ifdef _WIN32
  if (errno == EINVAL) errno = EPIPE;
#endif
  if (errno == EPIPE) _Exit(EXIT_CLOSED_PIPE);
  static char message[256];
  (void)snprintf(message, sizeof message, "cannot write to standard output: %s", strerror(errno));
  clearerr(stdout);
  cp_fail(NULL, message);
}

void cp_flush_output(void) {
  if (!cp_output_flush()) cp_fail_to_write();
  if (!ferror(stdout)) return;
  errno = EIO; // a foreign function has lost some output, and the reason with it
  cp_fail_to_write();
}

int cp_main(int count, char **arguments, const char *source, void (*program)(void)) {
  cp_argument_count = count;
  cp_arguments = arguments;
  source_name = source;
  cp_output_start();
  cp_run_on_large_stack(program);
  cp_flush_output();
  return EXIT_SUCCESS;
}

int64_t cp_count_arguments(void) { return cp_argument_count > 0 ? cp_argument_count - 1 : 0; }

CpString *cp_get_argument(int64_t index) { return cp_string_from_c(cp_arguments[index + 1]); }

void cp_print_result(CpString *text) { cp_print_line(text); }

void cp_exit(int64_t status) {
  cp_flush_output();
  // Only eight bits reach the parent, and a status such as 256 must not pass for success.
  exit(status >= 0 && status <= UINT8_MAX ? (int)status : UINT8_MAX);
}

int64_t cp_stop(CpString *message) { cp_fail(NULL, cp_string_to_c(message)); }

void cp_fail(const char *position, const char *message) {
  if (cp_is_in_trial()) cp_abandon_trial();
  if (cp_failure_handler) cp_failure_handler(message);
  (void)cp_output_flush();
  (void)fflush(stderr);
  const char *parts[] = {position ? position : source_name, ": runtime error: ", message, "\n"};
  for (size_t i = 0; i < sizeof parts / sizeof *parts; i++)
    (void)cp_write_all(CP_STANDARD_ERROR, parts[i], strlen(parts[i]));
  exit(CP_EXIT_FAILURE);
}

void cp_fail_in_cycle(const char *name) {
  static char cycle_message[256];
  (void)snprintf(cycle_message, sizeof cycle_message, "a value depends on itself: `%.200s`", name);
  cp_fail(NULL, cycle_message);
}
