// The slow path of allocation: from Boehm GC, or with CP_NO_GC from calloc, never to be freed.
#include "cp_memory.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cp_catch_up.h"
#include "cp_program.h"

void *cp_free_lists[2][CP_SIZE_CLASSES];
bool cp_has_streams = true;

uint32_t cp_epoch = 1;

enum { SWEPT_STACK_WORDS = 2048 };

CP_NOT_INLINED void cp_sweep_stack(uint32_t *swept_in) {
  volatile uintptr_t below[SWEPT_STACK_WORDS];
  // With a frame pointer there is no padding between the array and the return address.
  below[0] = (uintptr_t)__builtin_frame_address(0);
  for (size_t i = 0; i < SWEPT_STACK_WORDS; i++) below[i] = 0;
  (void)below;
  *swept_in = cp_epoch;
}

typedef struct MemoryUse {
  double bytes_allocated, collections, collection_seconds;
} MemoryUse;

#ifdef CP_NO_GC

enum { BYTES_FOR_EACH_REFILL = 4 << 10, LEAST_REGION_SLOTS = 1 << 17 };

static MemoryUse memory_so_far;

static MemoryUse memory_use(void) { return memory_so_far; }

uint64_t cp_bytes_allocated(void) { return (uint64_t)memory_so_far.bytes_allocated; }
uint64_t cp_heap_size(void) { return cp_bytes_allocated(); }

static void start_collector(void *stack_bottom, bool is_measured) {
  (void)stack_bottom, (void)is_measured;
}

// Regions grow with the heap, since a WebAssembly engine walks the whole stack each time that its
// memory grows.
static void *allocate_large(size_t slots, CpBlockKind kind) {
  (void)kind;
  static CpSlot *next;
  static size_t left;
  memory_so_far.bytes_allocated += (double)slots * sizeof(CpSlot);
  if (slots > LEAST_REGION_SLOTS / 8) return calloc(slots, sizeof(CpSlot));
  if (slots > left) {
    left = LEAST_REGION_SLOTS + (size_t)(memory_so_far.bytes_allocated / sizeof(CpSlot));
    for (; !(next = calloc(left, sizeof(CpSlot))); left /= 2)
      if (left < LEAST_REGION_SLOTS) return NULL;
  }
  left -= slots;
  next += slots;
  return next - slots;
}

static void *refill(size_t granules, CpBlockKind kind) {
  size_t slots = granules * CP_GRANULE_SLOTS;
  size_t count = BYTES_FOR_EACH_REFILL / (slots * sizeof(CpSlot));
  CpSlot *blocks = allocate_large(count * slots, kind);
  if (!blocks) return NULL;
  for (size_t i = 1; i < count; i++) blocks[(i - 1) * slots].pointer = &blocks[i * slots];
  cp_free_lists[kind][granules] = blocks->pointer;
  return blocks;
}

#else

#include <gc/gc.h>
#include <gc/gc_inline.h>
#include <gc/gc_mark.h>

#ifndef CP_STRESS_GC
#define CP_STRESS_GC 0
#endif

// The bytes between collections while little is alive. A collection has a fixed cost, but the fewer
// blocks are being reused, the better they fit the caches.
enum { SHORTEST_INTERVAL = 1 << 20, LONGEST_INTERVAL = 4 << 20, INTERVAL_FOR_A_LIVE_BYTE = 12 };

enum { PAGE_BYTES = 4096, MOST_KEPT_PAGES = 4096 };

static bool has_collected, is_counting, chooses_interval;

// The collector's count wraps round at 4 GB on a 32-bit machine, so it is read after each
// collection and before each large block.
uint64_t cp_bytes_allocated(void) {
  static uint64_t total;
  return total += (size_t)(GC_get_total_bytes() - (size_t)total);
}

uint64_t cp_heap_size(void) { return GC_get_heap_size(); }

static MemoryUse memory_use(void) {
  // Setting the collector up counts as its first collection.
  return (MemoryUse){(double)cp_bytes_allocated(), (double)GC_get_gc_no() - 1,
                     (double)GC_get_full_gc_total_time() / 1e3};
}

// The collector cannot follow the links between atomic blocks, and will take them back.
static void forget_atomic_lists(void) {
  has_collected = true;
  cp_epoch++;
  memset(cp_free_lists[CP_ATOMIC], 0, sizeof cp_free_lists[CP_ATOMIC]);
}

// The collector gives up a page on which nothing is alive, and making a page anew costs it twice as
// much as sweeping one. So on each of the pages that were used since the last collection, one block
// is marked without being traced. That stops once the heap is large.
static GC_hidden_pointer page_keepers[MOST_KEPT_PAGES];
static size_t page_keeper_count, kept_pages;

static void keep_pages(GC_EventType event) {
  if (event != GC_EVENT_MARK_END) return;
  kept_pages = page_keeper_count < MOST_KEPT_PAGES ? page_keeper_count : 0;
  for (size_t i = 0; i < kept_pages; i++) GC_set_mark_bit(GC_REVEAL_POINTER(page_keepers[i]));
  page_keeper_count = 0;
}

void cp_memory_join(void) {
  GC_set_start_callback(forget_atomic_lists);
  GC_set_max_retries(1); // when the heap cannot grow, collect before giving up
}

