// Most instructions are described by a row for their range of opcodes.
#include "driver/toolchain/wasm_code.h"

#include "driver/system/text.h"

enum { MOST_LOCALS = 1 << 24 };

typedef struct Plain {
  uint8_t first, last;
  uint8_t numbers, bytes; // its immediates
  uint8_t operands;
  WasmType result; // a constant or a truth value is no pointer, and counts as WASM_OTHER
} Plain;

static const Plain plain_opcodes[] = {
    {0x00, 0x01, 0, 0, 0, WASM_NOTHING}, // unreachable, nop
    {0x0F, 0x0F, 0, 0, 0, WASM_NOTHING}, // return
    {0x1A, 0x1A, 0, 0, 1, WASM_NOTHING}, // drop
    {0x1B, 0x1B, 0, 0, 3, WASM_OTHER},   // select
    {0x24, 0x24, 1, 0, 1, WASM_NOTHING}, // global.set
    {0x28, 0x28, 2, 0, 1, WASM_I32},     // loads
    {0x29, 0x29, 2, 0, 1, WASM_I64},     {0x2A, 0x2B, 2, 0, 1, WASM_OTHER},
    {0x2C, 0x2F, 2, 0, 1, WASM_I32},     {0x30, 0x35, 2, 0, 1, WASM_I64},
    {0x36, 0x3E, 2, 0, 2, WASM_NOTHING}, // stores
    {0x3F, 0x3F, 1, 0, 0, WASM_OTHER},   // memory.size
    {0x40, 0x40, 1, 0, 1, WASM_OTHER},   // memory.grow
    {0x41, 0x42, 1, 0, 0, WASM_OTHER},   // constants
    {0x43, 0x43, 0, 4, 0, WASM_OTHER},   {0x44, 0x44, 0, 8, 0, WASM_OTHER},
    {0x45, 0x45, 0, 0, 1, WASM_OTHER}, // comparisons
    {0x46, 0x4F, 0, 0, 2, WASM_OTHER},   {0x50, 0x50, 0, 0, 1, WASM_OTHER},
    {0x51, 0x66, 0, 0, 2, WASM_OTHER},   {0x67, 0x69, 0, 0, 1, WASM_I32}, // arithmetic
    {0x6A, 0x78, 0, 0, 2, WASM_I32},     {0x79, 0x7B, 0, 0, 1, WASM_I64},
    {0x7C, 0x8A, 0, 0, 2, WASM_I64},     {0x8B, 0x91, 0, 0, 1, WASM_OTHER},
    {0x92, 0x98, 0, 0, 2, WASM_OTHER},   {0x99, 0x9F, 0, 0, 1, WASM_OTHER},
    {0xA0, 0xA6, 0, 0, 2, WASM_OTHER},   {0xA7, 0xAB, 0, 0, 1, WASM_I32}, // conversions
    {0xAC, 0xB1, 0, 0, 1, WASM_I64},     {0xB2, 0xBB, 0, 0, 1, WASM_OTHER},
    {0xBC, 0xBC, 0, 0, 1, WASM_I32},     {0xBD, 0xBD, 0, 0, 1, WASM_I64},
    {0xBE, 0xBF, 0, 0, 1, WASM_OTHER},   {0xC0, 0xC1, 0, 0, 1, WASM_I32},
    {0xC2, 0xC4, 0, 0, 1, WASM_I64},     {0},
};

static const Plain prefixed_opcodes[] = {
    {0, 7, 0, 0, 1, WASM_OTHER},     // saturating conversions
    {10, 10, 2, 0, 3, WASM_NOTHING}, // memory.copy
    {11, 11, 1, 0, 3, WASM_NOTHING}, // memory.fill
    {0},
};

typedef struct Decoder {
  const WasmModule *module;
  WasmCode code;
  WasmBytes bytes;
} Decoder;

static void read_plain(Decoder *decoder, WasmInstruction *instruction, const Plain *row,
                       uint64_t opcode) {
  while (row->last && (opcode < row->first || opcode > row->last)) row++;
  if (!row->last) wasm_refuse(TEXT("the instruction 0x%02X", instruction->opcode));
  for (int i = 0; i < row->numbers; i++) wasm_number(&decoder->bytes);
  wasm_take(&decoder->bytes, row->bytes);
  instruction->operands = row->operands;
  instruction->result = row->result;
}

static uint32_t read_index(Decoder *decoder, WasmInstruction *instruction, uint32_t count) {
  return instruction->index = wasm_checked(wasm_number(&decoder->bytes), count);
}

