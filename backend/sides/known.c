// Composing a closure with the callees that are in sight.
#include "backend/sides/seam.h"

Composite compose(Program *program, Routes *routes, Composite outer, uint32_t side,
                  Composite inner) {
  const Route *opening = cp_route_opening(
      &routes->router, inner.route, route_callee(outer.route, side)->index, outer.inputs.count);
  Values inputs = values_of(program, outer.inputs.items, outer.inputs.count);
  VECTOR_EACH (Value *, input, inner.inputs) VECTOR_PUSH(&program->arena, &inputs, *input);
  return (Composite){cp_route_substitute(&routes->router, outer.route, opening), inputs};
}

static void add_glue_statements(Program *program, Statements *found, const Block *block) {
  if (!block) return;
  VECTOR_EACH (Statement *const, each, block->statements) {
    if ((*each)->kind == STATEMENT_GLUE) VECTOR_PUSH(&program->arena, found, *each);
    add_glue_statements(program, found, (*each)->body);
    add_glue_statements(program, found, (*each)->otherwise);
  }
}

Statements glue_statements(Program *program) {
  Statements found = {0};
  add_glue_statements(program, &found, program->body);
  return found;
}

typedef struct Composer {
  Program *program;
  Routes *routes;
  Value **aliases; // by variable: the callee that is all that is left of a closure
  bool has_changed, has_aliases;
} Composer;

static void become(Composer *composer, Statement *closure, Composite composite) {
  const Route *route = composite.route;
  closure->operands = (Values){0};
  for (uint32_t side = 0; side < cp_route_sides(route); side++)
    VECTOR_PUSH(&composer->program->arena, &closure->operands,
                composite.inputs.items[route_callee(route, side)->index]);
  closure->route = cp_route_detach(&composer->routes->router, route);
}

// Says whether it is worth trying again.
static bool absorb_a_callee(Composer *composer, Statement *closure) {
  const Route *route = closure->route;
  for (uint32_t side = 0; side < cp_route_sides(route); side++) {
    const Statement *callee = value_made_by(statement_operand(closure, side), STATEMENT_GLUE);
    if (!callee || callee->route->kind != route->kind ||
        !route_must_open(composer->routes, route, side, cp_route_repeats_callee(callee->route)))
      continue;
    Composite composite =
        compose(composer->program, composer->routes, (Composite){route, closure->operands}, side,
                (Composite){callee->route, callee->operands});
    composer->has_changed = true;
    if (cp_route_is_closure(composite.route)) {
      become(composer, closure, composite);
      return true;
    }
    composer->has_aliases = true;
    composer->aliases[statement_result(closure)->id] =
        composite.route->kind == CP_ROUTE_INPUT ? composite.inputs.items[composite.route->index]
                                                : constant_nothing(composer->program);
    break;
  }
  return false;
}

bool compose_known(Program *program, Routes *routes) {
  Composer composer = {program, routes, ARENA_ARRAY(&program->arena, Value *, program->value_count),
                       false, false};
  Statements closures = glue_statements(program);
  VECTOR_EACH (Statement *, closure, closures)
    while (absorb_a_callee(&composer, *closure)) continue;
  if (composer.has_aliases) block_substitute(program->body, composer.aliases);
  return composer.has_changed;
}
