// The runtime as one translation unit, which is how it is compiled for every target.
#ifndef CPC_DRIVER_TOOLCHAIN_RUNTIME_SOURCE_H
#define CPC_DRIVER_TOOLCHAIN_RUNTIME_SOURCE_H

#include <stdbool.h>

#include "support/buffer.h"

// Exits if the installation has none.
const char *runtime_folder(void);

// C that includes each of the runtime's C files from that folder.
Buffer runtime_unit(void);

// One file with the runtime and a program's C, which needs only the system's headers.
Buffer standalone_unit(const Buffer *program, bool has_collector);

#endif
