// The body of a WebAssembly function as a list of instructions, each with its effect on the operand
// stack. It knows what a C compiler makes without vectors, threads or exceptions.
#ifndef CPC_DRIVER_TOOLCHAIN_WASM_CODE_H
#define CPC_DRIVER_TOOLCHAIN_WASM_CODE_H

#include "driver/toolchain/wasm_module.h"

// Those that we tell apart, or write.
enum {
  WASM_UNREACHABLE = 0x00,
  WASM_BLOCK = 0x02,
  WASM_LOOP,
  WASM_IF,
  WASM_ELSE,
  WASM_END = 0x0B,
  WASM_BR,
  WASM_BR_IF,
  WASM_BR_TABLE,
  WASM_RETURN,
  WASM_CALL,
  WASM_CALL_INDIRECT,
  WASM_RETURN_CALL,
  WASM_RETURN_CALL_INDIRECT,
  WASM_SELECT = 0x1B,
  WASM_LOCAL_GET = 0x20,
  WASM_LOCAL_SET,
  WASM_LOCAL_TEE,
  WASM_GLOBAL_GET,
  WASM_GLOBAL_SET,
  WASM_I32_STORE = 0x36,
  WASM_I64_STORE,
  WASM_I32_CONST = 0x41,
  WASM_I64_CONST,
  WASM_I32_ADD = 0x6A,
  WASM_I32_SUB,
  WASM_PREFIX = 0xFC,
};

typedef struct WasmInstruction {
  WasmBytes bytes;
  uint8_t opcode;
  // A local, a function, a label, or the type of a block. For `else` and `end`, the instruction
  // that opened the block.
  uint32_t index;
  uint32_t operands; // how many it takes from the stack
  // What it leaves there: for `end` the block's result, and for `select` nothing that we know yet.
  WasmType result;
} WasmInstruction;

typedef struct WasmCode {
  VECTOR(WasmType) locals; // the parameters first
  uint32_t declaration_count;
  WasmBytes declarations;               // of the other locals
  VECTOR(WasmInstruction) instructions; // without the `end` of the function
} WasmCode;

WasmCode wasm_decode(Arena *arena, const WasmModule *module, const WasmFunction *function);

// Whether the next instruction can be reached only by a branch.
bool wasm_leaves(uint8_t opcode);

#endif
