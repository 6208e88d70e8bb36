// Follows chapter 5 of the WebAssembly specification. Sections that we have no use for stay bytes.
#include "driver/toolchain/wasm_module.h"

#include <string.h>

#include "driver/system/failure.h"

enum {
  SECTION_CUSTOM = 0,
  SECTION_TYPE = 1,
  SECTION_IMPORT = 2,
  SECTION_FUNCTION = 3,
  SECTION_GLOBAL = 6,
  SECTION_CODE = 10,
};

static const char preamble[] = {0, 'a', 's', 'm', 1, 0, 0, 0};

void wasm_refuse(const char *what) {
  fail(STATUS_USAGE, "the collector cannot work in WebAssembly that has %s; give --gc=none", what);
}

uint32_t wasm_checked(uint64_t index, uint32_t count) {
  if (index >= count) wasm_refuse("an index out of range");
  return (uint32_t)index;
}

WasmBytes wasm_take(WasmBytes *bytes, uint64_t length) {
  if (length > (uint64_t)(bytes->end - bytes->next)) wasm_refuse("a part that is cut short");
  bytes->next += length;
  return (WasmBytes){bytes->next - length, bytes->next};
}

uint8_t wasm_byte(WasmBytes *bytes) { return *wasm_take(bytes, 1).next; }

WasmType wasm_type(WasmBytes *bytes) {
  enum { F64 = 0x7C, F32 };
  uint8_t type = wasm_byte(bytes);
  if (type == F32 || type == F64) return WASM_OTHER;
  if (type != WASM_I32 && type != WASM_I64 && type != WASM_NOTHING)
    wasm_refuse("vectors, references or multiple values");
  return type;
}

uint64_t wasm_number(WasmBytes *bytes) {
  uint64_t number = 0;
  for (int shift = 0;; shift += 7) {
    uint8_t byte = wasm_byte(bytes);
    if (shift < 64) number |= (uint64_t)(byte & 0x7F) << shift;
    if (byte < 0x80) return number;
  }
}

static void add_groups(Buffer *output, uint64_t number, uint64_t limit_of_last) {
  for (; number >= limit_of_last; number >>= 7) buffer_add_char(output, (char)(number | 0x80));
  buffer_add_char(output, (char)number);
}

void wasm_add_number(Buffer *output, uint64_t number) { add_groups(output, number, 0x80); }

void wasm_add_signed(Buffer *output, uint32_t number) { add_groups(output, number, 0x40); }

void wasm_add_bytes(Buffer *output, WasmBytes bytes) {
  buffer_add(output, (const char *)bytes.next, (size_t)(bytes.end - bytes.next));
}

WasmBytes wasm_bytes_of(FileContents contents) {
  const uint8_t *start = (const uint8_t *)contents.bytes;
  return (WasmBytes){start, start + contents.length};
}

static WasmBytes take_counted(WasmBytes *bytes) { return wasm_take(bytes, wasm_number(bytes)); }

static void add_counted(Buffer *output, WasmBytes bytes) {
  wasm_add_number(output, (uint64_t)(bytes.end - bytes.next));
  wasm_add_bytes(output, bytes);
}

// Reading

static void read_signature(WasmModule *module, WasmBytes *bytes) {
  wasm_byte(bytes);
  WasmSignature signature = {take_counted(bytes), WASM_NOTHING};
  WasmBytes results = take_counted(bytes);
  if (results.next < results.end) signature.result = wasm_type(&results);
  if (results.next < results.end) wasm_refuse("multiple values");
  VECTOR_PUSH(driver_arena, &module->signatures, signature);
}

static void read_function(WasmModule *module, WasmBytes *bytes) {
  uint32_t signature = wasm_checked(wasm_number(bytes), module->signatures.count);
  WasmFunction function = {.signature = module->signatures.items[signature]};
  VECTOR_PUSH(driver_arena, &module->functions, function);
}

static void read_import(WasmModule *module, WasmBytes *bytes) {
  take_counted(bytes);
  take_counted(bytes);
  if (wasm_byte(bytes) != 0) wasm_refuse("an imported memory, table or global");
  read_function(module, bytes);
}

// The linker starts each one with an integer constant.
static void read_global(WasmModule *module, WasmBytes *bytes) {
  WasmType type = wasm_type(bytes);
  if (type == WASM_OTHER) wasm_refuse("a global that is no integer");
  VECTOR_PUSH(driver_arena, &module->globals, type);
  wasm_take(bytes, 2);
  wasm_number(bytes);
  wasm_byte(bytes);
}

static void read_each(WasmModule *module, WasmBytes bytes,
                      void (*read_one)(WasmModule *, WasmBytes *)) {
  for (uint64_t count = wasm_number(&bytes); count > 0; count--) read_one(module, &bytes);
}

// The imported functions come first, and have none.
static void read_bodies(WasmModule *module, WasmBytes bytes) {
  uint32_t count = wasm_checked(wasm_number(&bytes), module->functions.count + 1);
  for (uint32_t i = module->functions.count - count; i < module->functions.count; i++)
    module->functions.items[i].body = take_counted(&bytes);
}

WasmModule wasm_read(FileContents file) {
  WasmModule module = {0};
  WasmBytes bytes = wasm_bytes_of(file);
  if (memcmp(wasm_take(&bytes, sizeof preamble).next, preamble, sizeof preamble) != 0)
    wasm_refuse("an unknown version");
  while (bytes.next < bytes.end) {
    WasmSection section = {.id = wasm_byte(&bytes)};
    section.contents = take_counted(&bytes);
    VECTOR_PUSH(driver_arena, &module.sections, section);
    if (section.id == SECTION_TYPE) read_each(&module, section.contents, read_signature);
    if (section.id == SECTION_IMPORT) read_each(&module, section.contents, read_import);
    if (section.id == SECTION_FUNCTION) read_each(&module, section.contents, read_function);
    if (section.id == SECTION_GLOBAL) read_each(&module, section.contents, read_global);
    if (section.id == SECTION_CODE) read_bodies(&module, section.contents);
  }
  return module;
}

// Writing

static bool is_dwarf(WasmSection section) {
  static const char prefix[] = ".debug_";
  if (section.id != SECTION_CUSTOM) return false;
  WasmBytes name = take_counted(&section.contents);
  return (size_t)(name.end - name.next) >= strlen(prefix) &&
         memcmp(name.next, prefix, strlen(prefix)) == 0;
}

static WasmBytes code_section(const WasmModule *module, WasmBytes old) {
  Buffer code = {.arena = driver_arena};
  wasm_add_number(&code, wasm_number(&old));
  VECTOR_EACH (const WasmFunction, function, module->functions)
    if (function->body.next) add_counted(&code, function->body);
  return wasm_bytes_of(buffer_contents(&code));
}

FileContents wasm_write(const WasmModule *module) {
  Buffer output = {.arena = driver_arena};
  buffer_add(&output, preamble, sizeof preamble);
  VECTOR_EACH (const WasmSection, section, module->sections) {
    if (is_dwarf(*section)) continue;
    buffer_add_char(&output, (char)section->id);
    add_counted(&output, section->id == SECTION_CODE ? code_section(module, section->contents)
                                                     : section->contents);
  }
  return buffer_contents(&output);
}
