// Each call gets a frame of its own, which is gone when it returns. So a tail call stays one, a
// path without calls pays nothing, and a value that is dead keeps nothing alive. The collector
// never moves a block, so the copies are not read back.
#include "driver/toolchain/wasm_spill.h"

#include "driver/toolchain/wasm_roots.h"

enum { STACK_POINTER = 0, STACK_ALIGNMENT = 16 }; // the linker's first global, and the ABI's rule
enum { LARGEST_CLEARED_FRAME = 512 };

// Which calls may collect. The collector calls the runtime back through a pointer as it starts, so
// it is enough to know which can reach an indirect call.

typedef struct Callee {
  bool may_collect;
  VECTOR(uint32_t) callers;
} Callee;

// If the call does not return, neither its caller nor theirs needs anything any more.
static bool is_returning_call(const WasmCode *code, uint32_t at) {
  uint8_t opcode = code->instructions.items[at].opcode;
  if (opcode == WASM_RETURN_CALL || opcode == WASM_RETURN_CALL_INDIRECT) return true;
  bool is_last = at + 1 == code->instructions.count;
  return (opcode == WASM_CALL || opcode == WASM_CALL_INDIRECT) &&
         (is_last || code->instructions.items[at + 1].opcode != WASM_UNREACHABLE);
}

static bool is_indirect(const WasmInstruction *call) {
  return call->opcode == WASM_CALL_INDIRECT || call->opcode == WASM_RETURN_CALL_INDIRECT;
}

static void mark_callers(Callee *callees, uint32_t function) {
  VECTOR_EACH (uint32_t, caller, callees[function].callers) {
    if (callees[*caller].may_collect) continue;
    callees[*caller].may_collect = true;
    mark_callers(callees, *caller);
  }
}

static void note_calls(const WasmModule *module, Callee *callees, uint32_t caller) {
  Arena scratch = checked_arena();
  WasmCode code = wasm_decode(&scratch, module, &module->functions.items[caller]);
  for (uint32_t i = 0; i < code.instructions.count; i++) {
    const WasmInstruction *call = &code.instructions.items[i];
    if (!is_returning_call(&code, i)) continue;
    if (is_indirect(call))
      callees[caller].may_collect = true;
    else
      VECTOR_PUSH(driver_arena, &callees[call->index].callers, caller);
  }
  arena_free(&scratch);
}

static const Callee *find_callees(const WasmModule *module) {
  Callee *callees = ARENA_ARRAY(driver_arena, Callee, module->functions.count);
  for (uint32_t i = 0; i < module->functions.count; i++)
    if (module->functions.items[i].body.next) note_calls(module, callees, i);
  for (uint32_t i = 0; i < module->functions.count; i++)
    if (callees[i].may_collect) mark_callers(callees, i);
  return callees;
}

// Rewriting

typedef struct Writer {
  Buffer output;
  const WasmCode *code;
  uint32_t frame; // the local that points at the new frame
} Writer;

static void add_instruction(Writer *writer, uint8_t opcode, uint32_t immediate) {
  buffer_add_char(&writer->output, (char)opcode);
  if (opcode == WASM_I32_CONST)
    wasm_add_signed(&writer->output, immediate);
  else
    wasm_add_number(&writer->output, immediate);
}

static uint32_t size_of(WasmType type) { return type == WASM_I64 ? 8 : 4; }

// Of the value on the stack, at the address below it. Gives the next offset.
static uint32_t add_store(Writer *writer, WasmType type, uint32_t offset) {
  add_instruction(writer, type == WASM_I64 ? WASM_I64_STORE : WASM_I32_STORE, 2); // the alignment
  wasm_add_number(&writer->output, offset);
  return offset + size_of(type);
}

static uint32_t add_spills(Writer *writer, const WasmRoots *roots, WasmType type, uint32_t offset) {
  VECTOR_EACH (const uint32_t, local, roots->locals) {
    if (writer->code->locals.items[*local] != type) continue;
    add_instruction(writer, WASM_LOCAL_GET, writer->frame);
    add_instruction(writer, WASM_LOCAL_GET, *local);
    offset = add_store(writer, type, offset);
  }
  return offset;
}

// What an earlier frame left in the gaps of this one would be taken for live.
static void add_zeros(Writer *writer, uint32_t base, uint32_t offset, uint32_t end) {
  while (offset < end) {
    WasmType type = (end - offset) % 8 ? WASM_I32 : WASM_I64;
    add_instruction(writer, WASM_LOCAL_GET, base);
    add_instruction(writer, type == WASM_I64 ? WASM_I64_CONST : WASM_I32_CONST, 0);
    offset = add_store(writer, type, offset);
  }
}

