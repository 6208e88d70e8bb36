// Records in registers. A web is a set of parameters, results and `if` results that hand one record
// to each other. If nothing in a web needs the record itself, and something builds one for it, the
// whole web carries the fields instead. The pass only takes records apart where they enter a web
// and rebuilds them inside it; the simplifier then cancels the two. Nested records take a round for
// each level.
#include "backend/ir/build.h"
#include "backend/passes/passes.h"

enum { MOST_FIELDS = 12, MOST_RESULTS = 12, MOST_PARAMETERS = 32, MOST_PARAMETERS_IF_UNKNOWN = 6 };

typedef struct Web {
  bool is_fed_fresh, is_unfit;
  uint32_t fields;
} Web;

typedef struct Flattener {
  FlowGraph *graph;
  Web **webs; // by place
} Flattener;

static bool is_in_a_web(const Place *place) {
  if (!place->variable) return place->kind == PLACE_PASSED;
  const Statement *definition = place->variable->definition;
  return !definition || definition->kind == STATEMENT_CALL || definition->kind == STATEMENT_IF;
}

static bool holds_numbers(const Flow *flow) {
  VECTOR_EACH (Place *const, field, flow->fields)
    if ((*field)->flow->sort != SORT_INTEGER && (*field)->flow->sort != SORT_REAL) return false;
  return true;
}

// Such a record will hold its methods and cells itself, and apart they would be several blocks.
static bool is_object(const Statement *record) {
  uint32_t guests = 0;
  VECTOR_EACH (Value *const, field, record->operands) {
    const Statement *maker = (*field)->definition;
    guests += maker && maker->owner == record->owner &&
              (maker->kind == STATEMENT_FUNCTION || statement_is_cell(maker));
  }
  return guests > 1;
}

static void note_source(Web *web, const Place *place, const Value *source) {
  const Statement *record = value_made_by(source, STATEMENT_RECORD);
  // A record is taken apart as it enters, so it must really be there.
  web->is_unfit |= !source->is_evaluated || (record ? is_object(record) : place->flow->has_nothing);
  web->is_fed_fresh |= record && record->owner;
}

static void spin(Flattener *flattener, Web *web, const Place *place) {
  if (flattener->webs[place->id]) return;
  flattener->webs[place->id] = web;
  web->is_unfit |= place->variable && !place->variable->is_evaluated;
  for (const Edge *edge = place->in; edge; edge = edge->next_in) {
    if (is_in_a_web(edge->from))
      spin(flattener, web, edge->from);
    else
      note_source(web, place, edge->from->variable);
  }
  for (const Edge *edge = place->out; edge; edge = edge->next_out) {
    // A result that is stored is then built by the caller instead. Other objects stay where they
    // are built, since they may share a block with their closures.
    if (is_in_a_web(edge->to))
      spin(flattener, web, edge->to);
    else
      web->is_unfit |= !place->variable->definition || !holds_numbers(place->flow);
  }
}

static void find_webs(Flattener *flattener) {
  FlowGraph *graph = flattener->graph;
  bool *is_candidate = ARENA_ARRAY(&graph->arena, bool, graph->flow_count);
  VECTOR_EACH (Flow *, flow, graph->flows)
    is_candidate[(*flow)->id] = flow_is_records(*flow) && (*flow)->fields.count <= MOST_FIELDS;
  for (uint32_t id = 0; id < graph->program->value_count; id++) {
    const Place *place = graph->variables[id];
    if (!place || flattener->webs[place->id] || !is_in_a_web(place) ||
        !is_candidate[place->flow->id])
      continue;
    Web *web = ARENA_NEW(&graph->arena, Web);
    web->fields = place->flow->fields.count;
    spin(flattener, web, place);
  }
}

// NULL if the place stays as it is.
static Web *flat_web(const Flattener *flattener, const Place *place) {
  Web *web = flattener->webs[place->id];
  return web && web->is_fed_fresh && !web->is_unfit && web->fields ? web : NULL;
}

static void limit_width(const Flattener *flattener, Places places, uint32_t most) {
  uint32_t width = places.count;
  VECTOR_EACH (Place *, place, places) {
    Web *web = flat_web(flattener, *place);
    if (!web) continue;
    if (width + web->fields - 1 > most)
      web->is_unfit = true;
    else
      width += web->fields - 1;
  }
}

static bool has_flat(const Flattener *flattener, Places places) {
  VECTOR_EACH (Place *, place, places)
    if (flat_web(flattener, *place)) return true;
  return false;
}

