// A million integers, put in order by the standard library's sort.
#include <gc.h>
#include <stdio.h>
#include <stdlib.h>

static int compare(const void *first, const void *second) {
  long a = *(const long *)first, b = *(const long *)second;
  return (a > b) - (a < b);
}

int main(int argc, char **argv) {
  GC_INIT();
  long size = argc > 1 ? atol(argv[1]) : 1000000;
  long *numbers = GC_MALLOC_ATOMIC(size * sizeof *numbers);
  for (long i = 0, seed = 1; i < size; i++, seed = seed * 48271 % 2147483647) numbers[i] = seed % 1000000000;
  qsort(numbers, size, sizeof *numbers, compare);
  long digest = 0;
  for (long i = 0; i < size; i++) digest = (digest * 31 + numbers[i]) % 1000003;
  printf("%ld\n", digest);
  return 0;
}
