// The options that several commands share, and what they were set to.
#ifndef CPC_DRIVER_SETTINGS_SETTINGS_H
#define CPC_DRIVER_SETTINGS_SETTINGS_H

#include "driver/settings/options.h"
#include "driver/system/words.h"

// A string is NULL if its option was not given.
typedef struct Settings {
  // source_options: from text to core
  Words include_folders;
  const char *dialect, *diagnostics, *warnings, *colour;
  bool verify, timings;

  // code_options: from core to an executable
  Words levels, compilers; // the last one counts, except in `cpc bench`
  bool raw, statistics;
  Words disabled_passes;
  const char *target, *sysroot, *runner, *collector, *collector_prefix;
  Words libraries, library_folders;
  bool is_static, debug_information, verbose, no_cache;

  // output_options: what to write, and where
  const char *output, *emit, *dump_after, *depfile;
  bool standalone;
  double jobs; // 0 for one on each core
} Settings;

// For the commands that take only some of source_options, too.
#define DIALECT_OPTION                                                                             \
  {                                                                                                \
    "--dialect", "sedel|cp2021|cp2022", "read an older language (for .sl: sedel)",                 \
        .text = &settings.dialect                                                                  \
  }

extern Settings settings;
extern const Option source_options[], code_options[], output_options[];

bool settings_optimise(void);

#endif
