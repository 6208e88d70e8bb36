// A large stack for deep recursion. Only the pages that are touched cost memory, and a fault in the
// guard below it becomes a message.
#ifndef _DEFAULT_SOURCE
#define _DEFAULT_SOURCE // NOLINT(bugprone-reserved-identifier, cert-dcl37-c, cert-dcl51-cpp)
#endif
#include "cp_memory.h"
#include "cp_program.h"
#include "cp_trial.h"

#define LARGEST_STACK (sizeof(void *) > 4 ? (size_t)2 << 30 : (size_t)512 << 20)
enum { SMALLEST_STACK = 8 << 20, GUARD_SIZE = 1 << 20, HANDLER_STACK_SIZE = 128 << 10 };

// A trial cannot be abandoned from another stack.
CP_INLINE void fail_by_overflow(const char *message) {
  cp_forget_trial();
  cp_fail(NULL, message);
}

#if defined(__wasm__) || defined(_WIN32)
uint64_t cp_memory_cap(void) { return UINT64_MAX; }
#endif

#if defined(__wasm__)

#include <stdlib.h>
#include <unistd.h>

// The stack belongs to the engine, so run-wasi.js sets its size and reports its overflow.
void cp_run_on_large_stack(void (*function)(void)) {
  // WASI has no working directory, so the C library keeps one, which starts as the root.
  const char *folder = getenv("PWD");
  if (folder) (void)chdir(folder);
  cp_memory_start(__builtin_frame_address(0));
  function();
}

#elif defined(_WIN32)

#define WIN32_LEAN_AND_MEAN
#define NOGDI
#define NONLS // its code pages are named CP_, like our macros
#define NOUSER
#include <fcntl.h>
#include <io.h>
#include <windows.h>

#include "cp_windows.h"

static void (*stack_function)(void);
static void *first_fiber;
static bool has_overflowed;

// Hardly any stack is left here, so the message is printed from the first fiber.
static LONG WINAPI on_fault(EXCEPTION_POINTERS *fault) {
  has_overflowed = fault->ExceptionRecord->ExceptionCode == EXCEPTION_STACK_OVERFLOW;
  if (has_overflowed) SwitchToFiber(first_fiber);
  return EXCEPTION_CONTINUE_SEARCH;
}

static void WINAPI enter_stack(void *unused) {
  cp_memory_start(__builtin_frame_address(0));
  AddVectoredExceptionHandler(1, on_fault);
  stack_function();
  SwitchToFiber(first_fiber);
  (void)unused;
}

void cp_run_on_large_stack(void (*function)(void)) {
  // Text is bytes here too, with no line ends rewritten.
  for (int stream = 0; stream <= 2; stream++) _setmode(stream, _O_BINARY);
  cp_arguments = cp_windows_arguments(&cp_argument_count);
  stack_function = function;
  first_fiber = ConvertThreadToFiber(NULL);
  void *fiber;
  for (size_t size = LARGEST_STACK; !(fiber = CreateFiberEx(0, size, 0, enter_stack, NULL));
       size /= 2)
    if (size <= SMALLEST_STACK) cp_fail(NULL, "out of memory");
  SwitchToFiber(fiber);
  if (has_overflowed) fail_by_overflow("stack overflow");
}

#else

#include <errno.h>
#include <pthread.h>
#include <signal.h>
#include <sys/mman.h>
#include <sys/resource.h>
#ifdef __GLIBC__
#include <ucontext.h>
#endif

// The stack's addresses, of which the lowest are the guard. Those below `stack_edge` fault.
static char *stack_start, *stack_edge;
static size_t stack_size;
static void (*stack_function)(void);

