// The results of `cpc bench`: as a table, as JSON, and against an earlier result.
#ifndef CPC_DRIVER_COMMANDS_MEASUREMENT_H
#define CPC_DRIVER_COMMANDS_MEASUREMENT_H

#include "support/vector.h"

typedef enum Figure {
  FIGURE_SECONDS,
  FIGURE_PEAK_BYTES,
  FIGURE_BYTES_ALLOCATED,
  FIGURE_COLLECTIONS,
  FIGURE_COLLECTION_SECONDS,
  FIGURE_COUNT,
} Figure;

typedef VECTOR(double) Samples;

// One program, built in one way.
typedef struct Measurement {
  const char *file, *level, *compiler;
  const char *target;            // NULL for the host
  Samples samples[FIGURE_COUNT]; // one for each run; none if the program did not report it
  double baseline_seconds;       // 0 if there is none
} Measurement;

typedef VECTOR(Measurement) Measurements;

void measurements_print_table(Measurements measurements);
void measurements_print_json(Measurements measurements);

// Sets `baseline_seconds` from a file that --json wrote. Exits if it is anything else.
void measurements_read_baseline(Measurements measurements, const char *path);

#endif
