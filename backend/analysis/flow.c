// Each statement moves values between places, which unifies their classes. When two classes meet,
// the places of one give way to those of the other, so the edges are drawn once every class is
// settled.
#include "backend/analysis/flow.h"

#include "support/larger.h"

static Flow *find(Flow *flow) {
  while (flow->parent) {
    if (flow->parent->parent) flow->parent = flow->parent->parent;
    flow = flow->parent;
  }
  return flow;
}

static Place *new_place(FlowGraph *graph, PlaceKind kind) {
  Place *place = ARENA_NEW(&graph->arena, Place);
  place->kind = kind;
  place->id = graph->place_count++;
  return place;
}

// Most places only ever join another's class, so they get none of their own until they need it.
static inline Flow *class_of(FlowGraph *graph, Place *place) {
  if (!place->flow) {
    place->flow = ARENA_NEW(&graph->arena, Flow);
    place->flow->id = graph->flow_count++;
    VECTOR_PUSH(&graph->arena, &graph->flows, place->flow);
  }
  return place->flow = find(place->flow);
}

Place *flow_place(FlowGraph *graph, const Value *variable) {
  if (!value_is_variable(variable)) return NULL;
  Place **place = &graph->variables[variable->id];
  if (!*place) {
    *place = new_place(graph, PLACE_VARIABLE);
    (*place)->variable = (Value *)variable;
  }
  return *place;
}

Flow *flow_of(FlowGraph *graph, const Value *value) {
  if (!value_is_variable(value)) return NULL;
  Flow *settled = graph->classes ? graph->classes[value->id] : NULL;
  return settled ? settled : class_of(graph, flow_place(graph, value));
}

Flow *flow_of_result(FlowGraph *graph, const Statement *statement) {
  return flow_of(graph, statement_result(statement));
}

Flow *flow_of_operand(FlowGraph *graph, const Statement *statement) {
  return flow_of(graph, statement_operand(statement, 0));
}

Place *flow_side(FlowGraph *graph, uint32_t fusion, uint32_t index) {
  uint32_t key[] = {fusion, index};
  void **place = map_place(&graph->arena, &graph->sides, key, sizeof key);
  if (!*place) {
    *place = new_place(graph, PLACE_STORED);
    VECTOR_PUSH(&graph->arena, &graph->side_places, *place);
  }
  class_of(graph, *place);
  return *place;
}

static void add_sort(Flow *flow, Sort sort) {
  if (sort != SORT_NONE)
    flow->sort = flow->sort == SORT_NONE || flow->sort == sort ? sort : SORT_WORD;
}

static void note_integer(Place *place, int64_t integer) {
  if (!place->has_integers || integer < place->least_integer) place->least_integer = integer;
  if (!place->has_integers || integer > place->greatest_integer) place->greatest_integer = integer;
  place->has_integers = true;
}

// Until the classes are settled, a position that nothing has used is NULL. Otherwise each load from
// a wide record would cost a place for every field before it.
static void widen(FlowGraph *graph, Places *places, uint32_t count) {
  if (count > places->capacity) {
    places->capacity = larger(count, 2 * places->count);
    Place **items = ARENA_ARRAY(&graph->arena, Place *, places->capacity);
    for (uint32_t i = 0; i < places->count; i++) items[i] = places->items[i];
    places->items = items;
  }
  places->count = larger(places->count, count);
}

static void absorb_places(FlowGraph *graph, Places *kept, Places gone) {
  if (kept->count == 0) {
    *kept = gone;
    return;
  }
  widen(graph, kept, gone.count);
  for (uint32_t i = 0; i < gone.count; i++) {
    Place *place = gone.items[i];
    if (!place) continue;
    place->successor = kept->items[i];
    if (!place->successor) {
      kept->items[i] = place;
      continue;
    }
    if (place->has_integers) {
      note_integer(place->successor, place->least_integer);
      note_integer(place->successor, place->greatest_integer);
    }
    VECTOR_PUSH(&graph->arena, &graph->absorbed, place);
  }
}