// At that address, or anywhere if it is NULL.
static char *map_memory(char *address, size_t size) {
  void *memory = mmap(address, size, PROT_READ | PROT_WRITE,
                      MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
  if (memory == MAP_FAILED) return NULL; // NOLINT(performance-no-int-to-ptr)
  if (!address || memory == address) return memory;
  munmap(memory, size);
  return NULL;
}

// Maps the stack down to this offset, in steps of the guard's size.
static bool extend_stack(size_t offset) {
  char *edge = stack_start + offset / GUARD_SIZE * GUARD_SIZE;
  if (edge == stack_start || !map_memory(edge, (size_t)(stack_edge - edge))) return false;
  stack_edge = edge;
  return true;
}

static void on_fault(int signal_number, siginfo_t *fault, void *context) {
  (void)context;
  int error = errno;
  uintptr_t offset = (uintptr_t)fault->si_addr - (uintptr_t)stack_start;
  if (offset >= (uintptr_t)(stack_edge - stack_start))
    (void)signal(signal_number, SIG_DFL);
  else if (!extend_stack(offset))
    fail_by_overflow(cp_describe_overflow(stack_edge + GUARD_SIZE / 2));
  errno = error;
}

static void catch_overflow(void) {
  stack_t handler_stack = {.ss_sp = map_memory(NULL, HANDLER_STACK_SIZE),
                           .ss_size = HANDLER_STACK_SIZE};
  struct sigaction action = {.sa_sigaction = on_fault, .sa_flags = SA_SIGINFO | SA_ONSTACK};
  if (!handler_stack.ss_sp) cp_fail(NULL, "out of memory");
  sigaltstack(&handler_stack, NULL);
  sigaction(SIGSEGV, &action, NULL);
}

uint64_t cp_memory_cap(void) {
  struct rlimit space = {.rlim_cur = RLIM_INFINITY}, data = space;
  getrlimit(RLIMIT_AS, &space);
  getrlimit(RLIMIT_DATA, &data);
  rlim_t cap = space.rlim_cur < data.rlim_cur ? space.rlim_cur : data.rlim_cur;
  return cap == RLIM_INFINITY ? UINT64_MAX : cap;
}

// Under a cap nobody knows how a program will divide it between stack and heap, so the stack is
// mapped only as it is reached. Its addresses are further from the system's next mapping than the
// cap lets the heap get.
static bool place_growing_stack(uint64_t cap) {
  char *next_mapping = cap == UINT64_MAX ? NULL : map_memory(NULL, GUARD_SIZE);
  if (!next_mapping) return false;
  munmap(next_mapping, GUARD_SIZE);
  if (cap / 2 + LARGEST_STACK > (uintptr_t)next_mapping / 16) return false;
  stack_size = LARGEST_STACK;
  stack_edge = next_mapping - 4 * (cap / GUARD_SIZE * GUARD_SIZE);
  stack_start = stack_edge - stack_size;
  return extend_stack(stack_size - GUARD_SIZE);
}

// This leaves three quarters of a cap to the heap.
static bool place_whole_stack(uint64_t cap) {
  for (stack_size = LARGEST_STACK; stack_size >= SMALLEST_STACK; stack_size /= 2) {
    if (stack_size > cap / 4 && stack_size > SMALLEST_STACK) continue;
    if (!(stack_start = map_memory(NULL, stack_size))) continue;
    stack_edge = stack_start + GUARD_SIZE;
#ifdef MADV_HUGEPAGE
    // A recursion that gets this deep would spend much of its time on page faults.
    (void)madvise(stack_start, stack_size - SMALLEST_STACK / 2, MADV_HUGEPAGE);
#endif
    return mprotect(stack_start, GUARD_SIZE, PROT_NONE) == 0;
  }
  return false;
}

static void enter_stack(void) {
  catch_overflow();
  cp_memory_start(stack_start + stack_size);
  stack_function();
}

#ifdef __GLIBC__

static void switch_stack(void) {
  ucontext_t caller;
  ucontext_t callee;
  getcontext(&callee);
  callee.uc_stack = (stack_t){.ss_sp = stack_start, .ss_size = stack_size};
  callee.uc_link = &caller;
  makecontext(&callee, enter_stack, 0);
  swapcontext(&caller, &callee);
}

#else

static void *enter_thread(void *unused) {
  enter_stack();
  return unused;
}

// Other C libraries, such as musl, lack makecontext.
static void switch_stack(void) {
  pthread_attr_t attributes;
  pthread_t thread;
  pthread_attr_init(&attributes);
  pthread_attr_setstack(&attributes, stack_start, stack_size);
  if (pthread_create(&thread, &attributes, enter_thread, NULL) != 0) cp_fail(NULL, "out of memory");
  pthread_join(thread, NULL);
}

#endif

void cp_run_on_large_stack(void (*function)(void)) {
  uint64_t cap = cp_memory_cap();
  if (!place_growing_stack(cap) && !place_whole_stack(cap)) cp_fail(NULL, "out of memory");
  stack_function = function;
  switch_stack();
}

#endif
