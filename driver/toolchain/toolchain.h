// Which C compiler to use, and with which flags.
#ifndef CPC_DRIVER_TOOLCHAIN_TOOLCHAIN_H
#define CPC_DRIVER_TOOLCHAIN_TOOLCHAIN_H

#include "backend/backend.h"
#include "driver/system/words.h"
#include "driver/toolchain/cache.h"
#include "driver/toolchain/target.h"

// What the meaning of generated C depends on. Tail calls need -foptimize-sibling-calls.
#define REQUIRED_C_FLAGS                                                                           \
  "-std=c11 -ffp-contract=off -fno-math-errno -fno-strict-aliasing -foptimize-sibling-calls"

typedef struct Toolchain {
  Target target;
  bool is_tcc;                     // any other compiler is taken to be like gcc or clang
  const char *name;                // as the user knows it
  Words compiler;                  // the command, with the flags that choose the machine
  Words compile_flags, link_flags; // ours for the target, and then CFLAGS or LDFLAGS
  bool has_collector, builds_collector;
  Words collector_flags, collector_libraries;
  CacheKey identity; // changes when the compiler, or a variable that it reads, does
} Toolchain;

// Exits with advice if there is no compiler for the target.
Toolchain toolchain_find(void);

// The compiler's flag for the user's C at cpc's -O2 or -O0, and its flags for ours.
const char *toolchain_level(const Toolchain *toolchain, bool optimise);
Words toolchain_flags(const Toolchain *toolchain, Effort effort);

// What the C must suit. It needs no C compiler to be there.
Platform platform_chosen(const Target *target);
// The same, and whether tcc is at hand too.
Platform platform_for_building(const Target *target);

// The one that compiles a unit of this effort.
Toolchain toolchain_for(const Toolchain *toolchain, Effort effort);

// Whether the settings ask for Boehm GC on this target, apart from one that cpc builds itself.
bool wants_collector(const Target *target);

// Call when a step has failed. If the toolchain cannot build even a trivial program, or one with
// the collector, this exits with advice; otherwise the fault lies with the step's input.
void toolchain_diagnose(const Toolchain *toolchain);

#endif
