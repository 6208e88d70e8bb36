// Boehm GC finds pointers by scanning the stack, and WebAssembly keeps local variables where no
// program can read them. So the linked module is rewritten: around each call that may collect, the
// values that are still needed are copied to C's stack, which is in memory.
//
// Doing this last covers the program, the runtime and the user's C alike, and leaves the C compiler
// free to optimise. Binaryen's pass of this kind spills only 32-bit values, and our words have 64.
#ifndef CPC_DRIVER_TOOLCHAIN_WASM_SPILL_H
#define CPC_DRIVER_TOOLCHAIN_WASM_SPILL_H

#include "driver/system/files.h"

// Exits if the module has something that we cannot follow.
FileContents wasm_spill_pointers(FileContents file);

#endif
