// The 0/1 knapsack problem, by dynamic programming on one mutable row of best values.
#include <stdio.h>
#include <stdlib.h>

enum { ITEM_COUNT = 5000, CAPACITY = 100000 };

typedef struct { long weight, value; } Item;

static long max(long a, long b) { return a > b ? a : b; }

static long best_value(const Item *items, int count) {
  long *best = calloc(CAPACITY + 1, sizeof *best);
  for (int i = 0; i < count; i++) {
    Item it = items[i];
    for (long room = CAPACITY; room >= it.weight; room--)
      best[room] = max(best[room], best[room - it.weight] + it.value);
  }
  long result = best[CAPACITY];
  free(best);
  return result;
}

int main(void) {
  static Item items[ITEM_COUNT];
  for (long i = 0; i < ITEM_COUNT; i++)
    items[i] = (Item){1 + i * 7919 % 499, 1 + i * i * 31 % 997};
  printf("%ld\n", best_value(items, ITEM_COUNT));
}
