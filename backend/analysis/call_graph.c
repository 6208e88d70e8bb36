// The links come from one walk over the statements, and the cycles from Tarjan's search.
#include "backend/analysis/call_graph.h"

typedef struct Visit {
  uint32_t number, lowest;
  bool is_on_stack;
} Visit;

typedef struct Search {
  Arena *arena;
  Visit *visits; // by node
  CallNodes stack;
  uint32_t count;
} Search;

static CallNode *node_at(CallGraph *graph, CallNode **place, Statement *closure) {
  if (!*place) {
    *place = ARENA_NEW(&graph->flows->arena, CallNode);
    **place = (CallNode){.id = graph->node_count++, .closure = closure};
  }
  return *place;
}

static CallNode *closure_node(CallGraph *graph, Statement *closure) {
  return node_at(graph, &graph->closures[closure->id], closure);
}

static CallNode *class_node(CallGraph *graph, StatementKind kind, const Value *value) {
  CallNode **nodes = kind == STATEMENT_FUNCTION ? graph->functions : graph->thunks;
  return node_at(graph, &nodes[flow_of(graph->flows, value)->id], NULL);
}

CallNode *call_graph_target(CallGraph *graph, const Statement *statement) {
  if (statement->kind != STATEMENT_CALL && statement->kind != STATEMENT_FORCE) return NULL;
  const Value *operand = statement_operand(statement, 0);
  if (!value_is_variable(operand)) return NULL;
  StatementKind kind = statement->kind == STATEMENT_CALL ? STATEMENT_FUNCTION : STATEMENT_THUNK;
  Statement *known = value_made_by(operand, kind);
  return known ? closure_node(graph, known) : class_node(graph, kind, operand);
}

static void add_links(CallGraph *graph, Statement *statement) {
  Arena *arena = &graph->flows->arena;
  CallNode *owner = statement->owner ? closure_node(graph, statement->owner) : NULL;
  CallNode *target = call_graph_target(graph, statement);
  if (owner && target) VECTOR_PUSH(arena, &owner->runs, target);
  if (!statement_is_closure(statement)) return;
  CallNode *node = closure_node(graph, statement);
  if (owner && statement->kind == STATEMENT_THUNK) VECTOR_PUSH(arena, &owner->makes, node);
  Usage usage = statement_result(statement)->usage;
  if (usage.calls == usage.count) return;
  CallNode *class = class_node(graph, statement->kind, statement_result(statement));
  VECTOR_PUSH(arena, &class->runs, node);
}

static void search_from(Search *search, CallNode *node);

static void follow(Search *search, CallNode *node, CallNodes links) {
  Visit *visit = &search->visits[node->id];
  VECTOR_EACH (CallNode *, next, links) {
    const Visit *other = &search->visits[(*next)->id];
    search_from(search, *next);
    if (!other->is_on_stack) continue;
    node->is_on_cycle = true;
    if (other->lowest < visit->lowest) visit->lowest = other->lowest;
  }
}

static void search_from(Search *search, CallNode *node) {
  Visit *visit = &search->visits[node->id];
  if (visit->number) return;
  search->count++;
  *visit = (Visit){search->count, search->count, true};
  VECTOR_PUSH(search->arena, &search->stack, node);
  follow(search, node, node->runs);
  follow(search, node, node->makes);
  while (visit->lowest == visit->number && visit->is_on_stack)
    search->visits[search->stack.items[--search->stack.count]->id].is_on_stack = false;
}

CallGraph call_graph_of(FlowGraph *flows) {
  Arena *arena = &flows->arena;
  CallGraph graph = {flows, ARENA_ARRAY(arena, CallNode *, flows->program->statement_count),
                     ARENA_ARRAY(arena, CallNode *, flows->flow_count),
                     ARENA_ARRAY(arena, CallNode *, flows->flow_count), 0};
  VECTOR_EACH (Statement *, each, flows->statements) add_links(&graph, *each);
  Search search = {.arena = arena, .visits = ARENA_ARRAY(arena, Visit, graph.node_count)};
  VECTOR_EACH (Statement *, each, flows->statements)
    if (statement_is_closure(*each)) search_from(&search, graph.closures[(*each)->id]);
  return graph;
}