static void unify(FlowGraph *graph, Place *first, Place *second) {
  if (!first->flow || !second->flow) {
    first->flow = second->flow = class_of(graph, first->flow ? first : second);
    return;
  }
  Flow *kept = class_of(graph, first);
  Flow *gone = class_of(graph, second);
  if (kept == gone) return;
  // Keeping the older of two alike keeps the way to it short.
  if (gone->fields.count > kept->fields.count ||
      (gone->fields.count == kept->fields.count && gone->id < kept->id)) {
    Flow *wider = gone;
    gone = kept;
    kept = wider;
  }
  gone->parent = kept;
  add_sort(kept, gone->sort);
  kept->has_other_objects |= gone->has_other_objects;
  kept->has_nothing |= gone->has_nothing;
  kept->has_wide_constant |= gone->has_wide_constant;
  absorb_places(graph, &kept->fields, gone->fields);
  absorb_places(graph, &kept->payloads, gone->payloads);
  absorb_places(graph, &kept->elements, gone->elements);
  absorb_places(graph, &kept->parameters, gone->parameters);
  absorb_places(graph, &kept->results, gone->results);
}

static void move(FlowGraph *graph, Place *from, Place *to) {
  if (!from || !to) return;
  Edge *edge = ARENA_NEW(&graph->arena, Edge);
  *edge = (Edge){.from = from, .to = to};
  *graph->next_edge = edge;
  graph->next_edge = &edge->next_out;
  unify(graph, from, to);
  while (graph->absorbed.count) {
    Place *place = graph->absorbed.items[--graph->absorbed.count];
    unify(graph, place->successor, place);
  }
}

static void move_value(FlowGraph *graph, const Value *value, Place *to) {
  static const Sort sorts[] = {[VALUE_INTEGER] = SORT_INTEGER,
                               [VALUE_REAL] = SORT_REAL,
                               [VALUE_STRING] = SORT_STRING,
                               [VALUE_NOTHING] = SORT_NONE};
  if (value_is_variable(value))
    move(graph, flow_place(graph, value), to);
  else if (to)
    add_sort(class_of(graph, to), sorts[value->kind]);
  if (to && (value->kind == VALUE_INTEGER || value->kind == VALUE_NOTHING))
    note_integer(to, value->integer);
  if (to && value->kind == VALUE_NOTHING) class_of(graph, to)->has_nothing = true;
  if (to && value->kind == VALUE_INTEGER && (uint64_t)value->integer > UINT8_MAX)
    class_of(graph, to)->has_wide_constant = true;
}

// Where in a class a kind of place is listed.
#define PLACES(list) offsetof(Flow, list)

static PlaceKind kind_of_list(size_t list) {
  return list == PLACES(parameters) || list == PLACES(results) ? PLACE_PASSED : PLACE_STORED;
}

static Places *places_of(Flow *flow, size_t list) { return (Places *)((char *)flow + list); }

// NULL if the holder is a constant, which only unreachable code looks into.
static Place *place_in(FlowGraph *graph, const Value *holder, size_t list, uint32_t index) {
  if (!value_is_variable(holder)) return NULL;
  Places *places = places_of(flow_of(graph, holder), list);
  widen(graph, places, index + 1);
  if (!places->items[index]) places->items[index] = new_place(graph, kind_of_list(list));
  return places->items[index];
}

static void give_sort(FlowGraph *graph, const Value *value, Sort sort) {
  if (value_is_variable(value)) add_sort(flow_of(graph, value), sort);
}

static void store_all(FlowGraph *graph, Values values, const Value *holder, size_t list) {
  for (uint32_t i = 0; i < values.count; i++)
    move_value(graph, values.items[i], place_in(graph, holder, list, i));
}

static void load_all(FlowGraph *graph, const Value *holder, size_t list, Values variables) {
  for (uint32_t i = 0; i < variables.count; i++)
    move(graph, place_in(graph, holder, list, i), flow_place(graph, variables.items[i]));
}

// The results of a block that fails or gives up go nowhere.
static bool is_left_early(const Block *block) {
  if (block->statements.count == 0) return false;
  const Statement *last = block->statements.items[block->statements.count - 1];
  if (last->kind == STATEMENT_IF)
    return is_left_early(last->body) && is_left_early(last->otherwise);
  if (last->kind != STATEMENT_GUARD) return last->kind == STATEMENT_FAIL;
  const Value *condition = statement_operand(last, 0);
  return !value_is_variable(condition) && !condition->integer;
}

