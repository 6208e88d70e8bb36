// Inlining leaves the constructors of a family in the one function that chooses between them, with
// the code that builds every method. A C compiler is slow over so long a function, and an edit of
// any method would make it start again. So each branch that builds much becomes a function of its
// own.
#include "backend/analysis/leaving.h"
#include "backend/ir/build.h"
#include "backend/passes/passes.h"

// Roughly in lines of C. Beside what even the smallest part allocates, a call costs nothing.
enum { CLOSURE_BULK = 5, SMALLEST_PART = 30, LARGEST_WHOLE = 1000 };

static uint32_t bulk_of(const Statement *statement) {
  if (statement->kind == STATEMENT_TRY || statement_is_closure(statement)) return CLOSURE_BULK;
  return statement_is_allocation(statement) ? 1 + statement->operands.count : 0;
}

static uint32_t own_bulk(const Block *block) {
  uint32_t bulk = 0;
  VECTOR_EACH (Statement *const, each, block->statements)
    bulk += (*each)->kind == STATEMENT_GROUP ? own_bulk((*each)->body) : bulk_of(*each);
  return bulk;
}

// Whether it jumps to the start of its function, or to a STATEMENT_TRY that is outside it.
static bool jumps_out(const Block *block) {
  VECTOR_EACH (Statement *const, each, block->statements) {
    const Statement *statement = *each;
    bool loops = statement->kind == STATEMENT_CALL && statement->is_tail &&
                 statement_operand(statement, 0)->definition == statement->owner;
    bool gives_up = statement->kind == STATEMENT_PEEK || statement->kind == STATEMENT_GUARD ||
                    (statement->kind == STATEMENT_CALL && statement->may_give_up);
    if (loops || gives_up || (statement->kind == STATEMENT_IF && jumps_out(statement->body)) ||
        (statement_is_choice(statement) && jumps_out(statement->otherwise)))
      return true;
  }
  return false;
}

static bool outline_branch(Program *program, const Statement *choice, Block **branch) {
  Block *block = *branch;
  if (own_bulk(block) < SMALLEST_PART || block->results.count == 0 || block_fails(block) ||
      jumps_out(block))
    return false;
  Builder instead = build_instead_of(program, choice);
  Statement call = {.kind = STATEMENT_CALL};
  Value *part = build_function(instead, NULL, block);
  part->definition->is_part = true;
  call.operands = VALUES(program, part);
  VECTOR_EACH (Value *, result, block->results)
    VECTOR_PUSH(&program->arena, &call.results,
                program_variable(program, NULL, (*result)->is_evaluated));
  build_statement(instead, call);
  instead.block->results = values_of(program, call.results.items, call.results.count);
  *branch = instead.block;
  return true;
}

static bool outline_within(Program *program, const Block *block) {
  bool has_changed = false;
  VECTOR_EACH (Statement *const, each, block->statements) {
    Statement *choice = *each;
    if (choice->kind != STATEMENT_IF || statement_is_shelter(choice)) continue;
    Block **branches[] = {&choice->body, &choice->otherwise};
    for (int i = 0; i < 2; i++) {
      const Block *branch = *branches[i];
      has_changed |= outline_branch(program, choice, branches[i]);
      has_changed |= outline_within(program, branch);
    }
  }
  return has_changed;
}

bool outline_builders(FlowGraph *graph) {
  uint32_t *bulks = ARENA_ARRAY(&graph->arena, uint32_t, graph->program->statement_count);
  VECTOR_EACH (Statement *, each, graph->statements)
    if ((*each)->owner) bulks[(*each)->owner->id] += bulk_of(*each);
  bool has_changed = false;
  VECTOR_EACH (Statement *, each, graph->statements) {
    const Statement *closure = *each;
    bool repeats = closure->kind == STATEMENT_FUNCTION || !statement_runs_once(closure);
    if (bulks[closure->id] > LARGEST_WHOLE && repeats && !closure->is_kept)
      has_changed |= outline_within(graph->program, closure->body);
  }
  return has_changed;
}
