// A sort that keeps equal items in their order, which qsort does not promise.
#ifndef CPC_SUPPORT_SORT_H
#define CPC_SUPPORT_SORT_H

#include "support/arena.h"

void stable_sort(Arena *arena, void *items, size_t count, size_t item_size,
                 int (*compare)(const void *, const void *));

#endif
