// From generated C to an executable.
#ifndef CPC_DRIVER_TOOLCHAIN_NATIVE_H
#define CPC_DRIVER_TOOLCHAIN_NATIVE_H

#include "driver/stages/pipeline.h"
#include "driver/system/words.h"
#include "driver/toolchain/toolchain.h"

// Whether a command-line operand is for the C toolchain: a C file, an object or a library.
bool is_native_input(const char *path);

// Compiles the runtime, the C of the program in `source`, and the C files among `natives`, and
// links them with the rest. Returns the executable, or exits. Adds the user's files that were read
// to `inputs`.
FileContents native_build(const Toolchain *toolchain, const char *source, Units units,
                          Words natives, Words *inputs);

#endif
