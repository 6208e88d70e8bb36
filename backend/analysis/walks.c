// A loop walks if it passes on something that leads to a stream, and so does whatever calls it.
#include "backend/analysis/walks.h"

#include "backend/analysis/streams.h"

typedef struct Search {
  FlowGraph *graph;
  Streams streams;
  bool *walks;        // by statement, of a closure
  uint32_t *bound_at; // by variable: a position among the graph's statements
  bool *has_walker;   // by class
} Search;

static void mark_walker(Search *search, const Statement *closure) {
  for (; closure && !search->walks[closure->id]; closure = closure->owner) {
    search->walks[closure->id] = true;
    if (closure->kind == STATEMENT_THUNK) continue;
    const Flow *flow = flow_of_result(search->graph, closure);
    if (search->has_walker[flow->id]) return;
    search->has_walker[flow->id] = true;
    VECTOR_EACH (Statement *const, call, flow->calls) mark_walker(search, (*call)->owner);
    return;
  }
}

static bool passes_stream_on(Search *search, const Statement *statement) {
  if (!statement_may_loop(search->graph, statement)) return false;
  for (uint32_t i = 1; i < statement->operands.count; i++)
    if (leads_to_stream(&search->streams, statement_operand(statement, i))) return true;
  return false;
}

static void find_walkers(Search *search) {
  Statements statements = search->graph->statements;
  VECTOR_EACH (Statement *, each, statements)
    if (passes_stream_on(search, *each)) mark_walker(search, (*each)->owner);
  for (uint32_t i = 0; i < statements.count; i++) {
    const Statement *statement = statements.items[i];
    VECTOR_EACH (Value *const, result, statement->results) search->bound_at[(*result)->id] = i;
    VECTOR_EACH (Value *const, parameter, statement->parameters)
      search->bound_at[(*parameter)->id] = i;
    if (statement->kind != STATEMENT_FORCE) continue;
    const Statement *thunk = value_made_by(statement_operand(statement, 0), STATEMENT_THUNK);
    if (thunk && search->walks[thunk->id]) mark_walker(search, statement->owner);
  }
}

static bool is_inside(const Statement *statement, const Statement *closure) {
  while (statement->owner && statement->owner != closure) statement = statement->owner;
  return statement->owner == closure;
}

static bool has_earlier_stream(const Search *search, Values values, uint32_t position) {
  VECTOR_EACH (Value *const, value, values) {
    if (!leads_to_stream(&search->streams, *value) || search->bound_at[(*value)->id] >= position)
      continue;
    const Statement *definition = (*value)->definition;
    if (!definition || definition->owner || is_anchor(&search->streams, *value)) return true;
  }
  return false;
}

static bool uses_earlier_stream(const Search *search, const Statement *statement,
                                uint32_t position) {
  return has_earlier_stream(search, statement->operands, position) ||
         (statement->body && has_earlier_stream(search, statement->body->results, position)) ||
         (statement->otherwise &&
          has_earlier_stream(search, statement->otherwise->results, position));
}

// Whether a stream from before the thunk at this position is used both in it and after it.
static bool shares_stream(const Search *search, uint32_t position) {
  Statements statements = search->graph->statements;
  const Statement *thunk = statements.items[position];
  bool is_used = false;
  uint32_t next = position + 1;
  for (; next < statements.count && is_inside(statements.items[next], thunk); next++)
    is_used |= uses_earlier_stream(search, statements.items[next], position);
  for (; is_used && next < statements.count && is_inside(statements.items[next], thunk->owner);
       next++)
    if (uses_earlier_stream(search, statements.items[next], position)) return true;
  return false;
}

// Whether a loop computes this parameter anew in its rounds. It would pile up thunks if it were
// lazy.
static bool is_accumulator(FlowGraph *graph, const Flow *flow, uint32_t parameter) {
  VECTOR_EACH (Statement *const, call, flow->calls)
    if (statement_may_loop(graph, *call) && flow_of_result(graph, (*call)->owner) == flow &&
        statement_operand(*call, parameter + 1)->definition)
      return true;
  return false;
}

static void spare_parameters(Search *search, Demands *demands, const bool *is_spared,
                             const Statement *call) {
  const Flow *flow = flow_of_operand(search->graph, call);
  for (uint32_t i = 1; i < call->operands.count; i++) {
    const Statement *thunk = value_made_by(statement_operand(call, i), STATEMENT_THUNK);
    if (thunk && is_spared[thunk->id] && !is_accumulator(search->graph, flow, i - 1))
      demands->needs[flow->parameters.items[i - 1]->id] = 0;
  }
}

void spare_walks(FlowGraph *graph, Demands *demands) {
  Search search = {graph, .streams = find_streams(graph)};
  if (!search.streams.are_present) return;
  Arena *arena = &graph->arena;
  search.walks = ARENA_ARRAY(arena, bool, graph->program->statement_count);
  search.bound_at = ARENA_ARRAY(arena, uint32_t, graph->program->value_count);
  search.has_walker = ARENA_ARRAY(arena, bool, graph->flow_count);
  find_walkers(&search);
  bool *is_spared = ARENA_ARRAY(arena, bool, graph->program->statement_count);
  for (uint32_t i = 0; i < graph->statements.count; i++) {
    const Statement *statement = graph->statements.items[i];
    if (statement->kind == STATEMENT_CALL) spare_parameters(&search, demands, is_spared, statement);
    if (statement->kind != STATEMENT_THUNK || !search.walks[statement->id] ||
        !shares_stream(&search, i))
      continue;
    is_spared[statement->id] = true;
    demands->is_strict[statement->id] = false;
  }
}
