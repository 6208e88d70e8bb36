// Merge sort, which takes one pass and no memory if the items are in order already.
#include "support/sort.h"

#include <stdbool.h>
#include <string.h>

typedef struct Sorting {
  Arena *arena;
  size_t total, item_size;
  int (*compare)(const void *, const void *);
  char *spare;
} Sorting;

static void sort_range(Sorting *sorting, char *items, size_t count) {
  if (count < 2) return;
  size_t size = sorting->item_size;
  size_t left_bytes = count / 2 * size;
  char *right = items + left_bytes;
  char *end = items + count * size;
  sort_range(sorting, items, count / 2);
  sort_range(sorting, right, count - count / 2);
  if (sorting->compare(right - size, right) <= 0) return;
  if (!sorting->spare) sorting->spare = arena_allocate(sorting->arena, sorting->total / 2 * size);
  char *left = memcpy(sorting->spare, items, left_bytes);
  for (; left < sorting->spare + left_bytes; items += size) {
    bool takes_left = right == end || sorting->compare(left, right) <= 0;
    memcpy(items, takes_left ? left : right, size);
    *(takes_left ? &left : &right) += size;
  }
}

void stable_sort(Arena *arena, void *items, size_t count, size_t item_size,
                 int (*compare)(const void *, const void *)) {
  sort_range(&(Sorting){arena, count, item_size, compare, NULL}, items, count);
}
