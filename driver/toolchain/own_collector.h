// Boehm GC for a target that has none. Its source comes with cpc, and is compiled into the cache
// like the runtime.
#ifndef CPC_DRIVER_TOOLCHAIN_OWN_COLLECTOR_H
#define CPC_DRIVER_TOOLCHAIN_OWN_COLLECTOR_H

#include "driver/system/files.h"
#include "driver/toolchain/target.h"

// The folder of the source. NULL if cpc was built where it could not be fetched.
const char *own_collector_folder(void);

// Whether the settings call for it, given the compiler's command.
bool needs_own_collector(const Target *target, Words compiler);

// What finds its headers.
Words own_collector_header_flags(void);

// One translation unit, and the flags that it needs after all others.
FileContents own_collector_unit(void);
Words own_collector_unit_flags(const Target *target);

#endif
