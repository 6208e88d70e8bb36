// Starts a child, reads its two pipes until they close or its time is up, and waits for it.
#include "driver/system/process.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "driver/system/cleanup.h"
#include "driver/system/environment.h"
#include "driver/system/failure.h"

// What a child prints beyond this is dropped, so that an endless loop cannot fill our memory.
enum { CAPTURE_LIMIT = 64 << 20 };

typedef struct Pipe {
  int reader, writer;
} Pipe;

static Pipe open_pipe(void) {
  int ends[2];
  if (pipe2(ends, O_CLOEXEC) != 0) fail(STATUS_USAGE, "cannot make a pipe: %s", strerror(errno));
  return (Pipe){ends[0], ends[1]};
}

static void say(const char *text) {
  if (write(STDERR_FILENO, text, strlen(text)) < 0) _exit(127);
}

static _Noreturn void become_child(const Process *process, Pipe output, Pipe errors) {
  if (process->time_limit) setpgid(0, 0);
  if (process->streams != STREAMS_SHARED) {
    int nothing = open("/dev/null", O_RDWR | O_CLOEXEC);
    dup2(process->input ? open(process->input, O_RDONLY | O_CLOEXEC) : nothing, STDIN_FILENO);
    dup2(process->streams == STREAMS_QUIET ? nothing : output.writer, STDOUT_FILENO);
    dup2(errors.writer, STDERR_FILENO);
  }
  cleanup_release_signals();
  execv(process->command.items[0], (char *const *)process->command.items);
  const char *reason = strerror(errno);
  say("cpc: cannot start '"), say(process->command.items[0]), say("': "), say(reason), say("\n");
  _exit(127);
}

static void read_some(struct pollfd *stream, Buffer *text) {
  char bytes[65536];
  ssize_t count = read(stream->fd, bytes, sizeof bytes);
  if (count > 0 && text->length < CAPTURE_LIMIT) buffer_add(text, bytes, count);
  if (count == 0 || (count < 0 && errno != EINTR)) stream->fd = -1;
}

static bool has_ended(pid_t child) {
  siginfo_t ending = {0};
  return waitid(P_PID, child, &ending, WEXITED | WNOHANG | WNOWAIT) != 0 || ending.si_pid;
}

// Returns whether the child was done in time. A server that it started, as Wine does, may hold the
// pipes open long after its own end.
static bool collect(pid_t child, Pipe output, Pipe errors, double deadline, ProcessResult *result) {
  struct pollfd streams[] = {{output.reader, POLLIN, 0}, {errors.reader, POLLIN, 0}};
  while (streams[0].fd >= 0 || streams[1].fd >= 0) {
    if (deadline && seconds_now() >= deadline) return false;
    bool was_over = has_ended(child);
    int ready = poll(streams, 2, was_over ? 0 : 50);
    if (ready == 0 && was_over) break;
    if (ready <= 0) continue;
    if (streams[0].revents) read_some(&streams[0], &result->output);
    if (streams[1].revents) read_some(&streams[1], &result->errors);
  }
  return true;
}

// Uses fork rather than posix_spawn, whose child would start out with our peak memory as its own.
ProcessResult process_run(Arena *arena, const Process *process) {
  ProcessResult result = {.output = {.arena = arena}, .errors = {.arena = arena}};
  Pipe output = open_pipe(), errors = open_pipe();
  cleanup_postpone();
  double start = seconds_now();
  pid_t child = fork();
  if (child == 0) become_child(process, output, errors);
  if (child < 0) fail(STATUS_USAGE, "cannot start a process: %s", strerror(errno));
  if (process->time_limit) setpgid(child, child);
  pid_t family = process->time_limit ? -child : child;
  cleanup_add_child(family);
  cleanup_allow();

  close(output.writer), close(errors.writer);
  double deadline = process->time_limit ? start + process->time_limit : 0;
  result.timed_out = !collect(child, output, errors, deadline, &result);
  if (result.timed_out) kill(family, SIGKILL);
  close(output.reader), close(errors.reader);

  int status = 0;
  struct rusage usage = {0};
  while (wait4(child, &status, 0, &usage) < 0 && errno == EINTR) continue;
  result.seconds = seconds_now() - start;
  cleanup_postpone();
  cleanup_remove_child(family);
  cleanup_allow();
  result.signal = WIFSIGNALED(status) ? WTERMSIG(status) : 0;
  result.status = result.signal ? 128 + result.signal : WEXITSTATUS(status);
  result.peak_bytes = (uint64_t)usage.ru_maxrss * 1024;
  return result;
}

const char *process_ending(Arena *arena, const Process *process, const ProcessResult *result) {
  if (result->timed_out) return format_text(arena, "no answer in %g s", process->time_limit);
  if (result->signal) return strsignal(result->signal);
  return format_text(arena, "exit status %d", result->status);
}
