// Files and the standard streams. Output waits in the C library's buffer, and is sent on before
// anything that could be seen to overtake it: an error message, a wait for input, or a file.
#ifndef _DEFAULT_SOURCE
#define _DEFAULT_SOURCE
#endif
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "cp_io.h"
#include "cp_library.h"
#include "cp_program.h"
#include "cp_stream.h"
#include "cp_windows.h"

enum { READ_SIZE = 1 << 16 };

static CpString no_text = CP_LITERAL(0, "");
static CpString *io_error = &no_text;

CpString *cp_io_error(void) {
  CpString *message = io_error;
  io_error = &no_text;
  return message;
}

CpString *cp_note_error(const char *verb, CpString *object, const char *reason) {
  CpString *pieces[] = {cp_string_from_c("cannot "), cp_string_from_c(verb),
                        cp_string_from_c(" "),       object,
                        cp_string_from_c(": "),      cp_string_from_c(reason)};
  io_error = &no_text;
  for (size_t i = 0; i < sizeof pieces / sizeof *pieces; i++)
    io_error = cp_string_append(io_error, pieces[i]);
  return &no_text;
}

static bool write_text(int file, CpString *text) {
  return cp_write_all(file, cp_string_bytes(text), (size_t)cp_string_length(text));
}

// Output

static bool print_text(CpString *text) {
  return cp_output_write(cp_string_bytes(text), (size_t)cp_string_length(text));
}

void cp_print(CpString *text) {
  if (!print_text(text)) cp_fail_to_write();
}

void cp_print_line(CpString *text) {
  if (!print_text(text) || !cp_output_write("\n", 1)) cp_fail_to_write();
}

void cp_print_now(CpString *text) {
  if (print_text(text) && cp_output_flush()) return;
  const char *reason = strerror(errno);
  clearerr(stdout);
  cp_note_error("write to", cp_string_from_c("standard output"), reason);
}

// If this goes wrong, there is nowhere to say so.
void cp_print_error(CpString *text) {
  cp_string_bytes(text);
  cp_flush_output();
  fflush(stderr);
  write_text(CP_STANDARD_ERROR, text);
}

// Standard input has a buffer of our own, since stdio cannot say whether a read would wait.

static struct {
  char *bytes;
  size_t next, end;
  bool has_ended;
} standard_input;

long (*cp_input_source)(char *bytes, size_t size);

// Whether there is a byte to take. An error is noted, and counts as no byte.
static bool await_input(void) {
  if (standard_input.next < standard_input.end) return true;
  if (standard_input.has_ended && !cp_input_source) return false;
  if (!standard_input.bytes && !(standard_input.bytes = malloc(READ_SIZE)))
    cp_fail(NULL, "out of memory");
  cp_flush_output();
  long count = cp_input_source ? cp_input_source(standard_input.bytes, READ_SIZE)
                               : cp_read_some(CP_STANDARD_INPUT, standard_input.bytes, READ_SIZE);
  if (count < 0) {
    const char *reason = strerror(errno);
    cp_note_error("read", cp_string_from_c("standard input"), reason);
    return false;
  }
  standard_input.next = 0;
  standard_input.end = (size_t)count;
  standard_input.has_ended = count == 0;
  return count > 0;
}

static CpString *take_input(CpString *earlier, size_t count) {
  standard_input.next += count;
  return cp_string_append(earlier,
                          cp_string_new(standard_input.bytes + standard_input.next - count, count));
}

// After an error this is false, so that the read which follows reports it.
bool cp_input_has_ended(void) {
  await_input();
  io_error = &no_text;
  return standard_input.has_ended;
}

static CpString *without_carriage_return(CpString *line) {
  size_t length = (size_t)cp_string_length(line);
  bool has_one = length && cp_string_bytes(line)[length - 1] == '\r';
  return has_one ? cp_string_part(line, 0, length - 1) : line;
}

