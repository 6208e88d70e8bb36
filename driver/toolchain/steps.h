// Runs of the C compiler, side by side in the temporary folder, unless the cache has their results.
#ifndef CPC_DRIVER_TOOLCHAIN_STEPS_H
#define CPC_DRIVER_TOOLCHAIN_STEPS_H

#include "driver/toolchain/toolchain.h"

typedef struct Step {
  const char *title; // for --timings and the progress line
  Words command;
  CacheKey key; // of the inputs, apart from the command
  bool is_cacheable;
  const char *source; // a file to write `code` to first, or NULL
  FileContents code;
  const char *output, *depfile;
  // What running it gave. The result is in the output file too.
  FileContents result;
  Words headers;
  const char *complaint, *ending;
} Step;

typedef VECTOR(Step) Steps;

// A path in the temporary folder.
const char *temporary_path(const char *name);

// Returns NULL, or the first step that fails, and then stops the others. Exits instead if the fault
// is with the toolchain or the machine.
const Step *run_steps(const Toolchain *toolchain, Steps steps);

#endif
