// Counts the statements that each closure runs itself.
#include "backend/passes/workload.h"

#include "backend/ir/build.h"
#include "backend/passes/passes.h"

static uint32_t *work_around(Workload *workload, const Statement *statement) {
  return statement->owner ? &workload->by_owner[statement->owner->id] : &workload->top_level;
}

Workload workload_of(FlowGraph *graph) {
  Workload workload = {ARENA_ARRAY(&graph->arena, uint32_t, graph->program->statement_count), 0};
  VECTOR_EACH (Statement *, each, graph->statements)
    *work_around(&workload, *each) += statement_is_work(*each);
  return workload;
}

bool workload_take(Workload *workload, const Statement *thunk) {
  uint32_t *work = work_around(workload, thunk);
  if (*work + workload->by_owner[thunk->id] > MOST_WORK) return false;
  *work += workload->by_owner[thunk->id];
  return true;
}

void thunk_evaluate_in_place(Statement *thunk) {
  statement_result(thunk)->is_evaluated = true;
  statement_replace(thunk, thunk->body);
}
