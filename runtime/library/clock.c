// The two clocks: the date, and one that never goes back.
#ifndef _DEFAULT_SOURCE
#define _DEFAULT_SOURCE
#endif
#include <sys/time.h>
#include <time.h>

#include "cp_library.h"

double cp_time_of_day(void) {
  struct timeval time = {0};
  gettimeofday(&time, NULL);
  return (double)time.tv_sec + (double)time.tv_usec / 1e6;
}

double cp_steady_time(void) {
#ifdef _WIN32
  return (double)clock() / CLOCKS_PER_SEC; // there it counts real time, not the processor's
#else
  struct timespec time = {0};
  clock_gettime(CLOCK_MONOTONIC, &time);
  return (double)time.tv_sec + (double)time.tv_nsec / 1e9;
#endif
}
