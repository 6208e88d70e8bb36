// Which values of a WebAssembly function are still needed after a call, and may be pointers: the
// integers in its live locals, and those that wait on the operand stack.
#ifndef CPC_DRIVER_TOOLCHAIN_WASM_ROOTS_H
#define CPC_DRIVER_TOOLCHAIN_WASM_ROOTS_H

#include "driver/toolchain/wasm_code.h"

// What is found out about one instruction.
typedef struct WasmRoots {
  bool is_wanted;          // set by the caller, for the calls that it asks about
  VECTOR(uint32_t) locals; // which hold the values during that call
  // An operand cannot be read where it waits, so its instruction must copy it to a new local.
  bool is_copied;
  uint32_t copy;
} WasmRoots;

// `roots` has an item for each instruction. Adds the locals for the copies to the code's.
void wasm_find_roots(Arena *arena, WasmCode *code, WasmRoots *roots);

#endif
