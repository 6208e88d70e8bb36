// A stopwatch with a row for each stage, in the order in which they first end.
#include "driver/stages/timings.h"

#include <stdio.h>

#include "driver/settings/settings.h"
#include "driver/system/environment.h"
#include "driver/system/text.h"

typedef struct Stage {
  const char *name;
  double seconds;
} Stage;

static VECTOR(Stage) stages;
static double last_moment;

void timings_start(void) { last_moment = seconds_now(); }

void timings_end_stage(const char *name) {
  if (!settings.timings) return;
  uint32_t row = 0;
  while (row < stages.count && !text_equals(stages.items[row].name, name)) row++;
  if (row == stages.count) VECTOR_PUSH(driver_arena, &stages, (Stage){.name = TEXT("%s", name)});
  double now = seconds_now();
  stages.items[row].seconds += now - last_moment;
  last_moment = now;
}

void timings_print(void) {
  if (!stages.count) return;
  double total = 0;
  VECTOR_EACH (Stage, stage, stages) total += stage->seconds;
  VECTOR_PUSH(driver_arena, &stages, (Stage){"total", total});
  VECTOR_EACH (Stage, stage, stages)
    fprintf(stderr, "%-32s %10.1f ms %6.1f%%\n", stage->name, stage->seconds * 1e3,
            100 * stage->seconds / total);
  stages.count = 0;
}
