// Most fused closures never meet a cast, and most casts never meet a fused closure. Once a closure
// has forgotten its sides they usually have one use left, and are inlined into it.
#include "backend/ir/build.h"
#include "backend/passes/passes.h"

enum { IS_MADE = 1, IS_TESTED = 2 };

static unsigned *facts_about(FlowGraph *graph, Map *facts, const Statement *statement) {
  const Flow *flow = statement_is_closure(statement) ? flow_of_result(graph, statement)
                                                     : flow_of_operand(graph, statement);
  uintptr_t key[] = {(uintptr_t)flow, statement->fusion};
  void **place = map_place(&graph->arena, facts, key, sizeof key);
  if (!*place) *place = ARENA_NEW(&graph->arena, unsigned);
  return *place;
}

static void settle(Program *program, Statement *statement) {
  if (statement_is_closure(statement)) {
    statement->fusion = 0;
    statement->operands.count = 0;
    return;
  }
  Builder instead = build_instead_of(program, statement);
  statement_replace(statement, build_end(instead, constant_integer(program, 0)));
}

bool resolve_fusions(FlowGraph *graph) {
  Map facts = {0};
  Statements concerned = {0};
  VECTOR_EACH (Statement *, each, graph->statements) {
    if (!(*each)->fusion || (*each)->kind == STATEMENT_SIDE) continue;
    *facts_about(graph, &facts, *each) |= statement_is_closure(*each) ? IS_MADE : IS_TESTED;
    VECTOR_PUSH(&graph->arena, &concerned, *each);
  }
  bool has_changed = false;
  VECTOR_EACH (Statement *, each, concerned) {
    if (*facts_about(graph, &facts, *each) == (IS_MADE | IS_TESTED)) continue;
    settle(graph->program, *each);
    has_changed = true;
  }
  return has_changed;
}
