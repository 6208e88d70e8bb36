// Running another program, and gathering what it writes.
#ifndef _DEFAULT_SOURCE
#define _DEFAULT_SOURCE
#endif
#include "cp_io.h"
#include "cp_library.h"
#include "cp_program.h"
#include "cp_stream.h"

static CpString *child_text[CP_STANDARD_ERROR + 1];

CpString *cp_take_child_text(int64_t stream) {
  CpString *text = child_text[stream];
  child_text[stream] = NULL;
  return text ? text : cp_string_from_c("");
}

#if defined _WIN32 || defined __wasi__

int64_t cp_run_child(int64_t count, CpString *words, CpString *input) {
  (void)count;
  (void)input;
  cp_note_error("run", cp_string_quote(cp_string_from_c(cp_string_to_c(words))),
                "this target cannot start programs");
  return -1;
}

#else

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

// NOLINTNEXTLINE(readability-redundant-declaration): only some C libraries declare it
extern char **environ;

enum { CHILD_STREAMS = 3, CHILD_READ_SIZE = 1 << 16, SIGNALLED = 128 };

// The two ends of a pipe for each of the child's standard streams; -1 once closed.
typedef struct ChildPipes {
  struct pollfd ours[CHILD_STREAMS];
  int theirs[CHILD_STREAMS];
} ChildPipes;

static void close_end(int *end) {
  if (*end >= 0) close(*end);
  *end = -1;
}

// Out of the way of the standard streams, which we may have been started without.
static int moved_end(int end) {
  int moved = fcntl(end, F_DUPFD_CLOEXEC, CHILD_STREAMS), error = errno;
  close(end);
  errno = error;
  return moved;
}

static bool open_child_pipes(ChildPipes *pipes) {
  for (int i = 0; i < CHILD_STREAMS; i++) pipes->ours[i].fd = pipes->theirs[i] = -1;
  for (int i = 0; i < CHILD_STREAMS; i++) {
    int ends[2];
    if (pipe(ends) != 0) return false;
    bool is_input = i == CP_STANDARD_INPUT;
    pipes->ours[i].fd = moved_end(ends[is_input]);
    pipes->ours[i].events = is_input ? POLLOUT : POLLIN;
    pipes->theirs[i] = moved_end(ends[!is_input]);
    if (pipes->ours[i].fd < 0 || pipes->theirs[i] < 0) return false;
  }
  return fcntl(pipes->ours[CP_STANDARD_INPUT].fd, F_SETFL, O_NONBLOCK) == 0;
}

// Gives 0 or the error. The child gets the usual SIGPIPE, which we ignore.
static int spawn_child(pid_t *child, char **arguments, const ChildPipes *pipes) {
  posix_spawn_file_actions_t actions;
  posix_spawnattr_t attributes;
  sigset_t usual;
  sigemptyset(&usual);
  sigaddset(&usual, SIGPIPE);
  if (posix_spawn_file_actions_init(&actions) != 0 || posix_spawnattr_init(&attributes) != 0)
    cp_fail(NULL, "out of memory");
  posix_spawnattr_setsigdefault(&attributes, &usual);
  int error = posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGDEF);
  for (int i = 0; i < CHILD_STREAMS && !error; i++)
    error = posix_spawn_file_actions_adddup2(&actions, pipes->theirs[i], i);
  if (!error) error = posix_spawnp(child, arguments[0], &actions, &attributes, arguments, environ);
  posix_spawn_file_actions_destroy(&actions);
  posix_spawnattr_destroy(&attributes);
  return error;
}

static int start_child(pid_t *child, int64_t count, CpString *words, const ChildPipes *pipes) {
  char *word = (char *)cp_string_to_c(words), *end = word + cp_string_length(words);
  char **arguments = (char **)calloc((size_t)count + 1, sizeof *arguments);
  if (!arguments) return ENOMEM;
  for (int64_t i = 0; i < count && word < end; i++, word += strlen(word) + 1) arguments[i] = word;
  // Anything that is left over means that a word held NUL.
  int error = word == end && arguments[0] ? spawn_child(child, arguments, pipes) : EINVAL;
  free((void *)arguments);
  return error;
}

static bool is_passing_error(void) { return errno == EINTR || errno == EAGAIN; }

// A child that stops reading is no error.
static void feed_child(int *end, CpString *input, size_t *sent) {
  size_t length = (size_t)cp_string_length(input);
  ssize_t count = *sent < length ? write(*end, cp_string_bytes(input) + *sent, length - *sent) : 0;
  if (count > 0) *sent += (size_t)count;
  if (*sent == length || (count < 0 && !is_passing_error())) close_end(end);
}

static void drain_child(int *end, CpString **text) {
  static char bytes[CHILD_READ_SIZE];
  ssize_t count = read(*end, bytes, sizeof bytes);
  if (count > 0)
    *text = cp_string_append(*text, cp_string_new(bytes, (size_t)count));
  else if (count == 0 || !is_passing_error())
    close_end(end);
}

// All three streams move together, so that neither side waits for the other on a full pipe.
static int talk_to_child(struct pollfd *ends, CpString *input) {
  size_t sent = 0;
  for (int i = CP_STANDARD_OUTPUT; i < CHILD_STREAMS; i++) child_text[i] = cp_string_from_c("");
  while (ends[0].fd >= 0 || ends[1].fd >= 0 || ends[2].fd >= 0) {
    if (poll(ends, CHILD_STREAMS, -1) < 0) {
      if (is_passing_error()) continue;
      return errno;
    }
    if (ends[CP_STANDARD_INPUT].revents) feed_child(&ends[CP_STANDARD_INPUT].fd, input, &sent);
    for (int i = CP_STANDARD_OUTPUT; i < CHILD_STREAMS; i++)
      if (ends[i].revents) drain_child(&ends[i].fd, &child_text[i]);
  }
  return 0;
}

static int await_child(pid_t child, int *status) {
  while (waitpid(child, status, 0) < 0)
    if (errno != EINTR) return errno;
  return 0;
}

int64_t cp_run_child(int64_t count, CpString *words, CpString *input) {
  cp_flush_output();
  struct sigaction ignore = {.sa_handler = SIG_IGN}, before;
  sigaction(SIGPIPE, &ignore, &before);
  ChildPipes pipes;
  pid_t child = 0;
  int status = 0;
  int error = open_child_pipes(&pipes) ? start_child(&child, count, words, &pipes) : errno;
  for (int i = 0; i < CHILD_STREAMS; i++) close_end(&pipes.theirs[i]);
  bool has_started = !error;
  if (has_started) error = talk_to_child(pipes.ours, input);
  for (int i = 0; i < CHILD_STREAMS; i++) close_end(&pipes.ours[i].fd);
  int waiting_error = has_started ? await_child(child, &status) : 0;
  sigaction(SIGPIPE, &before, NULL);
  if (!error) error = waiting_error;
  if (error) cp_note_file_error("run", cp_string_from_c(cp_string_to_c(words)), error);
  return WIFSIGNALED(status) ? SIGNALLED + WTERMSIG(status) : WEXITSTATUS(status);
}

#endif
