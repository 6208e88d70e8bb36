// A graph of which classes point to which, cut down to its cycles and then searched both ways.
#include "backend/analysis/streams.h"

typedef enum LinkKind {
  LINK_FIXED,    // a field, payload or element that never changes
  LINK_GROWING,  // one that may be a thunk, or the content of a cell
  LINK_CAPTURED, // from a closure to a variable that it uses
} LinkKind;

typedef enum Way { FORWARDS, BACKWARDS } Way;

typedef struct Link {
  LinkKind kind;
  uint32_t to;
} Link;

typedef VECTOR(Link) Links;
typedef VECTOR(uint32_t) Classes;

typedef struct Heap {
  FlowGraph *graph;
  Arena *arena;
  Links *links[2]; // by way and class
} Heap;

static void add_link(Heap *heap, const Flow *from, const Flow *to, LinkKind kind) {
  VECTOR_PUSH(heap->arena, &heap->links[FORWARDS][from->id], (Link){kind, to->id});
  VECTOR_PUSH(heap->arena, &heap->links[BACKWARDS][to->id], (Link){kind, from->id});
}

// What the places of thunks reach, by place.
static bool *find_lazy_places(Heap *heap) {
  FlowGraph *graph = heap->graph;
  bool *is_lazy = ARENA_ARRAY(heap->arena, bool, graph->place_count);
  Places pending = {0};
  VECTOR_EACH (Statement *, each, graph->statements)
    if ((*each)->kind == STATEMENT_THUNK)
      VECTOR_PUSH(heap->arena, &pending, flow_place(graph, statement_result(*each)));
  while (pending.count) {
    const Place *place = pending.items[--pending.count];
    if (is_lazy[place->id]) continue;
    is_lazy[place->id] = true;
    for (const Edge *edge = place->out; edge; edge = edge->next_out)
      VECTOR_PUSH(heap->arena, &pending, edge->to);
  }
  return is_lazy;
}

static void link_places(Heap *heap, const Flow *flow, Places places, const bool *is_lazy) {
  VECTOR_EACH (Place *, place, places)
    if (*place)
      add_link(heap, flow, (*place)->flow, is_lazy[(*place)->id] ? LINK_GROWING : LINK_FIXED);
}

static bool is_write(const Statement *statement) {
  return statement->kind == STATEMENT_OPERATE && statement->operation == OPERATOR_WRITE &&
         value_is_variable(statement_operand(statement, 0)) &&
         value_is_variable(statement_operand(statement, 1));
}

static void link_data(Heap *heap) {
  FlowGraph *graph = heap->graph;
  const bool *is_lazy = find_lazy_places(heap);
  VECTOR_EACH (Flow *, flow, graph->flows) {
    link_places(heap, *flow, (*flow)->fields, is_lazy);
    link_places(heap, *flow, (*flow)->payloads, is_lazy);
    link_places(heap, *flow, (*flow)->elements, is_lazy);
  }
  VECTOR_EACH (Statement *, each, graph->statements)
    if (is_write(*each))
      add_link(heap, flow_of_operand(graph, *each), flow_of(graph, statement_operand(*each, 1)),
               LINK_GROWING);
}

// Takes away each class that has no links left in that way, which leaves the cycles and what lies
// between them.
static void peel(const Heap *heap, Way way, bool *is_peeled) {
  uint32_t count = heap->graph->flow_count;
  uint32_t *degrees = ARENA_ARRAY(heap->arena, uint32_t, count);
  Classes pending = {0};
  for (uint32_t id = 0; id < count; id++) {
    degrees[id] = heap->links[way][id].count;
    if (!degrees[id]) VECTOR_PUSH(heap->arena, &pending, id);
  }
  while (pending.count) {
    uint32_t id = pending.items[--pending.count];
    is_peeled[id] = true;
    VECTOR_EACH (const Link, link, heap->links[!way][id])
      if (--degrees[link->to] == 0) VECTOR_PUSH(heap->arena, &pending, link->to);
  }
}

static bool *reached_from(const Heap *heap, Way way, Classes pending) {
  bool *is_reached = ARENA_ARRAY(heap->arena, bool, heap->graph->flow_count);
  while (pending.count) {
    uint32_t id = pending.items[--pending.count];
    if (is_reached[id]) continue;
    is_reached[id] = true;
    VECTOR_EACH (const Link, link, heap->links[way][id])
      VECTOR_PUSH(heap->arena, &pending, link->to);
  }
  return is_reached;
}

