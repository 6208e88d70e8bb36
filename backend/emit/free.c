// The free variables of every closure, in the order of their first use.
#include "backend/emit/placement.h"

typedef struct Search {
  Placement *placement;
  const Statement **owners; // by variable
  Map known;
} Search;

static bool is_only_called(const Statement *closure) {
  Usage usage = statement_result(closure)->usage;
  return closure->kind == STATEMENT_FUNCTION && usage.calls == usage.count;
}

static void note_use(Search *search, const Statement *closure, Value *value) {
  if (!value_is_variable(value)) return;
  Arena *arena = &search->placement->graph->arena;
  for (; closure != search->owners[value->id]; closure = closure->owner) {
    void **seen = map_place(arena, &search->known, MAP_KEY(closure, value));
    if (*seen) return;
    *seen = value;
    VECTOR_PUSH(arena, &placed(search->placement, statement_result(closure))->free, value);
    if (value->definition == closure) placed(search->placement, value)->refers_to_itself = true;
    if (!is_only_called(closure)) placed(search->placement, value)->is_captured_on_heap = true;
  }
}

static void note_results(Search *search, const Statement *closure, const Block *block) {
  if (!block) return;
  VECTOR_EACH (Value *const, result, block->results) note_use(search, closure, *result);
}

void find_free_variables(Placement *placement) {
  FlowGraph *graph = placement->graph;
  Search search = {
      placement, ARENA_ARRAY(&graph->arena, const Statement *, graph->program->value_count), {0}};
  VECTOR_EACH (Statement *, each, graph->statements) {
    VECTOR_EACH (Value *, result, (*each)->results) search.owners[(*result)->id] = (*each)->owner;
    VECTOR_EACH (Value *, parameter, (*each)->parameters) search.owners[(*parameter)->id] = *each;
  }
  VECTOR_EACH (Statement *, each, graph->statements) {
    const Statement *statement = *each;
    VECTOR_EACH (Value *const, operand, statement->operands)
      note_use(&search, statement->owner, *operand);
    const Statement *inside = statement_is_closure(statement) ? statement : statement->owner;
    note_results(&search, inside, statement->body);
    note_results(&search, inside, statement->otherwise);
  }
}
