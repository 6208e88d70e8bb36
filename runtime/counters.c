// The report of a program built with --stats: its costliest lines first, on standard error.
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cp_program.h"

static CpCounter *all_counters;
static size_t counter_count;

static uint64_t counter_total(const CpCounter *counter) {
  return counter->thunks + counter->merges + counter->casts;
}

static int costliest_first(const void *first, const void *second) {
  const CpCounter *a = first;
  const CpCounter *b = second;
  if (counter_total(a) == counter_total(b)) return strcmp(a->place, b->place);
  return counter_total(a) > counter_total(b) ? -1 : 1;
}

static void report_counters(void) {
  (void)fflush(stdout);
  if (counter_count) qsort(all_counters, counter_count, sizeof *all_counters, costliest_first);
  (void)fprintf(stderr, "%12s %12s %12s  line\n", "thunks", "merges", "casts");
  for (size_t i = 0; i < counter_count && counter_total(&all_counters[i]); i++) {
    const CpCounter *counter = &all_counters[i];
    (void)fprintf(stderr, "%12" PRIu64 " %12" PRIu64 " %12" PRIu64 "  %s\n", counter->thunks,
                  counter->merges, counter->casts, counter->place);
  }
}

void cp_report_at_exit(CpCounter *counters, size_t count) {
  all_counters = counters;
  counter_count = count;
  (void)atexit(report_counters);
}
