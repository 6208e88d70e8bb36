// Decides from the outside in, since what an inner closure must capture depends on where the
// objects around it live.
#include "backend/emit/placement.h"

#include <math.h>

enum {
  MOST_LIFTED = 6,
  MOST_LIFTED_IF_CAPTURED = 2, // each closure that calls the function holds all of these
  MOST_HOSTED_FIELDS = 64,     // CP_INTERIOR_SLOTS of the runtime
  MOST_TOP_LEVEL_HEAP_THUNKS = 100,
};

Sort place_sort(const Place *place) {
  return place->is_lazy || place->flow->sort == SORT_NONE ? SORT_WORD : place->flow->sort;
}

const Place *operand_place(FlowGraph *graph, const Statement *allocation, uint32_t index) {
  if (statement_is_closure(allocation)) return flow_side(graph, allocation->fusion, index);
  const Flow *flow = flow_of_result(graph, allocation);
  if (allocation->kind == STATEMENT_RECORD) return flow->fields.items[index];
  if (allocation->kind == STATEMENT_ARRAY) return flow->elements.items[0];
  return flow->payloads.items[payload_place(allocation, index)];
}

static Placed *placed_result(const Placement *placement, const Statement *statement) {
  return placed(placement, statement_result(statement));
}

// A top-level thunk that no function uses stays on the heap, so that its value can be reclaimed.
static void want_globally(Placement *placement, Values variables) {
  VECTOR_EACH (Value *, each, variables) {
    Placed *variable = value_is_variable(*each) ? placed(placement, *each) : NULL;
    if (!variable || variable->is_wanted_globally) continue;
    variable->is_wanted_globally = true;
    variable->home = HOME_GLOBAL;
    if (!statement_is_allocation((*each)->definition)) continue;
    want_globally(placement, variable->free);
    want_globally(placement, (*each)->definition->operands);
  }
}

static void find_globals(Placement *placement) {
  uint32_t thunks = 0;
  VECTOR_EACH (Statement *, each, placement->graph->statements) {
    if ((*each)->owner || !statement_is_closure(*each)) continue;
    // A global is never freed, so a function that uses a stream is a closure like any other.
    if (is_anchor(&placement->streams, statement_result(*each))) continue;
    if ((*each)->kind == STATEMENT_FUNCTION ||
        ((*each)->kind == STATEMENT_THUNK && ++thunks > MOST_TOP_LEVEL_HEAP_THUNKS))
      want_globally(placement, (*each)->results);
  }
}

// A number in a word may need a box, which only the running program can make.
bool is_static_operand(const Placement *placement, const Value *value, const Place *place) {
  bool is_word = place_sort(place) == SORT_WORD;
  switch (value->kind) {
  case VALUE_VARIABLE: return placed(placement, value)->home == HOME_STATIC;
  case VALUE_INTEGER:
    return !is_word || (value->integer > INT64_MIN / 2 && value->integer < INT64_MAX / 2);
  case VALUE_REAL:
    return !is_word || value->real == 0 || (fabs(value->real) > 1e-70 && fabs(value->real) < 1e70);
  case VALUE_STRING:
  case VALUE_NOTHING: break;
  }
  return true;
}

static bool can_be_static(const Placement *placement, const Statement *allocation) {
  const Placed *object = placed_result(placement, allocation);
  if (allocation->kind == STATEMENT_THUNK && !object->is_wanted_globally) return false;
  for (uint32_t i = 0; i < allocation->operands.count; i++)
    if (!is_static_operand(placement, statement_operand(allocation, i),
                           operand_place(placement->graph, allocation, i)))
      return false;
  VECTOR_EACH (Value *const, variable, object->free) {
    Home home = placed(placement, *variable)->home;
    if (home != HOME_STATIC && home != HOME_GLOBAL) return false;
  }
  return true;
}

static void find_static(Placement *placement, Statements members) {
  VECTOR_EACH (Statement *, member, members) placed_result(placement, *member)->home = HOME_STATIC;
  for (bool has_changed = true; has_changed;) {
    has_changed = false;
    VECTOR_EACH (Statement *, member, members) {
      Placed *object = placed_result(placement, *member);
      if (object->home != HOME_STATIC || can_be_static(placement, *member)) continue;
      object->home = object->is_wanted_globally ? HOME_GLOBAL : HOME_LOCAL;
      has_changed = true;
    }
  }
}

static void add_captures(Placement *placement, Values *captures, Values variables) {
  VECTOR_EACH (Value *, each, variables) {
    Placed *variable = placed(placement, *each);
    if (variable->stamp == placement->stamp) continue;
    variable->stamp = placement->stamp;
    if (variable->home == HOME_LIFTED) add_captures(placement, captures, variable->captures);
    if (variable->home == HOME_LOCAL) VECTOR_PUSH(&placement->graph->arena, captures, *each);
  }
}

