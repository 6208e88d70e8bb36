// From a route to the statements that do what it says.
#include "backend/glue/glue.h"

// Sizes of routes. A deep type can have the same large closure in any number of places.
enum { LARGEST_CAST_IN_PLACE = 3, LARGEST_CLOSURE_IN_PLACE = 400 };

Glue glue_start(Routes *routes, Program *program, bool helper_per_site) {
  Builder at = build_inside((Builder){.program = program, .origin = ORIGIN_CAST});
  Glue glue = {routes, &routes->arena, build_inside(at), helper_per_site, {0}, {0}, {0}};
  build_group(at, glue.helpers);
  VECTOR_EACH (Statement *, statement, program->body->statements)
    VECTOR_PUSH(&program->arena, &at.block->statements, *statement);
  program->body->statements = at.block->statements;
  return glue;
}

Helper glue_helper(Glue *glue, Builder at, const void *what, const void *from, const void *to) {
  Span site = glue->helper_per_site ? at.span : (Span){0};
  uintptr_t key[] = {(uintptr_t)what, (uintptr_t)from, (uintptr_t)to, (uintptr_t)site.source,
                     site.start};
  void **place = map_place(glue->arena, &glue->helper_by_key, key, sizeof key);
  bool is_new = !*place;
  if (is_new) *place = program_variable(at.program, "cast", true);
  return (Helper){*place, is_new};
}

// One run of a route. A part that stands in it twice is worked out once.
typedef struct Run {
  Glue *glue;
  Builder at;
  Values inputs;
  Map done;
} Run;

static Value *run_route(Run *run, const Route *route);

static Values run_parts(Run *run, const Route *route, bool are_forced) {
  Values values = {0};
  for (uint32_t i = 0; i < route->count; i++) {
    Value *value = run_route(run, route->parts[i]);
    if (are_forced) value = build_force(run->at, value);
    VECTOR_PUSH(&run->at.program->arena, &values, value);
  }
  return values;
}

static Value *build_glue(Glue *glue, Builder at, const Route *detached, Values callees) {
  Statement statement = {.kind = STATEMENT_GLUE, .route = detached, .operands = callees};
  Value *closure = build_value(at, statement, detached->kind != CP_ROUTE_THUNK);
  VECTOR_PUSH(glue->arena, &glue->closures, closure->definition);
  return closure;
}

static Value *call_maker(Glue *glue, Builder at, const Route *detached, Values callees) {
  Helper maker = glue_helper(glue, at, detached, NULL, NULL);
  Values operands = VALUES(at.program, maker.function);
  Values parameters = {0};
  VECTOR_EACH (Value *, callee, callees) {
    VECTOR_PUSH(&at.program->arena, &operands, *callee);
    VECTOR_PUSH(&at.program->arena, &parameters,
                program_variable(at.program, NULL, detached->kind != CP_ROUTE_THUNK));
  }
  if (maker.is_new) {
    Builder inside = build_inside(at);
    build_end(inside, build_glue(glue, inside, detached,
                                 values_of(at.program, parameters.items, parameters.count)));
    build_function_as(glue->helpers, maker.function, parameters, inside.block);
  }
  return build_call_with(at, operands, detached->kind != CP_ROUTE_THUNK);
}

static Value *run_closure(Run *run, const Route *closure, bool may_share) {
  Values callees =
      run_parts(run, closure->parts[CP_ROUTE_CALLEES], closure->kind != CP_ROUTE_THUNK);
  const Route *detached = cp_route_detach(&run->glue->routes->router, closure);
  if (may_share && detached->size > LARGEST_CLOSURE_IN_PLACE * (callees.count + 1))
    return call_maker(run->glue, run->at, detached, callees);
  return build_glue(run->glue, run->at, detached, callees);
}

static Value *run_anew(Run *run, const Route *route) {
  Builder at = run->at;
  switch (route->kind) {
  case CP_ROUTE_INPUT: return run->inputs.items[route->index];
  case CP_ROUTE_FIELD:
    return build_field(at, build_force(at, run_route(run, route->parts[0])), route->index);
  case CP_ROUTE_RECORD: return build_record(at, run_parts(run, route, false));
  case CP_ROUTE_CONVERT:
    return glue_convert(run->glue, at, run->glue->routes->converters.items[route->index],
                        build_force(at, run_route(run, route->parts[0])));
  case CP_ROUTE_BOTH: return run_route(run, route->parts[0]);
  case CP_ROUTE_THUNK:
  case CP_ROUTE_FORALL:
  case CP_ROUTE_FUNCTION: return run_closure(run, route, true);
  case CP_ROUTE_TOP:
  case CP_ROUTE_MISSING:
  case CP_ROUTE_LIST: break;
  }
  return constant_nothing(at.program);
}