CpString *cp_read_line(void) {
  CpString *line = &no_text;
  while (await_input()) {
    const char *start = standard_input.bytes + standard_input.next;
    size_t available = standard_input.end - standard_input.next;
    const char *end = memchr(start, '\n', available);
    line = take_input(line, end ? (size_t)(end - start) : available);
    if (!end) continue;
    standard_input.next++;
    return without_carriage_return(line);
  }
  if (line == &no_text && standard_input.has_ended)
    return cp_note_error("read", cp_string_from_c("standard input"), "there are no more lines");
  return line;
}

CpString *cp_read_input(void) {
  CpString *text = &no_text;
  while (await_input()) text = take_input(text, standard_input.end - standard_input.next);
  return text;
}

// Files and the environment

const char *cp_name_for_c(CpString *name) {
  const char *text = cp_string_to_c(name);
  if (*text && strlen(text) == cp_string_length(name)) return text;
  errno = cp_string_length(name) ? EINVAL : ENOENT;
  return NULL;
}

// To open one of these by name would start a redirected file again from its beginning.
static int standard_stream_named(CpString *path) {
  const char *name = cp_name_for_c(path);
  if (!name) return -1;
  if (strcmp(name, "/dev/stdout") == 0) return CP_STANDARD_OUTPUT;
  return strcmp(name, "/dev/stderr") == 0 ? CP_STANDARD_ERROR : -1;
}

int cp_open_file(CpString *path, int flags) {
  cp_flush_output();
  const char *name = cp_name_for_c(path);
  if (!name) return -1;
#ifdef _WIN32
  return cp_windows_open(name, flags);
#else
  int file;
  do file = open(name, flags | O_CLOEXEC, 0666);
  while (file < 0 && errno == EINTR);
  return file;
#endif
}

CpString *cp_note_file_error(const char *verb, CpString *path, int error) {
  return cp_note_error(verb, cp_string_quote(path), strerror(error));
}

// The size that a file has now is only a guess at what reading it will give.
static size_t likely_size(int file) {
  struct stat status;
  bool is_known = fstat(file, &status) == 0 && S_ISREG(status.st_mode) && status.st_size > 0 &&
                  (uint64_t)status.st_size < SIZE_MAX;
  return is_known ? (size_t)status.st_size : READ_SIZE;
}

CpString *cp_read_file(CpString *path) {
  int file = cp_open_file(path, O_RDONLY);
  if (file < 0) return cp_note_file_error("read", path, errno);
  CpString *text = &no_text;
  long count = 1;
  // With a byte to spare, the end of a file is found in its first piece.
  for (size_t size = likely_size(file) + 1; count > 0; size = READ_SIZE) {
    char *bytes = NULL;
    CpString *piece = cp_string_blank(size, &bytes);
    size_t filled = 0;
    while (filled < size && (count = cp_read_some(file, bytes + filled, size - filled)) > 0)
      filled += (size_t)count;
    if (count >= 0) text = cp_string_append(text, cp_string_part(piece, 0, filled));
  }
  int error = count < 0 ? errno : 0;
  close(file);
  return error ? cp_note_file_error("read", path, error) : text;
}

void cp_write_file(bool appends, CpString *path, CpString *text) {
  cp_string_bytes(text); // if there is no memory for this, the file stays as it is
  cp_flush_output();
  int stream = standard_stream_named(path);
  int file = stream >= 0 ? stream
                         : cp_open_file(path, O_WRONLY | O_CREAT | (appends ? O_APPEND : O_TRUNC));
  int error = file >= 0 && write_text(file, text) ? 0 : errno;
  if (file >= 0 && file != stream && close(file) != 0 && !error) error = errno;
  if (error) cp_note_file_error("write", path, error);
}

static const char *variable_value(const char *name) {
#ifdef _WIN32
  return cp_windows_variable(name);
#else
  return getenv(name);
#endif
}

CpString *cp_get_variable(CpString *name) {
  const char *text = cp_name_for_c(name), *value = text ? variable_value(text) : NULL;
  if (value) return cp_string_from_c(value);
  return cp_note_error("read the environment variable", cp_string_quote(name), "it is not set");
}
