// A variable is linear if, on every path, it is only read until one last use hands it on. An array
// is owned for as long as it has passed through linear variables alone since it was made.
#include "backend/emit/ownership.h"

typedef struct Path {
  const Block *block;
  const struct Path *outer;
  const Block *alternative; // the other branch, which cannot run if this one does
} Path;

typedef struct Ownership {
  const Placement *placement;
  bool *is_shared;         // by place
  const Path **handed_on;  // by variable: where it last was
  const Statement **owner; // by variable
} Ownership;

// Its new element gives a pushed array a new header, whatever the old one was.
static void share(Ownership *ownership, const Place *place) {
  if (ownership->is_shared[place->id]) return;
  ownership->is_shared[place->id] = true;
  for (const Edge *edge = place->out; edge; edge = edge->next_out)
    if (!edge->to->variable || !statement_is_push(edge->to->variable->definition))
      share(ownership, edge->to);
}

static bool is_excluded(const Path *earlier) {
  while (!earlier->block->is_open && !earlier->outer->block->is_open) earlier = earlier->outer;
  return !earlier->block->is_open && earlier->alternative && earlier->alternative->is_open;
}

typedef enum Use { USE_READS, USE_HANDS_ON, USE_KEEPS } Use;

static void note_use(Ownership *ownership, const Path *path, const Statement *owner,
                     const Value *value, Use use) {
  FlowGraph *graph = ownership->placement->graph;
  if (!value_is_variable(value) || flow_of(graph, value)->elements.count == 0) return;
  // The runtime never changes a static array.
  if (value_made_by(value, STATEMENT_ARRAY) &&
      placed(ownership->placement, value)->home == HOME_STATIC)
    return;
  const Path *earlier = ownership->handed_on[value->id];
  if (use == USE_KEEPS || owner != ownership->owner[value->id] ||
      (earlier && !is_excluded(earlier)))
    share(ownership, flow_place(graph, value));
  if (use == USE_HANDS_ON) ownership->handed_on[value->id] = path;
}

static Use use_of(const Statement *statement, uint32_t operand) {
  if (statement->kind == STATEMENT_CALL || statement->kind == STATEMENT_FORCE) return USE_HANDS_ON;
  if (statement->kind != STATEMENT_OPERATE ||
      operator_operand(statement->operation, operand) != SORT_ARRAY)
    return USE_KEEPS;
  return operator_info(statement->operation)->result == SORT_ARRAY ? USE_HANDS_ON : USE_READS;
}

static void walk(Ownership *ownership, Block *block, Path around, const Statement *owner) {
  if (!block) return;
  around.block = block;
  const Path *path = arena_copy(&ownership->placement->graph->arena, &around, sizeof around);
  block->is_open = true;
  VECTOR_EACH (Statement *, each, block->statements) {
    const Statement *statement = *each;
    for (uint32_t i = 0; i < statement->operands.count; i++)
      note_use(ownership, path, owner, statement_operand(statement, i), use_of(statement, i));
    Path inner = {.outer = path,
                  .alternative = statement->kind == STATEMENT_IF ? statement->otherwise : NULL};
    walk(ownership, statement->body, inner, statement_is_closure(statement) ? statement : owner);
    walk(ownership, statement->otherwise, (Path){.outer = path}, owner);
  }
  VECTOR_EACH (Value *, result, block->results)
    note_use(ownership, path, owner, *result, USE_HANDS_ON);
  block->is_open = false;
}

// What comes out of an object or a thunk is still in there too.
static void share_what_is_loaded(Ownership *ownership, const Statement *statement) {
  FlowGraph *graph = ownership->placement->graph;
  VECTOR_EACH (Value *const, parameter, statement->parameters)
    ownership->owner[(*parameter)->id] = statement;
  VECTOR_EACH (Value *const, result, statement->results) {
    ownership->owner[(*result)->id] = statement->owner;
    const Place *place = flow_place(graph, *result);
    if (statement->kind == STATEMENT_THUNK || (place->in && place->in->from->kind == PLACE_STORED))
      share(ownership, place);
  }
}

const bool *find_shared_arrays(const Placement *placement) {
  FlowGraph *graph = placement->graph;
  uint32_t variables = graph->program->value_count;
  Ownership ownership = {placement,
                         ARENA_ARRAY(&graph->arena, bool, graph->place_count + variables),
                         ARENA_ARRAY(&graph->arena, const Path *, variables),
                         ARENA_ARRAY(&graph->arena, const Statement *, variables)};
  VECTOR_EACH (Statement *, each, graph->statements) share_what_is_loaded(&ownership, *each);
  walk(&ownership, graph->program->body, (Path){0}, NULL);
  return ownership.is_shared;
}
