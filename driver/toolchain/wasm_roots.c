// Liveness is found backwards over the nested blocks, again until no loop learns more. Operands are
// followed forwards, on a model of the stack.
#include "driver/toolchain/wasm_roots.h"

#include <string.h>

static bool may_be_pointer(WasmType type) { return type == WASM_I32 || type == WASM_I64; }

// Locals

typedef uint64_t *LocalSet;

typedef struct Block {
  LocalSet at_label; // live where a branch to it goes
  LocalSet at_else;  // live where a false condition goes
} Block;

typedef struct Liveness {
  Arena *arena;
  const WasmCode *code;
  size_t words; // of a set
  LocalSet live;
  Block *blocks;        // by the instruction that opens each
  VECTOR(Block *) open; // the innermost is last
  bool has_learnt;
} Liveness;

static LocalSet empty_set(Liveness *liveness) {
  return ARENA_ARRAY(liveness->arena, uint64_t, liveness->words);
}

// Says whether the set grew.
static bool add_all(const Liveness *liveness, LocalSet set, const uint64_t *more) {
  uint64_t added = 0;
  for (size_t i = 0; i < liveness->words; i++) {
    added |= more[i] & ~set[i];
    set[i] |= more[i];
  }
  return added;
}

static void clear_live(Liveness *liveness) {
  memset(liveness->live, 0, liveness->words * sizeof *liveness->live);
}

// The outermost label is the function's end, where nothing is live.
static void pass_branch(Liveness *liveness, uint64_t label) {
  if (label >= liveness->open.count) return;
  const Block *block = liveness->open.items[liveness->open.count - 1 - label];
  add_all(liveness, liveness->live, block->at_label);
}

static void pass_branch_table(Liveness *liveness, WasmBytes bytes) {
  wasm_byte(&bytes);
  wasm_number(&bytes);
  while (bytes.next < bytes.end) pass_branch(liveness, wasm_number(&bytes));
}

static void pass_end(Liveness *liveness, uint32_t opener) {
  Block *block = &liveness->blocks[opener];
  if (!block->at_label) block->at_label = empty_set(liveness);
  if (liveness->code->instructions.items[opener].opcode != WASM_LOOP)
    add_all(liveness, block->at_label, liveness->live);
  VECTOR_PUSH(liveness->arena, &liveness->open, block);
}

static void pass_else(Liveness *liveness, Block *block) {
  if (!block->at_else) block->at_else = empty_set(liveness);
  add_all(liveness, block->at_else, liveness->live);
  clear_live(liveness);
  pass_branch(liveness, 0);
}

static void pass_opener(Liveness *liveness, uint8_t opcode) {
  if (!liveness->open.count) wasm_refuse("a block without an end");
  const Block *block = liveness->open.items[--liveness->open.count];
  if (opcode == WASM_IF)
    add_all(liveness, liveness->live, block->at_else ? block->at_else : block->at_label);
  if (opcode == WASM_LOOP)
    liveness->has_learnt |= add_all(liveness, block->at_label, liveness->live);
}

// From what is live after the instruction to what is live before it.
static void pass(Liveness *liveness, const WasmInstruction *instruction) {
  uint32_t index = instruction->index;
  uint64_t bit = UINT64_C(1) << index % 64;
  if (wasm_leaves(instruction->opcode)) clear_live(liveness);
  switch (instruction->opcode) {
  case WASM_LOCAL_GET:
    if (may_be_pointer(instruction->result)) liveness->live[index / 64] |= bit;
    break;
  case WASM_LOCAL_SET:
  case WASM_LOCAL_TEE: liveness->live[index / 64] &= ~bit; break;
  case WASM_BR:
  case WASM_BR_IF: pass_branch(liveness, index); break;
  case WASM_BR_TABLE: pass_branch_table(liveness, instruction->bytes); break;
  case WASM_END: pass_end(liveness, index); break;
  case WASM_ELSE: pass_else(liveness, &liveness->blocks[index]); break;
  case WASM_BLOCK:
  case WASM_LOOP:
  case WASM_IF: pass_opener(liveness, instruction->opcode); break;
  default: break;
  }
}

