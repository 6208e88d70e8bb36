// A field or a parameter is live if its value can reach something that looks at it. Marking starts
// from the program's own statements and enters a closure only once that is live, so an
// interpretation that nothing asks for goes away whole, however its fields read one another.
#include "backend/passes/passes.h"

typedef struct Pruner {
  FlowGraph *graph;
  bool *is_live; // by place
} Pruner;

static void mark_place(Pruner *pruner, const Place *place);
static void mark_block(Pruner *pruner, const Block *block);

static void mark_value(Pruner *pruner, const Value *value) {
  if (value_is_variable(value)) mark_place(pruner, flow_place(pruner->graph, value));
}

static void mark_statement(Pruner *pruner, const Statement *statement) {
  // A field or an argument waits until its place is live.
  uint32_t needed = statement->operands.count;
  if (statement->kind == STATEMENT_RECORD) needed = 0;
  if (statement->kind == STATEMENT_CALL) needed = 1;
  for (uint32_t i = 0; i < needed; i++) mark_value(pruner, statement_operand(statement, i));
  mark_block(pruner, statement->body);
  mark_block(pruner, statement->otherwise);
}

static void mark_block(Pruner *pruner, const Block *block) {
  if (!block) return;
  VECTOR_EACH (Statement *const, statement, block->statements)
    if (!statement_is_removable(*statement)) mark_statement(pruner, *statement);
  VECTOR_EACH (Value *const, result, block->results) mark_value(pruner, *result);
}

static void mark_place(Pruner *pruner, const Place *place) {
  if (pruner->is_live[place->id]) return;
  pruner->is_live[place->id] = true;
  const Statement *definition = place->variable ? place->variable->definition : NULL;
  if (definition && statement_is_removable(definition)) mark_statement(pruner, definition);
  for (const Edge *edge = place->in; edge; edge = edge->next_in) mark_place(pruner, edge->from);
}

// Keeps the values from `first` on whose places are live.
static bool keep_live(const Pruner *pruner, Values *values, uint32_t first, Places places) {
  uint32_t kept = first;
  for (uint32_t i = first; i < values->count; i++)
    if (pruner->is_live[places.items[i - first]->id]) values->items[kept++] = values->items[i];
  bool has_changed = kept < values->count;
  values->count = kept;
  return has_changed;
}

static bool prune_class(const Pruner *pruner, const Flow *flow, uint32_t *positions) {
  uint32_t position = 0;
  VECTOR_EACH (Place *const, field, flow->fields) {
    positions[(*field)->id] = position;
    position += pruner->is_live[(*field)->id];
  }
  bool has_changed = false;
  VECTOR_EACH (Statement *const, record, flow->records)
    has_changed |= keep_live(pruner, &(*record)->operands, 0, flow->fields);
  VECTOR_EACH (Statement *const, function, flow->functions)
    has_changed |= keep_live(pruner, &(*function)->parameters, 0, flow->parameters);
  VECTOR_EACH (Statement *const, call, flow->calls)
    has_changed |= keep_live(pruner, &(*call)->operands, 1, flow->parameters);
  return has_changed;
}

bool prune(FlowGraph *graph) {
  Pruner pruner = {graph, ARENA_ARRAY(&graph->arena, bool, graph->place_count)};
  mark_block(&pruner, graph->program->body);
  uint32_t *positions = ARENA_ARRAY(&graph->arena, uint32_t, graph->place_count);
  bool has_changed = false;
  VECTOR_EACH (Flow *, flow, graph->flows) has_changed |= prune_class(&pruner, *flow, positions);
  VECTOR_EACH (Statement *, each, graph->statements) {
    const Flow *flow = (*each)->kind == STATEMENT_FIELD ? flow_of_operand(graph, *each) : NULL;
    if (flow) (*each)->index = positions[flow->fields.items[(*each)->index]->id];
  }
  // What used a dead parameter is dead too, and must go before anything checks the program.
  if (has_changed) take_census(graph->program);
  return has_changed;
}
