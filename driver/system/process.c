// Starts a child, reads its two pipes until they close or its time is up, and waits for it.
#include "driver/system/process.h"

#include <errno.h>
#include <fcntl.h>
#include <math.h>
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

struct Child {
  pid_t id, family; // the family is its group, negated, if it has its own
  double start;
  int readers[2];
  struct pollfd streams[2]; // the readers that have not come to their end
  ProcessResult result;
};

static Pipe open_pipe(void) {
  int ends[2];
  if (pipe2(ends, O_CLOEXEC) != 0) fail(STATUS_USAGE, "cannot make a pipe: %s", strerror(errno));
  return (Pipe){ends[0], ends[1]};
}

static void say(const char *text) {
  if (write(STDERR_FILENO, text, strlen(text)) < 0) _exit(127);
}

static _Noreturn void become_child(const Process *process, char *const *variables, Pipe output,
                                   Pipe errors) {
  if (process->time_limit) setpgid(0, 0);
  if (process->streams != STREAMS_SHARED) {
    int nothing = open("/dev/null", O_RDWR | O_CLOEXEC);
    dup2(process->input ? open(process->input, O_RDONLY | O_CLOEXEC) : nothing, STDIN_FILENO);
    dup2(process->streams == STREAMS_QUIET ? nothing : output.writer, STDOUT_FILENO);
    dup2(errors.writer, STDERR_FILENO);
  }
  cleanup_release_signals();
  execve(process->command.items[0], (char *const *)process->command.items, variables);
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

static char *const *in_c_locale(Arena *arena) {
  static char setting[] = "LC_ALL=C";
  VECTOR(char *) variables = {0};
  VECTOR_PUSH(arena, &variables, setting);
  for (char **variable = environ; *variable; variable++)
    if (strncmp(*variable, setting, strlen("LC_ALL=")) != 0)
      VECTOR_PUSH(arena, &variables, *variable);
  VECTOR_PUSH(arena, &variables, NULL);
  return variables.items;
}

// Uses fork rather than posix_spawn, whose child would start out with our peak memory as its own.
Child *process_start(Arena *arena, const Process *process) {
  char *const *variables = process->is_tool ? in_c_locale(arena) : environ;
  Child *child = ARENA_NEW(arena, Child);
  Pipe output = open_pipe(), errors = open_pipe();
  cleanup_postpone();
  double start = seconds_now();
  pid_t id = fork();
  if (id == 0) become_child(process, variables, output, errors);
  if (id < 0) fail(STATUS_USAGE, "cannot start a process: %s", strerror(errno));
  if (process->time_limit) setpgid(id, id);
  *child = (Child){.id = id,
                   .family = process->time_limit ? -id : id,
                   .start = start,
                   .readers = {output.reader, errors.reader},
                   .streams = {{output.reader, POLLIN, 0}, {errors.reader, POLLIN, 0}},
                   .result = {.output = {.arena = arena}, .errors = {.arena = arena}}};
  cleanup_add_child(child->family);
  cleanup_allow();
  close(output.writer), close(errors.writer);
  return child;
}

// A server that a child started, as Wine does, may hold the pipes open long after the child's end.
static bool is_done(Child *child) {
  if (child->streams[0].fd < 0 && child->streams[1].fd < 0) return true;
  return has_ended(child->id) && poll(child->streams, 2, 0) == 0;
}

uint32_t process_await(Child *const *children, uint32_t count, double seconds) {
  enum { POLL_MILLISECONDS = 50 };
  double deadline = seconds_now() + seconds;
  do {
    struct pollfd streams[MOST_CHILDREN][2];
    for (uint32_t i = 0; i < count; i++) {
      if (is_done(children[i])) return i;
      memcpy(streams[i], children[i]->streams, sizeof streams[i]);
    }
    if (poll(*streams, 2 * (nfds_t)count, POLL_MILLISECONDS) <= 0) continue;
    for (uint32_t i = 0; i < count; i++) {
      Child *child = children[i];
      if (streams[i][0].revents) read_some(&child->streams[0], &child->result.output);
      if (streams[i][1].revents) read_some(&child->streams[1], &child->result.errors);
    }
  } while (seconds_now() < deadline);
  return count;
}

ProcessResult process_finish(Child *child) {
  close(child->readers[0]), close(child->readers[1]);
  int status = 0;
  struct rusage usage = {0};
  while (wait4(child->id, &status, 0, &usage) < 0 && errno == EINTR) continue;
  ProcessResult result = child->result;
  result.seconds = seconds_now() - child->start;
  cleanup_postpone();
  cleanup_remove_child(child->family);
  cleanup_allow();
  result.signal = WIFSIGNALED(status) ? WTERMSIG(status) : 0;
  result.status = result.signal ? 128 + result.signal : WEXITSTATUS(status);
  result.peak_bytes = (uint64_t)usage.ru_maxrss * 1024;
  return result;
}

void process_stop(Child *child) {
  end_family(child->family);
  process_finish(child);
}

ProcessResult process_run(Arena *arena, const Process *process) {
  Child *child = process_start(arena, process);
  double limit = process->time_limit ? process->time_limit : INFINITY;
  child->result.timed_out = process_await(&child, 1, limit) != 0 && !is_done(child);
  if (child->result.timed_out) end_family(child->family);
  return process_finish(child);
}

const char *process_ending(Arena *arena, const Process *process, const ProcessResult *result) {
  if (result->timed_out) return format_text(arena, "no answer in %g s", process->time_limit);
  if (result->signal) return strsignal(result->signal);
  return format_text(arena, "exit status %d", result->status);
}
