// stdio drops its buffer when a write is interrupted or would block, so it cannot be asked to try
// again. Where the buffer can be reached, we empty it ourselves before stdio would.
#ifndef _DEFAULT_SOURCE
#define _DEFAULT_SOURCE // NOLINT(bugprone-reserved-identifier, cert-dcl37-c, cert-dcl51-cpp)
#endif
#include <errno.h>
#include <stdio.h>
#include <unistd.h>
#ifndef _WIN32
#include <poll.h>
#endif

#include "cp_stream.h"

enum { LONGEST_TRANSFER = 1 << 30 }; // Windows counts in an int

// After a call has failed: waits for its cause to pass, if it is one that does.
static bool may_try_again(int file, bool writes) {
#ifndef _WIN32
  if (errno == EAGAIN)
    return poll(&(struct pollfd){file, writes ? POLLOUT : POLLIN, 0}, 1, -1) >= 0 || errno == EINTR;
#endif
  (void)file, (void)writes;
  return errno == EINTR;
}

long cp_read_some(int file, char *bytes, size_t size) {
  for (;;) {
    long count = read(file, bytes, size < LONGEST_TRANSFER ? size : LONGEST_TRANSFER);
    if (count >= 0 || !may_try_again(file, false)) return count;
  }
}

bool cp_write_all(int file, const char *bytes, size_t length) {
  while (length) {
    long count = write(file, bytes, length < LONGEST_TRANSFER ? length : LONGEST_TRANSFER);
    if (count < 0 && !may_try_again(file, true)) return false;
    if (count > 0) bytes += count, length -= (size_t)count;
  }
  return true;
}

#ifdef __GLIBC__

#include <stdio_ext.h>
#include <string.h>

// stdio would make its buffer at the first write, and until then we could not tell its size.
// `stdbuf` may have chosen one already.
void cp_output_start(void) {
  static char buffer[BUFSIZ];
  if (__fbufsize(stdout)) return;
  bool is_by_line = __flbf(stdout) || isatty(CP_STANDARD_OUTPUT);
  (void)setvbuf(stdout, buffer, is_by_line ? _IOLBF : _IOFBF, sizeof buffer);
}

bool cp_output_flush(void) {
  if (!__fpending(stdout)) return true;
  bool is_written = cp_write_all(CP_STANDARD_OUTPUT, stdout->_IO_write_base, __fpending(stdout));
  __fpurge(stdout);
  return is_written;
}

static bool can_wait_in_buffer(const char *bytes, size_t length) {
  return __fpending(stdout) + length < __fbufsize(stdout) &&
         !(__flbf(stdout) && memchr(bytes, '\n', length));
}

bool cp_output_write(const char *bytes, size_t length) {
  if (!can_wait_in_buffer(bytes, length)) {
    if (!cp_output_flush()) return false;
    if (!can_wait_in_buffer(bytes, length)) return cp_write_all(CP_STANDARD_OUTPUT, bytes, length);
  }
  return fwrite_unlocked(bytes, 1, length, stdout) == length;
}

#else

void cp_output_start(void) {}

bool cp_output_flush(void) { return fflush(stdout) == 0; }

bool cp_output_write(const char *bytes, size_t length) {
  return fwrite(bytes, 1, length, stdout) == length;
}

#endif