static bool ends_in_call(const Block *block) {
  const Statement *tail = block_tail(block);
  if (tail && tail->kind == STATEMENT_IF)
    return ends_in_call(tail->body) || ends_in_call(tail->otherwise);
  return tail && tail->kind == STATEMENT_CALL;
}

bool statement_may_loop(FlowGraph *graph, const Statement *statement) {
  if (statement->kind != STATEMENT_CALL || !statement->is_tail ||
      statement->owner->kind != STATEMENT_FUNCTION)
    return false;
  const Flow *callee = flow_of_operand(graph, statement);
  return callee && (callee->functions.count != 1 || ends_in_call(callee->functions.items[0]->body));
}

// What loops pass on that they were not given, and what is written to cells.
static Classes find_advanced(const Heap *heap) {
  FlowGraph *graph = heap->graph;
  Classes advanced = {0};
  VECTOR_EACH (Statement *, each, graph->statements) {
    if (!is_write(*each) && !statement_may_loop(graph, *each)) continue;
    VECTOR_EACH (Value *, operand, (*each)->operands)
      if (value_is_variable(*operand) && (*operand)->definition)
        VECTOR_PUSH(heap->arena, &advanced, flow_of(graph, *operand)->id);
  }
  return advanced;
}

static Classes find_growing_cycles(const Heap *heap) {
  uint32_t count = heap->graph->flow_count;
  bool *is_peeled = ARENA_ARRAY(heap->arena, bool, count);
  peel(heap, FORWARDS, is_peeled);
  peel(heap, BACKWARDS, is_peeled);
  Classes cycles = {0};
  for (uint32_t id = 0; id < count; id++)
    VECTOR_EACH (const Link, link, heap->links[FORWARDS][id])
      if (link->kind == LINK_GROWING && !is_peeled[id] && !is_peeled[link->to])
        VECTOR_PUSH(heap->arena, &cycles, id);
  return cycles;
}

// The closure in which a variable is bound, by variable.
static const Statement **find_binders(const Heap *heap) {
  const Statement **binders =
      ARENA_ARRAY(heap->arena, const Statement *, heap->graph->program->value_count);
  VECTOR_EACH (Statement *, each, heap->graph->statements) {
    VECTOR_EACH (Value *, result, (*each)->results) binders[(*result)->id] = (*each)->owner;
    VECTOR_EACH (Value *, parameter, (*each)->parameters) binders[(*parameter)->id] = *each;
  }
  return binders;
}

typedef struct Capture {
  const Statement *closure;
  const Value *variable;
} Capture;

typedef struct Captures {
  Arena *arena;
  const Statement **binders;
  Map seen;
  VECTOR(Capture) all;
} Captures;

static void add_captures(Captures *captures, const Statement *user, Values values) {
  VECTOR_EACH (Value *const, value, values) {
    if (!value_is_variable(*value)) continue;
    for (const Statement *closure = user; closure != captures->binders[(*value)->id];
         closure = closure->owner) {
      void **seen = map_place(captures->arena, &captures->seen, MAP_KEY(closure, *value));
      if (*seen) break;
      *seen = *value;
      VECTOR_PUSH(captures->arena, &captures->all, (Capture){closure, *value});
    }
  }
}

// The operands of a top-level allocation count as its captures.
static Captures find_captures(const Heap *heap) {
  Captures captures = {.arena = heap->arena, .binders = find_binders(heap)};
  VECTOR_EACH (Statement *, each, heap->graph->statements) {
    const Statement *statement = *each;
    const Statement *inside = statement_is_closure(statement) ? statement : statement->owner;
    add_captures(&captures, statement->owner, statement->operands);
    if (statement->body) add_captures(&captures, inside, statement->body->results);
    if (statement->otherwise) add_captures(&captures, inside, statement->otherwise->results);
    if (!statement_is_closure(statement) &&
        (statement->owner || !statement_is_allocation(statement)))
      continue;
    VECTOR_EACH (Value *const, operand, statement->operands)
      if (value_is_variable(*operand))
        VECTOR_PUSH(heap->arena, &captures.all, (Capture){statement, *operand});
  }
  return captures;
}

