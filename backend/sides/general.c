// Handing closures over to the interpreter. It sees all that passes through them, and makes
// closures of its own at every level, so whatever it can reach must be ready for it: a closure
// there carries its route, and an inspector has a case for closures that do.
#include "backend/sides/seam.h"
#include "support/buffer.h"

typedef struct Handover {
  Survey *survey;
  bool *is_reached;       // by class
  Statements *dependents; // by class: the code that the interpreter may stand in for, if it is
  Value *make, *table;
  RouteList nodes; // of the table, each after its parts
  Map positions, handles;
} Handover;

static void reach_statement(Handover *handover, const Statement *statement);

static void reach(Handover *handover, const Flow *flow) {
  if (!flow || handover->is_reached[flow->id]) return;
  handover->is_reached[flow->id] = true;
  Places lists[] = {flow->fields, flow->payloads, flow->elements, flow->parameters, flow->results};
  for (size_t list = 0; list < sizeof lists / sizeof *lists; list++)
    VECTOR_EACH (Place *, place, lists[list]) reach(handover, (*place)->flow);
  VECTOR_EACH (Statement *, each, handover->dependents[flow->id]) reach_statement(handover, *each);
}

static void reach_statement(Handover *handover, const Statement *statement) {
  FlowGraph *graph = &handover->survey->graph;
  VECTOR_EACH (Value *const, each, statement->results) reach(handover, flow_of(graph, *each));
  if (statement->route)
    VECTOR_EACH (Value *const, each, statement->operands) reach(handover, flow_of(graph, *each));
  const Block *blocks[] = {statement->body, statement->otherwise};
  for (size_t i = 0; i < 2 && blocks[i]; i++)
    VECTOR_EACH (Statement *const, each, blocks[i]->statements) reach_statement(handover, *each);
}

static const Flow *inspected_class(Survey *survey, const Inspector *inspector) {
  return flow_of(&survey->graph, statement_operand(inspector->seam->closure, inspector->side));
}

static void find_reach(Handover *handover) {
  Survey *survey = handover->survey;
  FlowGraph *graph = &survey->graph;
  handover->is_reached = ARENA_ARRAY(&graph->arena, bool, graph->flow_count);
  handover->dependents = ARENA_ARRAY(&graph->arena, Statements, graph->flow_count);
  VECTOR_EACH (Seam *, seam, survey->seams)
    if (seam_is_divisible(*seam))
      VECTOR_PUSH(&graph->arena, &handover->dependents[flow_of_result(graph, (*seam)->closure)->id],
                  (*seam)->closure);
  VECTOR_EACH (Inspector *, inspector, survey->inspectors)
    VECTOR_PUSH(&graph->arena, &handover->dependents[inspected_class(survey, *inspector)->id],
                (*inspector)->holder);
  VECTOR_EACH (Inspector *, inspector, survey->inspectors)
    if ((*inspector)->is_general) reach(handover, inspected_class(survey, *inspector));
}

static uint32_t position_in_table(Handover *handover, const Route *route) {
  Arena *arena = handover->survey->glue.arena;
  void **place = map_place(arena, &handover->positions, MAP_KEY(route));
  if (!*place) {
    for (uint32_t i = 0; i < route->count; i++) position_in_table(handover, route->parts[i]);
    *place = arena_copy(arena, &handover->nodes.count, sizeof(uint32_t));
    VECTOR_PUSH(arena, &handover->nodes, route);
  }
  return *(const uint32_t *)*place;
}

// A thunk for the route, which a closure can keep without doing any work.
static Value *handle_of(Handover *handover, const Route *route) {
  Glue *glue = &handover->survey->glue;
  void **place = map_place(glue->arena, &handover->handles, MAP_KEY(route));
  if (*place) return *place;
  Builder inside = build_inside(glue->helpers);
  Value *position = constant_integer(inside.program, position_in_table(handover, route));
  Value *table = build_force(inside, handover->table);
  build_end(inside, build_operation(inside, OPERATOR_ROUTE_PART, table, position));
  return *place = build_thunk(glue->helpers, inside.block);
}

static void define_table(Handover *handover) {
  Builder helpers = handover->survey->glue.helpers;
  Buffer text = {.arena = helpers.program->constants};
  buffer_format(&text, "%u", handover->nodes.count);
  VECTOR_EACH (const Route *, each, handover->nodes) {
    const Route *node = *each;
    buffer_format(&text, " %u %u %u %u", node->count, node->kind, node->index, node->width);
    for (uint32_t i = 0; i < node->count; i++)
      buffer_format(&text, " %u", position_in_table(handover, node->parts[i]));
  }
  Builder inside = build_inside(helpers);
  Value *written = constant_string(inside.program, buffer_text(&text), text.length);
  build_end(inside, build_operation(inside, OPERATOR_READ_ROUTES, written, NULL));
  build_statement(helpers, (Statement){.kind = STATEMENT_THUNK,
                                       .results = VALUES(inside.program, handover->table),
                                       .body = inside.block});
}

static uint32_t general_fusion(const Statement *closure) {
  return closure->kind == STATEMENT_THUNK ? FUSION_GENERAL_THUNK : FUSION_GENERAL_FUNCTION;
}

static Value *array_of_callees(Builder at, const Statement *closure) {
  return build_array(at, values_of(at.program, closure->operands.items, closure->operands.count));
}

static void add_general_case(Handover *handover, Inspector *inspector) {
  Program *program = handover->survey->program;
  const Statement *closure = inspector->seam->closure;
  Builder then = build_instead_of(program, closure);
  Value *route = build_force(then, handle_of(handover, closure->route));
  Values operands = VALUES(program, handover->make, route, array_of_callees(then, closure),
                           constant_integer(program, 0));
  Value *result = build_call_with(then, operands, false);
  build_end(then, closure->kind == STATEMENT_THUNK ? result : build_force(then, result));
  inspector_add_case(inspector, then, general_fusion(closure));
}

// The closure may be a member of a group, so it becomes one with its array.
static void carry_route(Handover *handover, Seam *seam) {
  Program *program = handover->survey->program;
  Statement closure = *seam->closure;
  Builder members = build_instead_of(program, &closure);
  *seam->closure = (Statement){.kind = STATEMENT_GROUP, .id = closure.id, .body = members.block};
  closure.fusion = general_fusion(&closure);
  closure.operands =
      VALUES(program, handle_of(handover, closure.route), array_of_callees(members, &closure));
  seam->closure = build_statement(members, closure);
}

void generalise(Survey *survey) {
  Program *program = survey->program;
  Handover handover = {.survey = survey};
  find_reach(&handover);
  handover.make = program_variable(program, "make_closure", true);
  handover.table = program_variable(program, "routes", false);
  VECTOR_EACH (Inspector *, inspector, survey->inspectors)
    if (handover.is_reached[inspected_class(survey, *inspector)->id])
      add_general_case(&handover, *inspector);
  if (handover.nodes.count == 0) return;
  VECTOR_EACH (Seam *, seam, survey->seams)
    if (seam_is_divisible(*seam) &&
        handover.is_reached[flow_of_result(&survey->graph, (*seam)->closure)->id])
      carry_route(&handover, *seam);
  define_table(&handover);
  build_interpreter(&survey->glue, handover.make, handover.nodes);
}
