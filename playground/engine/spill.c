// `spill INPUT OUTPUT` runs where the engine is built. It lets the collector see the module's local
// variables, as cpc does for a program that it links.
#include <stdio.h>
#include <string.h>

#include "driver/system/failure.h"
#include "driver/toolchain/wasm_module.h"
#include "driver/toolchain/wasm_spill.h"

enum { SECTION_EXPORT = 7 };

static FileContents read_module(const char *path) {
  FILE *file = fopen(path, "rb");
  Buffer module = {.arena = driver_arena};
  char piece[BUFSIZ];
  for (size_t count = 0; file && (count = fread(piece, 1, sizeof piece, file)) > 0;)
    buffer_add(&module, piece, count);
  if (!file || ferror(file) || fclose(file) != 0) fail(STATUS_USAGE, "cannot read '%s'", path);
  return (FileContents){.bytes = buffer_text(&module), .length = module.length};
}

static uint32_t exported_function(const WasmModule *module, const char *wanted) {
  VECTOR_EACH (const WasmSection, section, module->sections) {
    if (section->id != SECTION_EXPORT) continue;
    WasmBytes bytes = section->contents;
    for (uint64_t count = wasm_number(&bytes); count > 0; count--) {
      uint64_t length = wasm_number(&bytes);
      WasmBytes name = wasm_take(&bytes, length);
      wasm_byte(&bytes); // its kind
      uint64_t index = wasm_number(&bytes);
      if (length == strlen(wanted) && memcmp(name.next, wanted, length) == 0)
        return wasm_checked(index, module->functions.count);
    }
  }
  fail(STATUS_USAGE, "the engine does not export '%s'", wanted);
}

// The front and back ends never run under the evaluator, so no collection sees their frames, and
// they keep their code. Rewritten, the lexer grows so large that a browser spends minutes on
// optimising it. The linker numbers functions in the order of its inputs.
static FileContents spill_outside_stages(FileContents file) {
  WasmModule original = wasm_read(file), spilled = wasm_read(wasm_spill_pointers(file));
  uint32_t start = exported_function(&original, "stages_start");
  uint32_t end = exported_function(&original, "stages_end");
  if (end <= start + 1) fail(STATUS_USAGE, "the linker has put nothing between the fences");
  for (uint32_t i = start; i < end; i++) spilled.functions.items[i] = original.functions.items[i];
  return wasm_write(&spilled);
}

int main(int count, char **arguments) {
  if (count != 3) fail(STATUS_USAGE, "usage: spill INPUT OUTPUT");
  FileContents module = spill_outside_stages(read_module(arguments[1]));
  FILE *file = fopen(arguments[2], "wb");
  if (!file || fwrite(module.bytes, 1, module.length, file) != module.length || fclose(file) != 0)
    fail(STATUS_USAGE, "cannot write '%s'", arguments[2]);
  return STATUS_OK;
}