static void move_results(FlowGraph *graph, const Block *block, Values variables) {
  for (uint32_t i = 0; i < variables.count; i++) {
    Place *place = flow_place(graph, variables.items[i]);
    if (block->results.items[i]->kind != VALUE_NOTHING || !is_left_early(block))
      move_value(graph, block->results.items[i], place);
  }
}

static void store_element(FlowGraph *graph, const Value *element, const Value *holder) {
  move_value(graph, element, place_in(graph, holder, PLACES(elements), 0));
}

// The cell is an element of the array.
static void share_content(FlowGraph *graph, const Value *array, const Value *cell) {
  Place *element = place_in(graph, array, PLACES(elements), 0);
  Place *content = place_in(graph, cell, PLACES(elements), 0);
  move(graph, element, content);
  move(graph, content, element);
  flow_of(graph, cell)->has_other_objects = true;
}

static void visit_operation(FlowGraph *graph, const Statement *statement) {
  Operator operation = statement->operation;
  Sort sort = operator_info(operation)->result;
  const Value *holder = statement_operand(statement, 0);
  VECTOR_EACH (Value *const, result, statement->results) give_sort(graph, *result, sort);
  if (sort == SORT_NONE) load_all(graph, holder, PLACES(elements), statement->results);
  if (operation == OPERATOR_NEW_CELL) {
    holder = statement_result(statement);
    flow_of(graph, holder)->has_other_objects = true;
  }
  if (operation == OPERATOR_CELL_AT) share_content(graph, holder, statement_result(statement));
  for (uint32_t i = 0; i < statement->operands.count; i++) {
    Value *operand = statement_operand(statement, i);
    give_sort(graph, operand, operator_operand(operation, i));
    if (operator_operand(operation, i) == SORT_NONE)
      store_element(graph, operand, holder);
    else if (sort == SORT_ARRAY)
      move_value(graph, operand, flow_place(graph, statement_result(statement)));
  }
}

static void visit_element_cast(FlowGraph *graph, const Statement *cast) {
  const Value *function = statement_operand(cast, 1);
  give_sort(graph, statement_operand(cast, 0), SORT_ARRAY);
  give_sort(graph, statement_result(cast), SORT_ARRAY);
  move(graph, place_in(graph, statement_operand(cast, 0), PLACES(elements), 0),
       place_in(graph, function, PLACES(parameters), 0));
  move(graph, place_in(graph, function, PLACES(results), 0),
       place_in(graph, statement_result(cast), PLACES(elements), 0));
}

static void visit_foreign(FlowGraph *graph, const Statement *call) {
  for (uint32_t i = 0; i < call->operands.count; i++)
    give_sort(graph, statement_operand(call, i),
              sort_of_type(call->foreign->operands.items[i]->type));
  give_sort(graph, statement_result(call), sort_of_type(call->foreign->type));
}

static void visit_call(FlowGraph *graph, const Statement *call) {
  const Value *callee = statement_operand(call, 0);
  give_sort(graph, callee, SORT_OBJECT);
  store_all(graph, (Values){call->operands.items + 1, call->operands.count - 1, 0}, callee,
            PLACES(parameters));
  load_all(graph, callee, PLACES(results), call->results);
  if (!call->is_tail || call->owner->kind != STATEMENT_FUNCTION) return;
  // A tail call leaves no code behind to convert its results, so both sides must agree on them.
  for (uint32_t i = 0; i < call->results.count; i++) {
    Place *inner = place_in(graph, callee, PLACES(results), i);
    Place *outer = place_in(graph, statement_result(call->owner), PLACES(results), i);
    move(graph, inner, outer);
    move(graph, outer, inner);
  }
}

static void visit_closure(FlowGraph *graph, const Statement *closure) {
  for (uint32_t i = 0; closure->fusion && i < closure->operands.count; i++)
    move_value(graph, statement_operand(closure, i), flow_side(graph, closure->fusion, i));
  if (closure->kind == STATEMENT_THUNK) {
    move_results(graph, closure->body, closure->results);
    return;
  }
  load_all(graph, statement_result(closure), PLACES(parameters), closure->parameters);
  store_all(graph, closure->body->results, statement_result(closure), PLACES(results));
}

