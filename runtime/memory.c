// Boehm GC: its set-up, and the slow path of allocation.
#include "cp_memory.h"

#include <gc/gc.h>
#include <gc/gc_inline.h>
#include <gc/gc_mark.h>
#include <string.h>

#include "cp_program.h"

// Each collection has a fixed cost, so a program with little live data should not collect often.
// More than this and the blocks being reused no longer fit the cache.
enum { LEAST_BYTES_BETWEEN_COLLECTIONS = 4 << 20 };

void *cp_free_lists[2][CP_SIZE_CLASSES];

// The collector cannot follow the links between atomic blocks, and will take them back.
static void forget_atomic_lists(void) {
  memset(cp_free_lists[CP_ATOMIC], 0, sizeof cp_free_lists[CP_ATOMIC]);
}

void cp_memory_start(void *stack_bottom) {
  struct GC_stack_base base = {.mem_base = stack_bottom};
  GC_set_stackbottom(NULL, &base);
  GC_set_all_interior_pointers(0);
  GC_INIT();
  GC_set_warn_proc(GC_ignore_warn_proc);
  GC_set_start_callback(forget_atomic_lists);
  GC_register_displacement(1);
  for (size_t slot = 1; slot < CP_INTERIOR_SLOTS; slot++)
    GC_register_displacement(slot * sizeof(CpSlot));
  GC_set_free_space_divisor(2);
  GC_set_min_bytes_allocd(LEAST_BYTES_BETWEEN_COLLECTIONS);
}

static void *allocate_large(size_t slots, CpBlockKind kind) {
  if (slots > SIZE_MAX / sizeof(CpSlot)) return NULL;
  size_t bytes = slots * sizeof(CpSlot);
  return kind == CP_ATOMIC ? GC_malloc_atomic(bytes) : GC_malloc(bytes);
}

static void *refill(size_t granules, CpBlockKind kind) {
  void *list = NULL;
  GC_generic_malloc_many(granules * CP_GRANULE_SLOTS * sizeof(CpSlot),
                         kind == CP_ATOMIC ? GC_I_PTRFREE : GC_I_NORMAL, &list);
  if (list) cp_free_lists[kind][granules] = GC_NEXT(list);
  return list;
}

void *cp_allocate_slowly(size_t slots, CpBlockKind kind) {
  size_t granules = (slots + CP_GRANULE_SLOTS - 1) / CP_GRANULE_SLOTS;
  void *block = granules < CP_SIZE_CLASSES ? refill(granules, kind) : allocate_large(slots, kind);
  if (!block) cp_fail(NULL, "out of memory");
  return block;
}