static void start_collector(void *stack_bottom, bool is_measured) {
  struct GC_stack_base base = {.mem_base = stack_bottom};
  GC_set_stackbottom(NULL, &base);
  GC_set_all_interior_pointers(0);
  // These come first, so that the user's GC_FREE_SPACE_DIVISOR wins.
  GC_set_free_space_divisor(2);
  chooses_interval = !getenv("GC_FREE_SPACE_DIVISOR");
  if (chooses_interval) GC_set_min_bytes_allocd(SHORTEST_INTERVAL);
  cp_hide_collector_variables();
  GC_INIT();
  cp_restore_collector_variables();
  GC_set_warn_proc(GC_ignore_warn_proc);
  cp_watch_heap();
  cp_memory_join();
  GC_set_on_collection_event(keep_pages);
  GC_exclude_static_roots(page_keepers, page_keepers + MOST_KEPT_PAGES);
  GC_register_displacement(1);
  for (size_t slot = 1; slot < CP_INTERIOR_SLOTS; slot++)
    GC_register_displacement(slot * sizeof(CpSlot));
  is_counting = is_measured;
  if (is_measured) GC_start_performance_measurement();
}

// The heap does not shrink, so neither does the interval.
static void lengthen_interval(void) {
  size_t used = GC_get_heap_size() - GC_get_free_bytes(), kept = kept_pages * PAGE_BYTES;
  size_t live = used > kept ? used - kept : 0;
  chooses_interval = live < LONGEST_INTERVAL / INTERVAL_FOR_A_LIVE_BYTE;
  size_t interval = chooses_interval ? live * INTERVAL_FOR_A_LIVE_BYTE : LONGEST_INTERVAL;
  if (interval > GC_get_min_bytes_allocd()) GC_set_min_bytes_allocd(interval);
}

static void note_collection(void) {
  has_collected = false;
  if (is_counting) cp_bytes_allocated();
  if (chooses_interval) lengthen_interval();
}

static void *allocate_large(size_t slots, CpBlockKind kind) {
  if (slots > SIZE_MAX / sizeof(CpSlot)) return NULL;
  size_t bytes = slots * sizeof(CpSlot);
  if (is_counting) cp_bytes_allocated();
  if (has_collected) note_collection();
  return kind == CP_ATOMIC ? GC_malloc_atomic(bytes) : GC_malloc(bytes);
}

// For testing: collects at each of the first allocations and then ever more seldom, so that a block
// which the collector cannot see is soon reused, even in a short program.
static void *allocate_under_stress(size_t slots, CpBlockKind kind) {
  static uint64_t count, next_collection;
  if (count++ == next_collection) {
    next_collection = count + count / 16;
    GC_gcollect();
  }
  return allocate_large(slots, kind);
}

static void *refill(size_t granules, CpBlockKind kind) {
  // The collector's own frames have gaps too.
  CP_SWEEP_STACK();
  if (has_collected) note_collection();
  if (CP_STRESS_GC) return allocate_under_stress(granules * CP_GRANULE_SLOTS, kind);
  void *list = NULL;
  GC_generic_malloc_many(granules * CP_GRANULE_SLOTS * sizeof(CpSlot),
                         kind == CP_ATOMIC ? GC_I_PTRFREE : GC_I_NORMAL, &list);
  if (!list) return NULL;
  cp_free_lists[kind][granules] = GC_NEXT(list);
  if (page_keeper_count < MOST_KEPT_PAGES)
    page_keepers[page_keeper_count++] = GC_HIDE_POINTER(list);
  return list;
}

#endif

// `cpc bench` names a file in CP_REPORT, and reads these figures from it.
static const char *report_path;

static void report_memory_use(void) {
  MemoryUse use = memory_use();
  FILE *report = fopen(report_path, "w");
  if (!report) return;
  fprintf(report, "%.0f %.0f %g\n", use.bytes_allocated, use.collections, use.collection_seconds);
  fclose(report);
}

void cp_memory_start(void *stack_bottom) {
  report_path = getenv("CP_REPORT");
  start_collector(stack_bottom, report_path);
  if (report_path) atexit(report_memory_use);
}

static void *volatile new_block;

CP_NOT_INLINED static void find_block(size_t slots, CpBlockKind kind) {
  size_t granules = (slots + CP_GRANULE_SLOTS - 1) / CP_GRANULE_SLOTS;
  if (cp_is_catching_up) cp_refuel();
  void *block = granules < CP_SIZE_CLASSES ? refill(granules, kind) : allocate_large(slots, kind);
  if (!block) cp_fail(NULL, "out of memory");
  cp_tend_heap();
  new_block = block;
}

// Frames have gaps, in which the collector finds what earlier frames left. The new block may become
// part of a stream, and a pointer to it in the frame of a loop would keep all that follows it.
CP_NOT_INLINED static void clear_frames(void) {
  volatile uintptr_t frames[96];
  for (size_t i = 0; i < sizeof frames / sizeof *frames; i += 4)
    frames[i] = 0, frames[i + 1] = 0, frames[i + 2] = 0, frames[i + 3] = 0;
}

void *cp_allocate_slowly(size_t slots, CpBlockKind kind) {
  find_block(slots, kind);
  if (cp_has_streams) clear_frames();
  void *block = new_block;
  new_block = NULL;
  return block;
}

volatile CpSlot cp_aside[CP_ASIDE_SLOTS];

CP_NOT_INLINED static void shelve_block(size_t slots, CpBlockKind kind) {
  void **block = new_block, **list = cp_free_list(slots, kind);
  new_block = NULL;
  *block = *list;
  *list = block;
}

void cp_restock(size_t slots, CpBlockKind kind) {
  find_block(slots, kind);
  shelve_block(slots, kind);
  clear_frames();
}