static void load(FlowGraph *graph, const Statement *statement, size_t list, uint32_t index) {
  give_sort(graph, statement_operand(statement, 0), SORT_OBJECT);
  move(graph, place_in(graph, statement_operand(statement, 0), list, index),
       flow_place(graph, statement_result(statement)));
}

static void visit_allocation(FlowGraph *graph, const Statement *statement) {
  const Value *object = statement_result(statement);
  if (statement->kind != STATEMENT_THUNK)
    give_sort(graph, object, statement->kind == STATEMENT_ARRAY ? SORT_ARRAY : SORT_OBJECT);
  if (statement_is_closure(statement)) {
    visit_closure(graph, statement);
  } else if (statement->kind == STATEMENT_RECORD) {
    store_all(graph, statement->operands, object, PLACES(fields));
  } else if (statement->kind == STATEMENT_VARIANT) {
    flow_of(graph, object)->has_other_objects = true;
    for (uint32_t i = 0; i < statement->operands.count; i++)
      move_value(graph, statement_operand(statement, i),
                 place_in(graph, object, PLACES(payloads), payload_place(statement, i)));
  } else {
    place_in(graph, object, PLACES(elements), 0);
    VECTOR_EACH (Value *const, element, statement->operands) store_element(graph, *element, object);
  }
}

static void visit_statement(FlowGraph *graph, const Statement *statement) {
  switch (statement->kind) {
  case STATEMENT_OPERATE:
    (statement->operation == OPERATOR_CONVERT_ELEMENTS ? visit_element_cast
                                                       : visit_operation)(graph, statement);
    break;
  case STATEMENT_FOREIGN: visit_foreign(graph, statement); break;
  case STATEMENT_CALL: visit_call(graph, statement); break;
  case STATEMENT_PEEK:
  case STATEMENT_FORCE:
    move_value(graph, statement_operand(statement, 0),
               flow_place(graph, statement_result(statement)));
    break;
  case STATEMENT_RECORD:
  case STATEMENT_VARIANT:
  case STATEMENT_ARRAY:
  case STATEMENT_FUNCTION:
  case STATEMENT_THUNK: visit_allocation(graph, statement); break;
  case STATEMENT_FIELD: load(graph, statement, PLACES(fields), statement->index); break;
  case STATEMENT_PAYLOAD:
    load(graph, statement, PLACES(payloads), payload_place(statement, 0));
    break;
  case STATEMENT_TAG:
  case STATEMENT_IS_FUSED: give_sort(graph, statement_result(statement), SORT_INTEGER); break;
  case STATEMENT_SIDE:
    move(graph, flow_side(graph, statement->fusion, statement->index),
         flow_place(graph, statement_result(statement)));
    break;
  case STATEMENT_GUARD: give_sort(graph, statement_operand(statement, 0), SORT_INTEGER); break;
  case STATEMENT_IF:
  case STATEMENT_TRY:
    VECTOR_EACH (Value *const, condition, statement->operands)
      give_sort(graph, *condition, SORT_INTEGER);
    move_results(graph, statement->body, statement->results);
    move_results(graph, statement->otherwise, statement->results);
    break;
  case STATEMENT_INLINE: move_results(graph, statement->body, statement->results); break;
  case STATEMENT_GLUE:
  case STATEMENT_GROUP:
  case STATEMENT_FAIL: break;
  }
}

static void visit_block(FlowGraph *graph, const Block *block, Statement *owner, bool is_tail) {
  if (!block) return;
  const Statement *tail = is_tail ? block_tail(block) : NULL;
  VECTOR_EACH (Statement *const, each, block->statements) {
    Statement *statement = *each;
    statement->owner = owner;
    statement->is_tail = statement == tail && statement->kind != STATEMENT_TRY;
    VECTOR_PUSH(&graph->arena, &graph->statements, statement);
    visit_statement(graph, statement);
    if (statement_is_closure(statement)) {
      visit_block(graph, statement->body, statement, true);
    } else {
      bool passes_on = statement->is_tail && statement->kind == STATEMENT_IF;
      visit_block(graph, statement->body, owner, passes_on);
      visit_block(graph, statement->otherwise, owner, passes_on);
    }
  }
}

