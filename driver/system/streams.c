// stdio gives up on a write that would block, and forgets why a write failed. So the two streams
// are replaced by ones that write with a function of ours.
#include "driver/system/streams.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "driver/system/failure.h"
#include "runtime/cp_stream.h"

typedef struct Stream {
  int file;
  int error; // of the last write that failed
} Stream;

static Stream output = {.file = STDOUT_FILENO}, errors = {.file = STDERR_FILENO};

static ssize_t write_stream(void *cookie, const char *bytes, size_t length) {
  Stream *stream = cookie;
  if (cp_write_all(stream->file, bytes, length)) return (ssize_t)length;
  stream->error = errno;
  return 0;
}

static FILE *open_stream(Stream *stream) {
  FILE *file = fopencookie(stream, "w", (cookie_io_functions_t){.write = write_stream});
  if (!file) fail(STATUS_REJECTED, "error: out of memory");
  return file;
}

// A full disk must not pass for success.
static void check_output(void) {
  if (fflush(stdout) == 0 && !ferror(stdout)) return;
  if (output.error != EPIPE)
    fprintf(stderr, "cpc: cannot write the output: %s\n", strerror(output.error));
  _exit(STATUS_USAGE);
}

void streams_start(void) {
  // If a standard stream is closed, a file that we open must not take its place.
  for (int file = STDIN_FILENO; file <= STDERR_FILENO; file++)
    if (fcntl(file, F_GETFD) < 0) open("/dev/null", O_RDONLY);
  stdout = open_stream(&output);
  cp_output_start();
  stderr = open_stream(&errors);
  setvbuf(stderr, NULL, _IONBF, 0);
  atexit(check_output);
}