// Whether running it can give anything but constants and failures.
static bool may_build(const Block *block) {
  for (uint32_t i = 0; block && i < block->statements.count; i++) {
    const Statement *statement = block->statements.items[i];
    const Value *callee =
        statement->kind == STATEMENT_CALL ? statement_operand(statement, 0) : NULL;
    if (callee || may_build(statement->body) || may_build(statement->otherwise)) return true;
  }
  return false;
}

// Functions and constant data are no anchors by themselves, but only by what they hold.
static void find_anchors(Streams *streams, const Captures *captures) {
  FlowGraph *graph = streams->graph;
  Arena *arena = &graph->arena;
  Values *holders = ARENA_ARRAY(arena, Values, graph->program->value_count);
  VECTOR_EACH (const Capture, capture, captures->all)
    if (!capture->closure->owner)
      VECTOR_PUSH(arena, &holders[capture->variable->id], statement_result(capture->closure));
  Values pending = {0};
  VECTOR_EACH (Statement *, each, graph->statements) {
    if ((*each)->owner) continue;
    bool may_grow = (*each)->kind == STATEMENT_THUNK ? may_build((*each)->body)
                                                     : !statement_is_allocation(*each);
    VECTOR_EACH (Value *, result, (*each)->results)
      if (may_grow && leads_to_stream(streams, *result)) VECTOR_PUSH(arena, &pending, *result);
  }
  while (pending.count) {
    const Value *anchor = pending.items[--pending.count];
    if (streams->is_anchor[anchor->id]) continue;
    streams->is_anchor[anchor->id] = true;
    VECTOR_EACH (Value *, holder, holders[anchor->id]) VECTOR_PUSH(arena, &pending, *holder);
  }
}

static bool *find_leading(Heap *heap, Classes streams) {
  streams.items = arena_copy(heap->arena, streams.items, streams.count * sizeof *streams.items);
  streams.capacity = streams.count;
  return reached_from(heap, BACKWARDS, streams);
}

static void link_captures(Heap *heap, const Captures *captures, const Streams *streams,
                          bool are_top_level) {
  VECTOR_EACH (const Capture, capture, captures->all) {
    const Value *variable = capture->variable;
    if (are_top_level ? streams->is_anchor[variable->id] : captures->binders[variable->id] != NULL)
      add_link(heap, flow_of_result(heap->graph, capture->closure), flow_of(heap->graph, variable),
               LINK_CAPTURED);
  }
}

Streams find_streams(FlowGraph *graph) {
  Arena *arena = &graph->arena;
  Heap heap = {
      graph,
      arena,
      {ARENA_ARRAY(arena, Links, graph->flow_count), ARENA_ARRAY(arena, Links, graph->flow_count)}};
  link_data(&heap);
  Classes cycles = find_growing_cycles(&heap);
  Streams streams = {.graph = graph, .class_count = graph->flow_count};
  if (!cycles.count) return streams;
  Captures captures = find_captures(&heap);
  link_captures(&heap, &captures, &streams, false);
  const bool *is_walked = reached_from(&heap, FORWARDS, find_advanced(&heap));
  Classes walked = {0};
  VECTOR_EACH (const uint32_t, id, cycles)
    if (is_walked[*id]) VECTOR_PUSH(arena, &walked, *id);
  if (!walked.count) return streams;
  streams.are_present = true;
  streams.is_walked = ARENA_ARRAY(arena, bool, graph->flow_count);
  VECTOR_EACH (const uint32_t, id, walked) streams.is_walked[*id] = true;
  streams.is_leading = find_leading(&heap, walked);
  streams.is_anchor = ARENA_ARRAY(arena, bool, graph->program->value_count);
  find_anchors(&streams, &captures);
  link_captures(&heap, &captures, &streams, true);
  streams.is_leading = find_leading(&heap, walked);
  return streams;
}

bool leads_to_stream(const Streams *streams, const Value *value) {
  if (!streams->are_present || !value_is_variable(value)) return false;
  const Flow *flow = flow_of(streams->graph, value);
  bool is_plain =
      flow->sort == SORT_INTEGER || flow->sort == SORT_REAL || flow->sort == SORT_STRING;
  return flow->id < streams->class_count && streams->is_leading[flow->id] &&
         !(is_plain && value->is_evaluated);
}
