// Sorting: a generic merge sort of records into fresh arrays, under two orders.
#include <gc.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

typedef struct { long key, weight; } Item;
typedef struct { long count; const void **items; } Array;
typedef bool Before(const void *a, const void *b);

static Array array_new(long count) { return (Array){count, GC_MALLOC(count * sizeof(void *))}; }

static Array merge(Before *before, Array xs, Array ys) {
  Array done = array_new(xs.count + ys.count);
  for (long i = 0, j = 0; i + j < done.count;) {
    if (i == xs.count || (j < ys.count && before(ys.items[j], xs.items[i]))) {
      done.items[i + j] = ys.items[j];
      j++;
    } else {
      done.items[i + j] = xs.items[i];
      i++;
    }
  }
  return done;
}

static Array sort(Before *before, Array xs, long low, long high) {
  if (high - low == 1) return (Array){1, xs.items + low};
  long middle = (low + high) / 2;
  return merge(before, sort(before, xs, low, middle), sort(before, xs, middle, high));
}

static Array items(long n, long seed) {
  Array made = array_new(n);
  for (long i = 0; i < n; i++, seed = (seed * 75 + 74) % 65537) {
    Item *item = GC_MALLOC_ATOMIC(sizeof *item);
    *item = (Item){seed, seed % 101};
    made.items[i] = item;
  }
  return made;
}

static long digest(Array xs, long sum) {
  for (long i = 0; i < xs.count; i++) sum = (sum * 31 + ((const Item *)xs.items[i])->key) % 1000003;
  return sum;
}

static bool lower_key(const void *a, const void *b) { return ((const Item *)a)->key < ((const Item *)b)->key; }
static bool heavier(const void *a, const void *b) { return ((const Item *)a)->weight > ((const Item *)b)->weight; }

static long run_round(long i) {
  Array all = items(1000 + i * 7 % 2000, i);
  Array by_key = sort(lower_key, all, 0, all.count);
  Array by_weight = sort(heavier, by_key, 0, all.count);
  return digest(by_weight, digest(by_key, 0));
}

int main(int argc, char **argv) {
  GC_INIT();
  long size = argc > 1 ? atol(argv[1]) : 900;
  long sum = 0;
  for (long i = 0; i < size; i++) sum = (sum * 31 + run_round(i)) % 1000003;
  printf("%ld\n", sum);
  return 0;
}
