// One search down from the shelters, and one back up from the unwindings that it has reached.
#include "backend/analysis/leaving.h"

// What is known of the calls of a class, or of its forces.
typedef struct Runners {
  Statements closures;
  bool is_sheltered, leaves;
} Runners;

typedef struct Search {
  FlowGraph *graph;
  Runners *calls, *forces;     // by class
  bool *is_sheltered, *leaves; // by statement
  Statements waiting;
} Search;

EscapePart statement_escape_part(const Statement *statement) {
  return statement->kind == STATEMENT_FOREIGN ? escape_part(statement->foreign) : ESCAPE_NONE;
}

bool statement_is_shelter(const Statement *statement) {
  if (statement->kind != STATEMENT_IF) return false;
  const Statement *condition = statement_operand(statement, 0)->definition;
  return condition && statement_escape_part(condition) == ESCAPE_SHELTER;
}

static Runners *runners_of(const Search *search, const Statement *closure) {
  Runners *all = closure->kind == STATEMENT_FUNCTION ? search->calls : search->forces;
  return &all[flow_of_result(search->graph, closure)->id];
}

// NULL if the statement runs no closure that can have an effect.
static Runners *run_by(const Search *search, const Statement *statement) {
  if (statement->kind != STATEMENT_CALL && statement->kind != STATEMENT_FORCE) return NULL;
  const Value *operand = statement_operand(statement, 0);
  if (!value_is_variable(operand) || (operand->definition && operand->definition->is_pure))
    return NULL;
  Runners *all = statement->kind == STATEMENT_CALL ? search->calls : search->forces;
  return &all[flow_of(search->graph, operand)->id];
}

static void add_once(Search *search, bool *marks, Statement *statement) {
  if (!marks[statement->id]) VECTOR_PUSH(&search->graph->arena, &search->waiting, statement);
  marks[statement->id] = true;
}

static void shelter_block(Search *search, const Block *block) {
  for (uint32_t i = 0; block && i < block->statements.count; i++) {
    Statement *statement = block->statements.items[i];
    if (!statement_is_allocation(statement) && statement->kind != STATEMENT_GROUP)
      add_once(search, search->is_sheltered, statement);
  }
}

static void find_sheltered(Search *search) {
  VECTOR_EACH (Statement *, each, search->graph->statements)
    if (statement_is_shelter(*each)) shelter_block(search, (*each)->body);
  while (search->waiting.count) {
    const Statement *statement = search->waiting.items[--search->waiting.count];
    shelter_block(search, statement->body);
    shelter_block(search, statement->otherwise);
    Runners *runners = run_by(search, statement);
    if (!runners || runners->is_sheltered) continue;
    runners->is_sheltered = true;
    VECTOR_EACH (Statement *, closure, runners->closures)
      add_once(search, search->is_sheltered, *closure);
  }
}

static void cut_short(Search *search, const Statement *closure) {
  if (!closure || !search->is_sheltered[closure->id]) return;
  search->leaves[closure->id] = true;
  Runners *runners = runners_of(search, closure);
  if (runners->leaves) return;
  runners->leaves = true;
  const Flow *flow = flow_of_result(search->graph, closure);
  Statements users = closure->kind == STATEMENT_FUNCTION ? flow->calls : flow->forces;
  VECTOR_EACH (Statement *, user, users)
    if (search->is_sheltered[(*user)->id] && run_by(search, *user))
      add_once(search, search->leaves, *user);
}

const bool *find_leaving(FlowGraph *graph) {
  Arena *arena = &graph->arena;
  uint32_t count = graph->program->statement_count;
  Search search = {.graph = graph,
                   .calls = ARENA_ARRAY(arena, Runners, graph->flow_count),
                   .forces = ARENA_ARRAY(arena, Runners, graph->flow_count),
                   .is_sheltered = ARENA_ARRAY(arena, bool, count),
                   .leaves = ARENA_ARRAY(arena, bool, count)};
  VECTOR_EACH (Statement *, each, graph->statements) {
    if (!statement_is_closure(*each) || (*each)->is_pure) continue;
    Runners *runners = runners_of(&search, *each);
    VECTOR_PUSH(arena, &runners->closures, *each);
  }
  find_sheltered(&search);
  VECTOR_EACH (Statement *, each, graph->statements)
    if (statement_escape_part(*each) == ESCAPE_UNWIND && search.is_sheltered[(*each)->id])
      add_once(&search, search.leaves, *each);
  while (search.waiting.count)
    cut_short(&search, search.waiting.items[--search.waiting.count]->owner);
  return search.leaves;
}

typedef struct Sightings {
  bool has_unwinding, has_effectful_field;
} Sightings;

static void look_through(const Block *block, Sightings *seen) {
  for (uint32_t i = 0; block && i < block->statements.count; i++) {
    const Statement *statement = block->statements.items[i];
    seen->has_unwinding |= statement_escape_part(statement) == ESCAPE_UNWIND;
    seen->has_effectful_field |= statement->is_impure;
    look_through(statement->body, seen);
    look_through(statement->otherwise, seen);
  }
}

void suspect_thunks(Program *program) {
  Sightings seen = {0};
  look_through(program->body, &seen);
  program->may_cut_thunks = seen.has_unwinding && seen.has_effectful_field;
}

void acquit_thunks(FlowGraph *graph) {
  if (!graph->program->may_cut_thunks) return;
  const bool *leaves = find_leaving(graph);
  for (uint32_t i = 0; i < graph->statements.count; i++) {
    Statement *statement = graph->statements.items[i];
    statement->is_never_cut |= statement->kind == STATEMENT_THUNK && !leaves[statement->id];
  }
}