// What the members use apart from one another.
static Values captures_of(Placement *placement, Statements members) {
  Values captures = {0};
  placement->stamp++;
  VECTOR_EACH (Statement *, member, members)
    placed_result(placement, *member)->stamp = placement->stamp;
  VECTOR_EACH (Statement *, member, members)
    add_captures(placement, &captures, placed_result(placement, *member)->free);
  return captures;
}

static bool lift(Placement *placement, Statements members) {
  uint32_t most = MOST_LIFTED;
  VECTOR_EACH (Statement *, member, members) {
    Usage usage = statement_result(*member)->usage;
    const Placed *function = placed_result(placement, *member);
    if ((*member)->kind != STATEMENT_FUNCTION || usage.calls != usage.count ||
        function->home != HOME_LOCAL)
      return false;
    if (function->is_captured_on_heap) most = MOST_LIFTED_IF_CAPTURED;
  }
  Values captures = captures_of(placement, members);
  if (captures.count > most) return false;
  VECTOR_EACH (Statement *, member, members) {
    placed_result(placement, *member)->home = HOME_LIFTED;
    placed_result(placement, *member)->captures = captures;
  }
  return true;
}

static void place_together(Placement *placement, Statements members) {
  find_static(placement, members);
  if (lift(placement, members)) return;
  VECTOR_EACH (Statement *, member, members)
    placed_result(placement, *member)->captures =
        captures_of(placement, (Statements){member, 1, 1});
}

// A function that captures nothing needs only its code, so any record can host it.
static bool can_host(const Placement *placement, const Statement *record, const Value *field) {
  const Statement *maker = field->definition;
  if (!maker || maker->fusion || (maker->kind != STATEMENT_FUNCTION && !statement_is_cell(maker)))
    return false;
  const Placed *guest = placed(placement, field);
  return guest->home == HOME_STATIC ||
         (guest->home == HOME_LOCAL && !guest->host && guest->stamp != placement->stamp &&
          field->block == statement_result(record)->block);
}

static void host_field(Placement *placement, const Flow *flow, uint32_t index) {
  placement->stamp++;
  VECTOR_EACH (Statement *const, record, flow->records) {
    if (!can_host(placement, *record, statement_operand(*record, index))) return;
    placed(placement, statement_operand(*record, index))->stamp = placement->stamp;
  }
  placement->is_hosted[flow->fields.items[index]->id] = true;
  VECTOR_EACH (Statement *const, record, flow->records) {
    Placed *guest = placed(placement, statement_operand(*record, index));
    if (guest->home == HOME_STATIC) continue;
    guest->host = *record;
    guest->host_field = index;
  }
}

static void gather_guests(Placement *placement, const Statement *record) {
  Values *captures = &placed_result(placement, record)->captures;
  placement->stamp++;
  // The functions find their record, and one another, from their own address.
  placed_result(placement, record)->stamp = placement->stamp;
  VECTOR_EACH (Value *const, field, record->operands)
    if (value_is_variable(*field) && placed(placement, *field)->host == record)
      placed(placement, *field)->stamp = placement->stamp;
  VECTOR_EACH (Value *const, field, record->operands)
    if (value_is_variable(*field) && placed(placement, *field)->host == record)
      add_captures(placement, captures, placed(placement, *field)->captures);
}

static void find_hosts(Placement *placement) {
  VECTOR_EACH (Flow *, each, placement->graph->flows) {
    const Flow *flow = *each;
    // A method or a cell that outlived its place in a stream would keep all that follows.
    if (!flow_is_records(flow) || is_stream(&placement->streams, flow)) continue;
    for (uint32_t i = 0; i < flow->fields.count && i < MOST_HOSTED_FIELDS; i++)
      host_field(placement, flow, i);
    VECTOR_EACH (Statement *const, record, flow->records) gather_guests(placement, *record);
  }
}

Placement place_objects(FlowGraph *graph) {
  Streams streams = find_streams(graph);
  VECTOR_EACH (Statement *, each, graph->statements)
    if ((*each)->kind == STATEMENT_THUNK)
      flow_make_lazy(graph, flow_place(graph, statement_result(*each)), NULL);
  Placement placement = {graph, ARENA_ARRAY(&graph->arena, Placed, graph->program->value_count),
                         ARENA_ARRAY(&graph->arena, bool, graph->place_count), 0, streams};
  find_free_variables(&placement);
  find_globals(&placement);
  VECTOR_EACH (Statement *, each, graph->statements) {
    if ((*each)->kind == STATEMENT_GROUP) place_together(&placement, (*each)->body->statements);
    if (statement_is_allocation(*each) && !(*each)->is_recursive)
      place_together(&placement, (Statements){each, 1, 1});
  }
  find_hosts(&placement);
  return placement;
}
