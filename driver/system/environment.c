// Thin wrappers of getenv and clock_gettime.
#include "driver/system/environment.h"

#include <sched.h>
#include <stdlib.h>
#include <time.h>

const char *environment_value(const char *name) {
  const char *value = getenv(name);
  return value && *value ? value : NULL;
}

double seconds_now(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

unsigned count_cores(void) {
  cpu_set_t cores;
  return sched_getaffinity(0, sizeof cores, &cores) == 0 ? (unsigned)CPU_COUNT(&cores) : 1;
}
