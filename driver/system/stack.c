// The stack is reserved address space, which takes memory only as it is used. A fault in the guard
// below it is an overflow.
#include "driver/system/stack.h"

#include <pthread.h>
#include <signal.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

#include "driver/system/failure.h"
#include "frontend/frontend.h"

enum { GUARD_SIZE = 1 << 20, SMALLEST_STACK = 8 << 20, HANDLER_STACK_SIZE = 1 << 16 };

static char *guard;
static struct sigaction earlier_handler;

static void on_fault(int number, siginfo_t *fault, void *context) {
  (void)context;
  static const char overflow[] = "cpc: error: the program is nested too deeply (out of stack)\n";
  static const char crash[] = "cpc: internal error: cpc crashed; please report this bug\n";
  bool overflowed = (uintptr_t)fault->si_addr - (uintptr_t)guard < GUARD_SIZE;
  const char *message = overflowed ? overflow : crash;
  if (write(STDERR_FILENO, message, strlen(message)) < 0 || overflowed) _exit(STATUS_REJECTED);
  // The fault happens again on return, and gives a core dump or a sanitiser's report.
  sigaction(number, &earlier_handler, NULL);
}

typedef struct Task {
  int (*function)(void);
  sigset_t signal_mask;
  int result;
} Task;

static void *run_task(void *argument) {
  Task *task = argument;
  static char handler_stack[HANDLER_STACK_SIZE];
  stack_t earlier_stack;
  sigaltstack(&(stack_t){.ss_sp = handler_stack, .ss_size = sizeof handler_stack}, &earlier_stack);
  struct sigaction handler = {.sa_sigaction = on_fault, .sa_flags = SA_SIGINFO | SA_ONSTACK};
  sigaction(SIGSEGV, &handler, &earlier_handler);
  pthread_sigmask(SIG_SETMASK, &task->signal_mask, NULL);
  task->result = task->function();
  sigaltstack(&earlier_stack, NULL);
  return NULL;
}

// Under a cap on address space or data, three quarters of it are left for the heap.
static size_t reserve_stack(void) {
  size_t size = 2 * FRONTEND_STACK_SIZE;
  struct rlimit space = {.rlim_cur = RLIM_INFINITY}, data = space;
  getrlimit(RLIMIT_AS, &space);
  getrlimit(RLIMIT_DATA, &data);
  for (; size >= SMALLEST_STACK; size /= 2) {
    if (size > space.rlim_cur / 4 || size > data.rlim_cur / 4) continue;
    guard = mmap(NULL, GUARD_SIZE + size, PROT_READ | PROT_WRITE,
                 MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE | MAP_STACK, -1, 0);
    if (guard == MAP_FAILED) continue;
    mprotect(guard, GUARD_SIZE, PROT_NONE);
    madvise(guard, GUARD_SIZE + size, MADV_NOHUGEPAGE);
    return size;
  }
  fail(STATUS_REJECTED, "error: out of memory");
}

int run_on_large_stack(int (*function)(void)) {
  size_t size = reserve_stack();
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstack(&attributes, guard + GUARD_SIZE, size);

  Task task = {.function = function};
  sigset_t all;
  sigfillset(&all);
  pthread_sigmask(SIG_SETMASK, &all, &task.signal_mask);
  pthread_t thread;
  int error = pthread_create(&thread, &attributes, run_task, &task);
  pthread_attr_destroy(&attributes);
  if (error) fail(STATUS_USAGE, "cannot start a thread: %s", strerror(error));
  pthread_join(thread, NULL);
  return task.result;
}
