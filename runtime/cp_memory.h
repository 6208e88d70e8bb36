// Allocation. Small blocks come from free lists that Boehm GC fills a page at a time, so the common
// case is a load, a test and a store, inlined where the block is needed.
#ifndef CP_MEMORY_H
#define CP_MEMORY_H

#include "cp_base.h"

enum {
  CP_GRANULE_SLOTS = 2,
  CP_SIZE_CLASSES = 25,
  // A closure may live inside its record. A pointer to one of this many first slots keeps the
  // whole block alive; the collector knows no other interior pointers but a thunk's tag.
  CP_INTERIOR_SLOTS = 64,
  // Pages mostly come in order, so what is this many bytes past a new block will soon be needed.
  CP_SWEPT_SOON = 8192,
};

// An atomic block holds no pointer, so the collector neither clears nor scans it.
typedef enum CpBlockKind { CP_ATOMIC, CP_SCANNED } CpBlockKind;

extern void *cp_free_lists[2][CP_SIZE_CLASSES];

// A program that clears this is spared some of the care that backend/analysis/streams.h is about.
extern bool cp_has_streams;

void cp_memory_start(void *stack_bottom);
// Instead of that, in a process whose collector somebody else has started.
void cp_memory_join(void);
// Whoever starts the collector does so between these two.
void cp_hide_collector_variables(void);
void cp_restore_collector_variables(void);

// large_heap.c. The second does what the first found cannot be done inside the collector.
void cp_watch_heap(void);
void cp_tend_heap(void);

// On Unix, the lower of `ulimit -v` and `ulimit -d`, which both count pages that were never
// touched.
uint64_t cp_memory_cap(void);

uint64_t cp_bytes_allocated(void);
uint64_t cp_heap_size(void);

void *cp_allocate_slowly(size_t slots, CpBlockKind kind);

// The caller must write the first slot, which holds the free list's link.
CP_INLINE void *cp_allocate(size_t slots, CpBlockKind kind) {
  size_t granules = (slots + CP_GRANULE_SLOTS - 1) / CP_GRANULE_SLOTS;
  void **block = granules < CP_SIZE_CLASSES ? cp_free_lists[kind][granules] : NULL;
  if (!CP_LIKELY(block)) return cp_allocate_slowly(slots, kind);
  cp_free_lists[kind][granules] = *block;
  CP_PREFETCH((uintptr_t)block + CP_SWEPT_SOON);
  return block;
}

// The same in steps, for a small block, so that the caller can put its pointers into streams aside
// while the collector runs: if the free list is empty, restock it, and then take a block.
enum { CP_ASIDE_SLOTS = 6 };
extern volatile CpSlot cp_aside[CP_ASIDE_SLOTS];

#define cp_free_list(slots, kind) (&cp_free_lists[kind][((slots) + 1) / CP_GRANULE_SLOTS])

void cp_restock(size_t slots, CpBlockKind kind);

CP_INLINE void *cp_take_block(size_t slots, CpBlockKind kind) {
  void **block = *cp_free_list(slots, kind);
  *cp_free_list(slots, kind) = *block;
  return block;
}

// Zeroes the stack below the caller, the first time that this place is reached and then once after
// each collection.
#define CP_SWEEP_STACK()                                                                           \
  do {                                                                                             \
    static uint32_t cp_swept_in;                                                                   \
    if (CP_UNLIKELY(cp_swept_in != cp_epoch)) cp_sweep_stack(&cp_swept_in);                        \
  } while (0)

extern uint32_t cp_epoch;
void cp_sweep_stack(uint32_t *swept_in);

CP_INLINE void cp_copy_slots(CpSlot *to, const CpSlot *from, size_t count) {
  for (size_t i = 0; i < count; i++) to[i] = from[i];
}

#endif
