// What pays only once the heap is large, on Linux: huge pages, which spare most page faults and
// many misses of the TLB, and marking on every core.
#ifndef _DEFAULT_SOURCE
#define _DEFAULT_SOURCE // NOLINT(bugprone-reserved-identifier, cert-dcl37-c, cert-dcl51-cpp)
#endif
#include "cp_memory.h"

#if defined __linux__ && !defined CP_NO_GC

#include <gc/gc.h>
#include <gc/gc_mark.h>
#include <sys/mman.h>
#include <unistd.h>

enum { LEAST_HEAP_FOR_HUGE_PAGES = 4 << 20, LEAST_HEAP_FOR_MARKERS = 16 << 20 };

static bool wants_markers;

// The collector does not say where the new part is. The advice skips what is not mapped, and does
// no harm to whatever else lies between the parts.
static void note_heap_size(GC_word size) {
  if (size < LEAST_HEAP_FOR_HUGE_PAGES) return;
  char *start = GC_least_plausible_heap_addr;
  start -= (uintptr_t)start % (uintptr_t)sysconf(_SC_PAGESIZE);
  (void)madvise(start, (size_t)((char *)GC_greatest_plausible_heap_addr - start), MADV_HUGEPAGE);
  wants_markers = size >= LEAST_HEAP_FOR_MARKERS;
}

void cp_watch_heap(void) { GC_set_on_heap_resize(note_heap_size); }

// The stacks of the markers would come out of a cap on memory.
void cp_tend_heap(void) {
  static bool has_decided;
  if (!wants_markers || has_decided) return;
  has_decided = true;
#if GC_VERSION_MAJOR * 100 + GC_VERSION_MINOR >= 802
  if (cp_memory_cap() == UINT64_MAX) GC_start_mark_threads();
#endif
}

#else

void cp_watch_heap(void) {}
void cp_tend_heap(void) {}

#endif
