// `(if keep then [x] else []) ++ rest` is how CP filters. The `if` is made to say whether there is
// an element and which, so that the append becomes a conditional push and no small array is built.
#include "backend/ir/build.h"
#include "backend/passes/passes.h"

// Whether the block gives a literal array of one element or none, on every path.
static bool gives_at_most_one(const Block *block) {
  if (block->results.count != 1) return false;
  const Statement *literal = value_made_by(block->results.items[0], STATEMENT_ARRAY);
  if (literal) return literal->operands.count <= 1;
  const Statement *tail = block_tail(block);
  return tail && tail->kind == STATEMENT_IF && gives_at_most_one(tail->body) &&
         gives_at_most_one(tail->otherwise);
}

static void unpack_choice(Program *program, Statement *choice);

static void unpack_block(Program *program, Block *block) {
  const Statement *literal = value_made_by(block->results.items[0], STATEMENT_ARRAY);
  if (literal) {
    uint32_t count = literal->operands.count;
    block->results = VALUES(program, constant_integer(program, count),
                            count ? statement_operand(literal, 0) : constant_nothing(program));
    return;
  }
  Statement *tail = block_tail(block);
  unpack_choice(program, tail);
  block->results = values_of(program, tail->results.items, tail->results.count);
}

static void unpack_choice(Program *program, Statement *choice) {
  unpack_block(program, choice->body);
  unpack_block(program, choice->otherwise);
  choice->results = VALUES(program, program_variable(program, "has", true),
                           program_variable(program, "element", false));
  VECTOR_EACH (Value *, result, choice->results) (*result)->definition = choice;
}

static bool unpack_operand(Program *program, Statement *append, uint32_t side) {
  const Value *operand = statement_operand(append, side);
  Statement *choice = value_made_by(operand, STATEMENT_IF);
  if (!choice || operand->usage.count != 1 || !gives_at_most_one(choice->body) ||
      !gives_at_most_one(choice->otherwise))
    return false;
  unpack_choice(program, choice);
  Value *other = statement_operand(append, 1 - side);
  Builder instead = build_instead_of(program, append);
  Builder then = build_inside(instead);
  build_end(then, build_operation(then, side ? OPERATOR_PUSH_BACK : OPERATOR_PUSH_FRONT, other,
                                  choice->results.items[1]));
  Block *otherwise = build_end(build_inside(instead), other);
  statement_replace(append, build_end(instead, build_if(instead, choice->results.items[0],
                                                        then.block, otherwise)));
  return true;
}

bool unpack_singletons(FlowGraph *graph) {
  bool has_changed = false;
  VECTOR_EACH (Statement *, each, graph->statements)
    if ((*each)->kind == STATEMENT_OPERATE && (*each)->operation == OPERATOR_APPEND)
      has_changed |=
          unpack_operand(graph->program, *each, 1) || unpack_operand(graph->program, *each, 0);
  return has_changed;
}