static void note_live(const Liveness *liveness, WasmRoots *roots) {
  roots->locals.count = 0;
  for (uint32_t word = 0; word < liveness->words; word++)
    for (uint64_t bits = liveness->live[word]; bits; bits &= bits - 1)
      VECTOR_PUSH(liveness->arena, &roots->locals, word * 64 + (uint32_t)__builtin_ctzll(bits));
}

static void find_live_locals(Arena *arena, const WasmCode *code, WasmRoots *roots) {
  Liveness liveness = {.arena = arena,
                       .code = code,
                       .words = code->locals.count / 64 + 1,
                       .blocks = ARENA_ARRAY(arena, Block, code->instructions.count)};
  liveness.live = empty_set(&liveness);
  do {
    liveness.has_learnt = false;
    clear_live(&liveness);
    for (uint32_t i = code->instructions.count; i-- > 0;) {
      if (roots[i].is_wanted) note_live(&liveness, &roots[i]);
      pass(&liveness, &code->instructions.items[i]);
    }
  } while (liveness.has_learnt);
}

// Operands

typedef struct Operand {
  uint32_t maker; // an instruction
  WasmType type;
} Operand;

typedef struct Stack {
  VECTOR(Operand) operands;
  VECTOR(uint32_t) floors; // its height at the start of the function, and of each open block
  // The local for the copy of an i32 and of an i64 at each height, plus one; 0 if there is none.
  VECTOR(uint32_t) copies;
} Stack;

// Unreachable code may take more than there is.
static void drop_operands(Stack *stack, uint32_t count) {
  uint32_t floor = stack->floors.items[stack->floors.count - 1];
  uint32_t available = stack->operands.count - floor;
  stack->operands.count -= count < available ? count : available;
}

// A constant has lost its type, so either alternative may tell it.
static WasmType type_of_selection(const Stack *stack) {
  if (stack->operands.count < 3) return WASM_OTHER;
  const Operand *alternatives = &stack->operands.items[stack->operands.count - 3];
  return may_be_pointer(alternatives[0].type) ? alternatives[0].type : alternatives[1].type;
}

static uint32_t local_for_copy(Arena *arena, WasmCode *code, Stack *stack, uint32_t height) {
  WasmType type = stack->operands.items[height].type;
  uint32_t place = 2 * height + (type == WASM_I64);
  while (stack->copies.count <= place) VECTOR_PUSH(arena, &stack->copies, 0);
  if (!stack->copies.items[place]) {
    VECTOR_PUSH(arena, &code->locals, type);
    stack->copies.items[place] = code->locals.count;
  }
  return stack->copies.items[place] - 1;
}

static void note_waiting(Arena *arena, WasmCode *code, Stack *stack, WasmRoots *roots,
                         uint32_t call) {
  for (uint32_t height = 0; height < stack->operands.count; height++) {
    Operand operand = stack->operands.items[height];
    if (!may_be_pointer(operand.type)) continue;
    roots[operand.maker].is_copied = true;
    roots[operand.maker].copy = local_for_copy(arena, code, stack, height);
    VECTOR_PUSH(arena, &roots[call].locals, roots[operand.maker].copy);
  }
}

static void find_waiting_operands(Arena *arena, WasmCode *code, WasmRoots *roots) {
  Stack stack = {0};
  VECTOR_PUSH(arena, &stack.floors, 0);
  for (uint32_t i = 0; i < code->instructions.count; i++) {
    const WasmInstruction *instruction = &code->instructions.items[i];
    uint8_t opcode = instruction->opcode;
    Operand result = {i, opcode == WASM_SELECT ? type_of_selection(&stack) : instruction->result};
    bool empties_block = wasm_leaves(opcode) || opcode == WASM_ELSE || opcode == WASM_END;
    drop_operands(&stack, empties_block ? UINT32_MAX : instruction->operands);
    if (roots[i].is_wanted) note_waiting(arena, code, &stack, roots, i);
    if (opcode >= WASM_BLOCK && opcode <= WASM_IF)
      VECTOR_PUSH(arena, &stack.floors, stack.operands.count);
    if (opcode == WASM_END) stack.floors.count--;
    if (result.type != WASM_NOTHING && !wasm_leaves(opcode))
      VECTOR_PUSH(arena, &stack.operands, result);
  }
}

void wasm_find_roots(Arena *arena, WasmCode *code, WasmRoots *roots) {
  find_live_locals(arena, code, roots);
  find_waiting_operands(arena, code, roots);
}
