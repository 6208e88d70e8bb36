// A thread waits for the signals that end a process, so that the clean-up is ordinary code and not
// a signal handler. It takes the lock and keeps it, which stops the other threads at their next
// attempt to start a child or to write a file.
#include "driver/system/cleanup.h"

#include <dirent.h>
#include <errno.h>
#include <ftw.h>
#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>

#include "driver/system/failure.h"
#include "driver/system/text.h"
#include "support/vector.h"

static pthread_mutex_t lock = PTHREAD_RECURSIVE_MUTEX_INITIALIZER_NP;
static pthread_once_t watching = PTHREAD_ONCE_INIT;
static sigset_t held_signals;
static const char *folder, *users_folder;
static Arena children_arena;
static VECTOR(pid_t) children;

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *place) {
  (void)status, (void)kind, (void)place;
  remove(path);
  return 0;
}

// The parent is the second field after the command's name, which may hold any character.
static pid_t parent_of(pid_t process) {
  char text[256];
  snprintf(text, sizeof text, "/proc/%d/stat", (int)process);
  FILE *file = fopen(text, "re");
  if (!file) return 0;
  text[fread(text, 1, sizeof text - 1, file)] = '\0';
  fclose(file);
  const char *name_end = strrchr(text, ')');
  return name_end && strlen(name_end) > 4 ? (pid_t)strtol(name_end + 4, NULL, 10) : 0;
}

// gcc does not pass a signal on to cc1. A stopped process starts no more, and reaps none, so the
// ids that we find stay those of its children.
static void kill_descendants(pid_t ancestor) {
  kill(ancestor, SIGSTOP);
  DIR *processes = opendir("/proc");
  if (!processes) return;
  for (const struct dirent *entry; (entry = readdir(processes));) {
    pid_t process = (pid_t)strtol(entry->d_name, NULL, 10);
    if (process <= 0 || parent_of(process) != ancestor) continue;
    kill_descendants(process);
    kill(process, SIGKILL);
  }
  closedir(processes);
}

// Compilers stay in our own group, so that the terminal's keys and a signal to the group reach
// them.
void end_family(pid_t child) {
  if (child > 0) kill_descendants(child);
  kill(child, child < 0 ? SIGKILL : SIGTERM);
  if (child > 0) kill(child, SIGCONT);
}

void cleanup_now(void) {
  pthread_mutex_lock(&lock);
  VECTOR_EACH (pid_t, child, children) end_family(*child);
  VECTOR_EACH (pid_t, child, children) waitpid(abs(*child), NULL, 0);
  children.count = 0;
  if (folder) nftw(folder, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
  folder = NULL;
  pthread_mutex_unlock(&lock);
}

static void *await_signal(void *unused) {
  int number = 0;
  sigwait(&held_signals, &number);
  pthread_mutex_lock(&lock);
  cleanup_now();
  signal(number, SIG_DFL);
  cleanup_release_signals();
  raise(number);
  return unused;
}

static void watch_signals(void) {
  // SIGPIPE and SIGXFSZ go to the thread that writes, whose write then fails in the usual way.
  static const int endings[] = {SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGPIPE, SIGXFSZ};
  sigemptyset(&held_signals);
  for (size_t i = 0; i < sizeof endings / sizeof *endings; i++) {
    struct sigaction current;
    sigaction(endings[i], NULL, &current);
    if (current.sa_handler == SIG_DFL) sigaddset(&held_signals, endings[i]);
  }
  signal(SIGCHLD, SIG_DFL); // if it were ignored, children would have no exit status
  children_arena = checked_arena();
  atexit(cleanup_now);
  pthread_sigmask(SIG_BLOCK, &held_signals, NULL);
  pthread_t watcher;
  if (pthread_create(&watcher, NULL, await_signal, NULL) == 0)
    pthread_detach(watcher);
  else
    cleanup_release_signals();
}

void cleanup_postpone(void) {
  pthread_once(&watching, watch_signals);
  pthread_mutex_lock(&lock);
}

void cleanup_allow(void) { pthread_mutex_unlock(&lock); }

static const char *make_folder_in(const char *parent) {
  const char *pattern = TEXT("%s%s/cpc-XXXXXX", parent[0] == '/' ? "" : "./", parent);
  return mkdtemp(arena_string(driver_arena, pattern, strlen(pattern)));
}

const char *temporary_folder(void) {
  if (folder) return folder;
  users_folder = getenv("TMPDIR");
  cleanup_postpone();
  if (users_folder && *users_folder) folder = make_folder_in(users_folder);
  if (!folder) folder = make_folder_in("/tmp");
  int error = errno;
  cleanup_allow();
  if (!folder) fail(STATUS_USAGE, "cannot make a folder in TMPDIR or /tmp: %s", strerror(error));
  setenv("TMPDIR", folder, 1);
  return folder;
}

void cleanup_add_child(pid_t child) { VECTOR_PUSH(&children_arena, &children, child); }

void cleanup_remove_child(pid_t child) {
  for (uint32_t i = 0; i < children.count; i++)
    if (children.items[i] == child) children.items[i] = children.items[--children.count];
}

void restore_temporary_variable(void) {
  if (users_folder)
    setenv("TMPDIR", users_folder, 1);
  else
    unsetenv("TMPDIR");
}

void cleanup_release_signals(void) { pthread_sigmask(SIG_UNBLOCK, &held_signals, NULL); }