static Value *run_route(Run *run, const Route *route) {
  if (route->count == 0) return run_anew(run, route);
  void **done = map_place(run->glue->arena, &run->done, MAP_KEY(route));
  if (!*done) *done = run_anew(run, cp_route_runnable(&run->glue->routes->router, route));
  return *done;
}

Value *glue_route(Glue *glue, Builder at, const Route *route, Values inputs) {
  return run_route(&(Run){glue, at, inputs, {0}}, route);
}

Value *glue_closure(Glue *glue, Builder at, const Route *closure, Values inputs) {
  Run run = {glue, at, inputs, {0}};
  return cp_route_is_closure(closure) ? run_closure(&run, closure, false)
                                      : run_route(&run, closure);
}

static Block *forced_route(Glue *glue, Builder inside, const Route *route, Value *input) {
  if (route_reads_input(route)) input = build_force(inside, input);
  Value *result = glue_route(glue, inside, route, VALUES(inside.program, input));
  return build_end(inside, build_force(inside, result));
}

Value *glue_lazily(Glue *glue, Builder at, const Route *route, Value *input) {
  if (route->count == 0) return glue_route(glue, at, route, VALUES(at.program, input));
  at.origin = ORIGIN_CAST;
  return build_thunk(at, forced_route(glue, build_inside(at), route, input));
}

static Value *route_helper(Glue *glue, Builder at, Helper helper, const Route *route,
                           bool is_evaluated) {
  if (!helper.is_new) return helper.function;
  Value *parameter = program_variable(at.program, NULL, is_evaluated);
  Block *body = forced_route(glue, build_inside(at), route, parameter);
  build_function_as(glue->helpers, helper.function, VALUES(at.program, parameter), body);
  return helper.function;
}

Value *glue_function(Glue *glue, Builder at, const Route *route, const void *owner) {
  return route_helper(glue, at, glue_helper(glue, at, route, owner, NULL), route, false);
}

Value *glue_cast(Glue *glue, Builder at, const Route *route, Value *input, const void *from,
                 const void *to) {
  at.origin = ORIGIN_CAST;
  if (route->size <= LARGEST_CAST_IN_PLACE)
    return build_force(at, glue_route(glue, at, route, VALUES(at.program, input)));
  Helper helper = glue_helper(glue, at, route, from, to);
  return build_call(at, route_helper(glue, at, helper, route, true), input);
}

// PApp-merge, and pap-app for a closure with one side.
static Value *run_side(Glue *glue, Builder at, const Statement *closure, const Route *route,
                       uint32_t side) {
  Value *callee = build_force(at, statement_operand(closure, route_callee(route, side)->index));
  if (route->kind == CP_ROUTE_THUNK) return callee;
  if (route->kind == CP_ROUTE_FORALL) return build_call(at, callee, NULL);
  const Route *argument = route->parts[CP_ROUTE_ARGUMENTS]->parts[side];
  return build_call(at, callee, glue_lazily(glue, at, argument, closure->parameters.items[0]));
}

void glue_open(Glue *glue, Statement *statement) {
  Program *program = glue->helpers.program;
  const Route *route = cp_route_final(&glue->routes->router, statement->route);
  statement->kind = route->kind == CP_ROUTE_THUNK ? STATEMENT_THUNK : STATEMENT_FUNCTION;
  if (route->kind == CP_ROUTE_FUNCTION)
    statement->parameters = VALUES(program, program_variable(program, NULL, false));
  Builder inside = build_instead_of(program, statement);
  uint32_t count = cp_route_sides(route);
  Values results = {ARENA_ARRAY(&program->arena, Value *, count), count, count};
  for (uint32_t side = 0; side < count; side++)
    results.items[side] = run_side(glue, inside, statement, route, side);
  Value *result = glue_route(glue, inside, route->parts[CP_ROUTE_RESULT], results);
  statement->body = build_end(inside, build_force(inside, result));
}

void glue_close(Statement *statement) {
  statement->kind = STATEMENT_GLUE;
  statement->parameters = (Values){0};
  statement->body = NULL;
}