static void enrol(FlowGraph *graph, Statement *statement) {
  StatementKind kind = statement->kind;
  if (kind == STATEMENT_RECORD || kind == STATEMENT_FUNCTION) {
    Flow *flow = flow_of_result(graph, statement);
    VECTOR_PUSH(&graph->arena, kind == STATEMENT_RECORD ? &flow->records : &flow->functions,
                statement);
  } else if (kind == STATEMENT_CALL || kind == STATEMENT_FORCE) {
    Flow *flow = flow_of_operand(graph, statement);
    if (flow)
      VECTOR_PUSH(&graph->arena, kind == STATEMENT_CALL ? &flow->calls : &flow->forces, statement);
  }
}

static void settle_places(FlowGraph *graph, Flow *flow, size_t list) {
  VECTOR_EACH (Place *, place, *places_of(flow, list)) {
    if (!*place) *place = new_place(graph, kind_of_list(list));
    class_of(graph, *place);
  }
}

// Leaves only the classes that stand for others in the list, and every place pointing at one.
static void settle(FlowGraph *graph) {
  static const size_t lists[] = {PLACES(fields), PLACES(payloads), PLACES(elements),
                                 PLACES(parameters), PLACES(results)};
  uint32_t kept = 0;
  for (uint32_t i = 0; i < graph->flows.count; i++) {
    Flow *flow = graph->flows.items[i];
    if (flow->parent) continue;
    flow->id = kept;
    graph->flows.items[kept++] = flow;
    for (size_t list = 0; list < sizeof lists / sizeof *lists; list++)
      settle_places(graph, flow, lists[list]);
  }
  graph->flows.count = graph->flow_count = kept;
  VECTOR_EACH (Place *, side, graph->side_places) class_of(graph, *side);
}

static Place *last_successor(Place *place) {
  while (place->successor) {
    if (place->successor->successor) place->successor = place->successor->successor;
    place = place->successor;
  }
  return place;
}

static void draw_edges(Edge *first) {
  for (Edge *edge = first, *next = NULL; edge; edge = next) {
    next = edge->next_out;
    Place *from = last_successor(edge->from), *to = last_successor(edge->to);
    *edge = (Edge){from, to, from->out, to->in};
    from->out = to->in = edge;
  }
}

void flow_analyse(FlowGraph *graph, Program *program) {
  Edge *edges = NULL;
  *graph = (FlowGraph){.program = program,
                       .arena = {.on_exhaustion = program->arena.on_exhaustion},
                       .next_edge = &edges};
  graph->variables = ARENA_ARRAY(&graph->arena, Place *, program->value_count);
  graph->statements.items = ARENA_ARRAY(&graph->arena, Statement *, program->statement_count);
  graph->statements.capacity = program->statement_count;
  visit_block(graph, program->body, NULL, false);
  graph->next_edge = NULL;
  settle(graph);
  draw_edges(edges);
  graph->classes = ARENA_ARRAY(&graph->arena, Flow *, program->value_count);
  for (uint32_t id = 0; id < program->value_count; id++)
    if (graph->variables[id]) graph->classes[id] = class_of(graph, graph->variables[id]);
  VECTOR_EACH (Statement *, statement, graph->statements) enrol(graph, *statement);
}

void flow_free(FlowGraph *graph) { arena_free(&graph->arena); }

bool flow_is_records(const Flow *flow) {
  VECTOR_EACH (Statement *const, record, flow->records)
    if ((*record)->operands.count != flow->fields.count) return false;
  return flow->records.count && flow->sort == SORT_OBJECT && !flow->has_other_objects &&
         flow->functions.count + flow->calls.count == 0;
}

bool flow_is_functions(const Flow *flow) {
  VECTOR_EACH (Statement *const, function, flow->functions)
    if ((*function)->parameters.count != flow->parameters.count ||
        (*function)->body->results.count != flow->results.count)
      return false;
  VECTOR_EACH (Statement *const, call, flow->calls)
    if ((*call)->operands.count - 1 != flow->parameters.count ||
        (*call)->results.count != flow->results.count)
      return false;
  return flow->functions.count > 0;
}

void flow_make_lazy(FlowGraph *graph, Place *place, Values *found) {
  if (place->is_lazy || (place->variable && place->variable->is_evaluated)) return;
  place->is_lazy = true;
  if (found && place->variable) VECTOR_PUSH(&graph->arena, found, place->variable);
  for (Edge *edge = place->out; edge; edge = edge->next_out) flow_make_lazy(graph, edge->to, found);
}