// The same goes for a frame of the C compiler's, if the code that makes one ends here.
static void clear_own_frame(Writer *writer, uint32_t last) {
  static const uint8_t prologue[] = {WASM_GLOBAL_GET, WASM_I32_CONST, WASM_I32_SUB, WASM_LOCAL_TEE};
  if (last + 1 < sizeof prologue) return;
  const WasmInstruction *steps = &writer->code->instructions.items[last + 1 - sizeof prologue];
  for (size_t i = 0; i < sizeof prologue; i++)
    if (steps[i].opcode != prologue[i]) return;
  uint64_t size = wasm_number(&(WasmBytes){steps[1].bytes.next + 1, steps[1].bytes.end});
  if (steps[0].index == STACK_POINTER && size <= LARGEST_CLEARED_FRAME &&
      size % STACK_ALIGNMENT == 0)
    add_zeros(writer, steps[3].index, 0, (uint32_t)size);
}

static void add_stack_move(Writer *writer, uint8_t direction, uint32_t size) {
  add_instruction(writer, WASM_GLOBAL_GET, STACK_POINTER);
  add_instruction(writer, WASM_I32_CONST, size);
  buffer_add_char(&writer->output, (char)direction);
  if (direction == WASM_I32_SUB) add_instruction(writer, WASM_LOCAL_TEE, writer->frame);
  add_instruction(writer, WASM_GLOBAL_SET, STACK_POINTER);
}

static void add_call(Writer *writer, const WasmInstruction *call, const WasmRoots *roots) {
  uint32_t size = 0;
  VECTOR_EACH (const uint32_t, local, roots->locals)
    size += size_of(writer->code->locals.items[*local]);
  size = (size + STACK_ALIGNMENT - 1) / STACK_ALIGNMENT * STACK_ALIGNMENT;
  add_stack_move(writer, WASM_I32_SUB, size);
  uint32_t offset = add_spills(writer, roots, WASM_I64, 0);
  add_zeros(writer, writer->frame, add_spills(writer, roots, WASM_I32, offset), size);
  wasm_add_bytes(&writer->output, call->bytes);
  add_stack_move(writer, WASM_I32_ADD, size);
}

static void add_declarations(Writer *writer, uint32_t first_new) {
  const WasmCode *code = writer->code;
  wasm_add_number(&writer->output, code->declaration_count + code->locals.count - first_new);
  wasm_add_bytes(&writer->output, code->declarations);
  for (uint32_t i = first_new; i < code->locals.count; i++) {
    wasm_add_number(&writer->output, 1);
    buffer_add_char(&writer->output, (char)code->locals.items[i]);
  }
}

static WasmRoots *find_roots(Arena *arena, WasmCode *code, const Callee *callees) {
  WasmRoots *roots = ARENA_ARRAY(arena, WasmRoots, code->instructions.count);
  for (uint32_t i = 0; i < code->instructions.count; i++) {
    const WasmInstruction *call = &code->instructions.items[i];
    roots[i].is_wanted = is_returning_call(code, i) && !wasm_leaves(call->opcode) &&
                         (is_indirect(call) || callees[call->index].may_collect);
  }
  wasm_find_roots(arena, code, roots);
  return roots;
}

static void rewrite(const WasmModule *module, WasmFunction *function, const Callee *callees) {
  Arena scratch = checked_arena();
  WasmCode code = wasm_decode(&scratch, module, function);
  Writer writer = {.output = {.arena = driver_arena}, .code = &code, .frame = code.locals.count};
  VECTOR_PUSH(&scratch, &code.locals, WASM_I32);
  const WasmRoots *roots = find_roots(&scratch, &code, callees);
  add_declarations(&writer, writer.frame);
  for (uint32_t i = 0; i < code.instructions.count; i++) {
    if (roots[i].locals.count)
      add_call(&writer, &code.instructions.items[i], &roots[i]);
    else
      wasm_add_bytes(&writer.output, code.instructions.items[i].bytes);
    if (roots[i].is_copied) add_instruction(&writer, WASM_LOCAL_TEE, roots[i].copy);
    clear_own_frame(&writer, i);
  }
  buffer_add_char(&writer.output, WASM_END);
  function->body = wasm_bytes_of(buffer_contents(&writer.output));
  arena_free(&scratch);
}

FileContents wasm_spill_pointers(FileContents file) {
  WasmModule module = wasm_read(file);
  if (!module.globals.count || module.globals.items[STACK_POINTER] != WASM_I32)
    wasm_refuse("no 32-bit stack pointer");
  const Callee *callees = find_callees(&module);
  for (uint32_t i = 0; i < module.functions.count; i++)
    if (callees[i].may_collect) rewrite(&module, &module.functions.items[i], callees);
  return wasm_write(&module);
}
