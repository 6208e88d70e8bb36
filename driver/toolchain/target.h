// The machines that cpc builds for, and the Debian packages that each one needs.
#ifndef CPC_DRIVER_TOOLCHAIN_TARGET_H
#define CPC_DRIVER_TOOLCHAIN_TARGET_H

#include "driver/system/words.h"

typedef enum System { SYSTEM_UNIX, SYSTEM_WASI, SYSTEM_WINDOWS } System;

typedef struct Target {
  const char *triple; // NULL for the host
  System system;
  const char *suffix; // of an executable
  Words compile_flags, link_flags;
  uint32_t register_arguments; // see BackendOptions
  const char *compiler_packages;
  const char *collector_package; // NULL if Debian has no collector for it
  const char *emulator;          // NULL if the host runs its programs
  const char *emulator_package;
} Target;

// The one that --target names, or the host.
Target target_chosen(void);

// Whether a compiler whose -dumpmachine is `machine` makes code for the target.
bool target_matches(const Target *target, const char *machine);

// The words that go before an executable to run it here. There are none if it runs as it is.
Words target_runner(const Target *target);

#endif
