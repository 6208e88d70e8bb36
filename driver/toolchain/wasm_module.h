// A linked WebAssembly module in the binary format: enough of it to rewrite its functions.
#ifndef CPC_DRIVER_TOOLCHAIN_WASM_MODULE_H
#define CPC_DRIVER_TOOLCHAIN_WASM_MODULE_H

#include "driver/system/files.h"

// The other types of value cannot hold a pointer, and are not told apart.
typedef enum WasmType { WASM_NOTHING = 0x40, WASM_OTHER, WASM_I64 = 0x7E, WASM_I32 } WasmType;

// What is left to read. A read past the end refuses the module.
typedef struct WasmBytes {
  const uint8_t *next, *end;
} WasmBytes;

typedef struct WasmSignature {
  WasmBytes parameters; // a type in each byte
  WasmType result;
} WasmSignature;

typedef struct WasmSection {
  uint8_t id;
  WasmBytes contents;
} WasmSection;

typedef struct WasmFunction {
  WasmSignature signature;
  WasmBytes body; // empty if it is imported
} WasmFunction;

typedef struct WasmModule {
  VECTOR(WasmSection) sections;
  VECTOR(WasmSignature) signatures;
  VECTOR(WasmFunction) functions;
  VECTOR(WasmType) globals;
} WasmModule;

WasmModule wasm_read(FileContents file);

// With the bodies that the functions have now. DWARF describes the old ones, and is left out.
FileContents wasm_write(const WasmModule *module);

// Exits, for a module that has something which we do not know.
_Noreturn void wasm_refuse(const char *what);

// The index, once it is known to be below the count.
uint32_t wasm_checked(uint64_t index, uint32_t count);

uint8_t wasm_byte(WasmBytes *bytes);
WasmType wasm_type(WasmBytes *bytes);
WasmBytes wasm_take(WasmBytes *bytes, uint64_t length);

// In LEB128. A signed number can be skipped with this too.
uint64_t wasm_number(WasmBytes *bytes);
void wasm_add_number(Buffer *output, uint64_t number);
// The same for a place that takes a signed number.
void wasm_add_signed(Buffer *output, uint32_t number);

void wasm_add_bytes(Buffer *output, WasmBytes bytes);
WasmBytes wasm_bytes_of(FileContents contents);

#endif