// The values from `first` on, with the fields of each record in its place.
static Values take_apart(const Flattener *flattener, Builder at, Values values, uint32_t first,
                         Places places) {
  Values parts = values_of(at.program, values.items, first);
  for (uint32_t i = first; i < values.count; i++) {
    const Web *web = flat_web(flattener, places.items[i - first]);
    if (!web) VECTOR_PUSH(&at.program->arena, &parts, values.items[i]);
    for (uint32_t field = 0; web && field < web->fields; field++)
      VECTOR_PUSH(&at.program->arena, &parts, build_field(at, values.items[i], field));
  }
  return parts;
}

// Binds `variables` at `at`, from the variables that it gives. One that is not a record is just
// passed through.
static Values put_together(const Flattener *flattener, Builder at, Values variables,
                           Places places) {
  Program *program = at.program;
  Values parts = {0};
  for (uint32_t i = 0; i < variables.count; i++) {
    Value *variable = variables.items[i];
    const Web *web = flat_web(flattener, places.items[i]);
    if (!web) {
      VECTOR_PUSH(&program->arena, &parts, variable);
      continue;
    }
    Statement record = {.kind = STATEMENT_RECORD, .results = VALUES(program, variable)};
    for (uint32_t field = 0; field < web->fields; field++) {
      VECTOR_PUSH(&program->arena, &record.operands,
                  program_variable(program, variable->name, false));
      VECTOR_PUSH(&program->arena, &parts, record.operands.items[field]);
    }
    build_statement(at, record);
  }
  return parts;
}

static void flatten_results(const Flattener *flattener, Builder at, Block *block, Places places) {
  at.block = block;
  block->results = take_apart(flattener, at, block->results, 0, places);
}

static void flatten_function(const Flattener *flattener, Statement *function) {
  const Flow *flow = flow_of_result(flattener->graph, function);
  if (!has_flat(flattener, flow->parameters) && !has_flat(flattener, flow->results)) return;
  Builder body = build_instead_of(flattener->graph->program, function);
  function->parameters = put_together(flattener, body, function->parameters, flow->parameters);
  VECTOR_EACH (Statement *, statement, function->body->statements)
    VECTOR_PUSH(&body.program->arena, &body.block->statements, *statement);
  body.block->results = function->body->results;
  flatten_results(flattener, body, body.block, flow->results);
  function->body = body.block;
}

// `instead` has what comes before the statement.
static void rebuild_results(const Flattener *flattener, Builder instead, Statement *statement,
                            Places places) {
  Statement *copy = statement_wrap(instead, statement);
  copy->results = put_together(flattener, instead, copy->results, places);
  VECTOR_EACH (Value *, result, copy->results) (*result)->definition = copy;
}

static void flatten_call(const Flattener *flattener, Statement *call) {
  const Flow *flow = flow_of_operand(flattener->graph, call);
  if (!flow || (!has_flat(flattener, flow->parameters) && !has_flat(flattener, flow->results)))
    return;
  Builder instead = build_instead_of(flattener->graph->program, call);
  call->operands = take_apart(flattener, instead, call->operands, 1, flow->parameters);
  rebuild_results(flattener, instead, call, flow->results);
}

static void flatten_if(const Flattener *flattener, Statement *choice) {
  Places places = {0};
  VECTOR_EACH (Value *, result, choice->results)
    VECTOR_PUSH(&flattener->graph->arena, &places, flow_place(flattener->graph, *result));
  if (!has_flat(flattener, places)) return;
  Builder instead = build_instead_of(flattener->graph->program, choice);
  flatten_results(flattener, instead, choice->body, places);
  flatten_results(flattener, instead, choice->otherwise, places);
  rebuild_results(flattener, instead, choice, places);
}

bool flatten_records(FlowGraph *graph) {
  Flattener flattener = {graph, ARENA_ARRAY(&graph->arena, Web *, graph->place_count)};
  find_webs(&flattener);
  VECTOR_EACH (Flow *, flow, graph->flows) {
    bool is_known = (*flow)->functions.count == 1;
    limit_width(&flattener, (*flow)->parameters,
                is_known ? MOST_PARAMETERS : MOST_PARAMETERS_IF_UNKNOWN);
    limit_width(&flattener, (*flow)->results, MOST_RESULTS);
  }
  uint32_t size_before = graph->program->statement_count;
  VECTOR_EACH (Statement *, each, graph->statements) {
    if ((*each)->kind == STATEMENT_FUNCTION) flatten_function(&flattener, *each);
    if ((*each)->kind == STATEMENT_CALL) flatten_call(&flattener, *each);
    if ((*each)->kind == STATEMENT_IF) flatten_if(&flattener, *each);
  }
  return graph->program->statement_count > size_before;
}