static void read_call(Decoder *decoder, WasmInstruction *call) {
  const WasmModule *module = decoder->module;
  bool is_direct = call->opcode == WASM_CALL || call->opcode == WASM_RETURN_CALL;
  read_index(decoder, call, is_direct ? module->functions.count : module->signatures.count);
  WasmSignature signature = is_direct ? module->functions.items[call->index].signature
                                      : module->signatures.items[call->index];
  if (!is_direct) wasm_number(&decoder->bytes); // the table
  call->operands = (uint32_t)(signature.parameters.end - signature.parameters.next) + !is_direct;
  call->result = signature.result;
}

// Blocks are matched by the caller.
static void read_immediates(Decoder *decoder, WasmInstruction *instruction) {
  uint8_t opcode = instruction->opcode;
  WasmBytes *bytes = &decoder->bytes;
  if (opcode >= WASM_BLOCK && opcode <= WASM_IF) {
    instruction->index = wasm_type(bytes);
    instruction->operands = opcode == WASM_IF;
  } else if (opcode == WASM_BR || opcode == WASM_BR_IF) {
    read_index(decoder, instruction, UINT32_MAX);
    instruction->operands = opcode == WASM_BR_IF;
  } else if (opcode == WASM_BR_TABLE) {
    for (uint64_t labels = wasm_number(bytes) + 1; labels > 0; labels--) wasm_number(bytes);
  } else if (opcode >= WASM_CALL && opcode <= WASM_RETURN_CALL_INDIRECT) {
    read_call(decoder, instruction);
  } else if (opcode >= WASM_LOCAL_GET && opcode <= WASM_LOCAL_TEE) {
    uint32_t local = read_index(decoder, instruction, decoder->code.locals.count);
    instruction->operands = opcode != WASM_LOCAL_GET;
    if (opcode != WASM_LOCAL_SET) instruction->result = decoder->code.locals.items[local];
  } else if (opcode == WASM_GLOBAL_GET) {
    uint32_t global = read_index(decoder, instruction, decoder->module->globals.count);
    instruction->result = decoder->module->globals.items[global];
  } else if (opcode == WASM_PREFIX) {
    read_plain(decoder, instruction, prefixed_opcodes, wasm_number(bytes));
  } else if (opcode != WASM_ELSE && opcode != WASM_END) {
    read_plain(decoder, instruction, plain_opcodes, opcode);
  }
}

static void read_locals(Arena *arena, Decoder *decoder, WasmBytes parameters) {
  WasmCode *code = &decoder->code;
  while (parameters.next < parameters.end) {
    WasmType type = wasm_type(&parameters);
    VECTOR_PUSH(arena, &code->locals, type);
  }
  code->declaration_count = wasm_checked(wasm_number(&decoder->bytes), MOST_LOCALS);
  code->declarations.next = decoder->bytes.next;
  for (uint32_t i = 0; i < code->declaration_count; i++) {
    uint32_t count = wasm_checked(wasm_number(&decoder->bytes), MOST_LOCALS);
    WasmType type = wasm_type(&decoder->bytes);
    for (; count > 0; count--) VECTOR_PUSH(arena, &code->locals, type);
  }
  code->declarations.end = decoder->bytes.next;
}

WasmCode wasm_decode(Arena *arena, const WasmModule *module, const WasmFunction *function) {
  Decoder decoder = {.module = module, .bytes = function->body};
  WasmCode *code = &decoder.code;
  read_locals(arena, &decoder, function->signature.parameters);
  VECTOR(uint32_t) openers = {0};
  for (;;) {
    WasmInstruction next = {.bytes = decoder.bytes, .result = WASM_NOTHING};
    next.opcode = wasm_byte(&decoder.bytes);
    read_immediates(&decoder, &next);
    next.bytes.end = decoder.bytes.next;
    if (next.opcode >= WASM_BLOCK && next.opcode <= WASM_IF)
      VECTOR_PUSH(arena, &openers, code->instructions.count);
    if (next.opcode == WASM_ELSE || next.opcode == WASM_END) {
      if (!openers.count) return *code;
      next.index = openers.items[openers.count - 1];
    }
    if (next.opcode == WASM_END) {
      next.result = code->instructions.items[next.index].index;
      openers.count--;
    }
    VECTOR_PUSH(arena, &code->instructions, next);
  }
}

bool wasm_leaves(uint8_t opcode) {
  return opcode == WASM_UNREACHABLE || opcode == WASM_BR || opcode == WASM_BR_TABLE ||
         opcode == WASM_RETURN || opcode == WASM_RETURN_CALL || opcode == WASM_RETURN_CALL_INDIRECT;
}
