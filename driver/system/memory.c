// How the heap grows. An arena that cannot grow ends the command.
#include "driver/system/memory.h"

#include <malloc.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

#include "driver/system/failure.h"

static void run_out_of_memory(void) { fail(STATUS_REJECTED, "error: out of memory"); }

Arena checked_arena(void) { return (Arena){.on_exhaustion = run_out_of_memory}; }

Arena *const driver_arena = &(Arena){.on_exhaustion = run_out_of_memory};

#ifdef M_ARENA_MAX
enum { USUAL_STEP = 128 << 10, SMALL_HEAP = 4 << 20, LARGE_HEAP = 768 << 20, KEPT_FREE = 1 << 30 };

static bool is_capped(int resource) {
  struct rlimit limit = {.rlim_cur = RLIM_INFINITY};
  getrlimit(resource, &limit);
  return limit.rlim_cur != RLIM_INFINITY;
}

// Page faults would be a quarter of the time that a large program takes to translate. Advice holds
// only for what is mapped, so the heap is made to grow in one step, which costs only address space.
void memory_expect_much(void) {
  static bool has_asked;
  if (has_asked) return;
  has_asked = true;
  if (sizeof(void *) < sizeof(uint64_t) || is_capped(RLIMIT_AS) || is_capped(RLIMIT_DATA)) return;
  char *start = sbrk(0);
  mallopt(M_TOP_PAD, LARGE_HEAP);
  void *volatile block = malloc(SMALL_HEAP);
  free(block);
  mallopt(M_TOP_PAD, USUAL_STEP);
  if ((char *)sbrk(0) - start < LARGE_HEAP) return;
  start += SMALL_HEAP - (uintptr_t)start % (SMALL_HEAP / 2);
  madvise(start, LARGE_HEAP - SMALL_HEAP, MADV_HUGEPAGE);
}

void memory_start(void) {
  mallopt(M_ARENA_MAX, 1); // a heap for each thread would grow slowly and waste address space
  // Each pass frees a whole generation of the IR, whose pages the next would have to fault in
  // again.
  mallopt(M_MMAP_THRESHOLD, 32 << 20);
  mallopt(M_TRIM_THRESHOLD, KEPT_FREE);
}
#else
void memory_start(void) {}
void memory_expect_much(void) {}
#endif
