// The general routine: an interpreter of routes, which a program has only if it needs one. The
// runtime composes the routes. What touches values is written here, in the IR, so that every pass
// sees where they go and none has to know of it.
//
//   evaluate(route, inputs)       the value that a route makes
//   evaluate_all(list, inputs)    an array of those of its parts
//   make(closure, inputs, side)   takes apart the callees from `side` on, then builds the closure
//   run(closure, callees, x)      what such a closure does
#include "backend/sides/seam.h"

#include "support/larger.h"

typedef struct Interpreter {
  Glue *glue;
  Value *evaluate, *evaluate_all, *make, *run;
  Tags fields, widths, converters; // that a route can ask for
  // Within the function that is being built.
  Value *route, *inputs, *third, *operand;
} Interpreter;

static Value *number(Builder at, uint32_t value) { return constant_integer(at.program, value); }

static Value *ask(Builder at, Operator question, Value *route) {
  return build_operation(at, question, route, NULL);
}

static Value *part(Builder at, Value *route, Value *index) {
  return build_operation(at, OPERATOR_ROUTE_PART, route, index);
}

static Value *element(Builder at, Value *array, Value *index) {
  return build_operation(at, OPERATOR_INDEX, array, index);
}

static Value *evaluate(const Interpreter *self, Builder at, Value *route, Value *inputs) {
  return build_call_with(at, VALUES(at.program, self->evaluate, route, inputs), false);
}

static Value *evaluate_all(const Interpreter *self, Builder at, Value *list) {
  return build_call_with(at, VALUES(at.program, self->evaluate_all, list, self->inputs), true);
}

static Value *make(const Interpreter *self, Builder at, Value *route, Value *inputs, Value *side) {
  return build_call_with(at, VALUES(at.program, self->make, route, inputs, side), false);
}

static Value *callees_of(Builder at, Value *closure) {
  return part(at, closure, number(at, CP_ROUTE_CALLEES));
}

static Value *by_kind(Interpreter *self, Builder at, Value *route, Tags kinds, Choice *arm) {
  return glue_search(at, ask(at, OPERATOR_ROUTE_KIND, route), kinds, arm, self);
}

#define KINDS(...)                                                                                 \
  (Tags) { (uint32_t[]){__VA_ARGS__}, sizeof((uint32_t[]){__VA_ARGS__}) / sizeof(uint32_t), 0 }

// -- evaluate --

static Value *take_field(void *context, Builder at, uint32_t position) {
  return build_field(at, ((const Interpreter *)context)->operand, position);
}

static Value *make_record(void *context, Builder at, uint32_t position) {
  const Interpreter *self = context;
  Values fields = {0};
  while (fields.count < self->widths.items[position]) {
    Value *field = element(at, self->operand, number(at, fields.count));
    VECTOR_PUSH(&at.program->arena, &fields, field);
  }
  return build_record(at, fields);
}

static Value *run_converter(void *context, Builder at, uint32_t position) {
  const Interpreter *self = context;
  const Converter *converter =
      self->glue->routes->converters.items[self->converters.items[position]];
  return glue_convert(self->glue, at, converter, self->operand);
}

static Value *on_first_part(Interpreter *self, Builder at, Tags indices, Choice *arm) {
  self->operand =
      build_force(at, evaluate(self, at, part(at, self->route, number(at, 0)), self->inputs));
  return glue_search(at, ask(at, OPERATOR_ROUTE_INDEX, self->route), indices, arm, self);
}

static const uint32_t evaluated_kinds[] = {CP_ROUTE_INPUT,  CP_ROUTE_TOP,     CP_ROUTE_FIELD,
                                           CP_ROUTE_RECORD, CP_ROUTE_CONVERT, CP_ROUTE_THUNK};

static Value *evaluate_kind(void *context, Builder at, uint32_t position) {
  Interpreter *self = context;
  Value *route = self->route;
  uint32_t kind = evaluated_kinds[position];
  if (kind == CP_ROUTE_INPUT)
    return element(at, self->inputs, ask(at, OPERATOR_ROUTE_INDEX, route));
  if (kind == CP_ROUTE_TOP) return constant_nothing(at.program);
  if (kind == CP_ROUTE_FIELD) return on_first_part(self, at, self->fields, take_field);
  if (kind == CP_ROUTE_CONVERT) return on_first_part(self, at, self->converters, run_converter);
  if (kind == CP_ROUTE_RECORD) {
    self->operand = evaluate_all(self, at, route);
    return glue_search(at, ask(at, OPERATOR_ROUTE_COUNT, route), self->widths, make_record, self);
  }
  Value *callees = evaluate_all(self, at, callees_of(at, route));
  return make(self, at, ask(at, OPERATOR_DETACH_ROUTE, route), callees, number(at, 0));
}

static Value *evaluate_body(Interpreter *self, Builder at) {
  if (self->glue->routes->suspends) self->route = ask(at, OPERATOR_RUNNABLE_ROUTE, self->route);
  Tags kinds = {(uint32_t *)evaluated_kinds, sizeof evaluated_kinds / sizeof(uint32_t), 0};
  return by_kind(self, at, self->route, kinds, evaluate_kind);
}

static Value *push_evaluated(void *context, Builder at, Value *so_far, Value *index) {
  const Interpreter *self = context;
  Value *value = evaluate(self, at, part(at, self->route, index), self->inputs);
  return build_operation(at, OPERATOR_PUSH_BACK, so_far, value);
}

static Value *evaluate_all_body(Interpreter *self, Builder at) {
  Value *count = ask(at, OPERATOR_ROUTE_COUNT, self->route);
  return glue_loop(at, count, build_array(at, (Values){0}), push_evaluated, self);
}

// -- make --

static Value *build_closure(void *context, Builder at, uint32_t position) {
  const Interpreter *self = context;
  Program *program = at.program;
  uint32_t kind = CP_ROUTE_THUNK + position;
  Value *route = ask(at, OPERATOR_DETACH_ROUTE, self->route);
  Value *callees = evaluate_all(self, at, callees_of(at, self->route));
  Value *parameter = kind == CP_ROUTE_FUNCTION ? program_variable(program, NULL, false) : NULL;
  Builder inside = build_inside(at);
  Values operands =
      VALUES(program, self->run, route, callees, parameter ? parameter : constant_nothing(program));
  Block *body = build_end(inside, build_call_with(inside, operands, true));
  bool is_thunk = kind == CP_ROUTE_THUNK;
  Value *closure = is_thunk ? build_thunk(at, body) : build_function(at, parameter, body);
  closure->definition->fusion = is_thunk ? FUSION_GENERAL_THUNK : FUSION_GENERAL_FUNCTION;
  closure->definition->operands = VALUES(program, route, callees);
  return closure;
}

// The sides may all have moved, so they are gone through again.
static Value *take_apart(const Interpreter *self, Builder at, Value *callee, uint32_t fusion) {
  Value *inner = build_force(at, build_side(at, callee, fusion, SIDE_ROUTE));
  Value *more = build_force(at, build_side(at, callee, fusion, SIDE_CALLEES));
  Statement opening = {.kind = STATEMENT_OPERATE, .operation = OPERATOR_ROUTE_OPENING};
  opening.operands = VALUES(at.program, inner, self->operand,
                            build_operation(at, OPERATOR_LENGTH, self->inputs, NULL));
  Value *route =
      build_operation(at, OPERATOR_SUBSTITUTE_ROUTE, self->route, build_value(at, opening, true));
  Value *inputs = build_operation(at, OPERATOR_APPEND, self->inputs, more);
  return make(self, at, route, inputs, number(at, 0));
}

static Value *look_at_callee(void *context, Builder at, uint32_t is_function) {
  const Interpreter *self = context;
  uint32_t fusion = is_function ? FUSION_GENERAL_FUNCTION : FUSION_GENERAL_THUNK;
  Value *callee = element(at, self->inputs, self->operand);
  if (is_function) callee = build_force(at, callee);
  Builder fused = build_inside(at);
  Builder plain = build_inside(at);
  build_end(fused, take_apart(self, fused, callee, fusion));
  Value *next = build_operation(plain, OPERATOR_ADD, self->third, number(at, 1));
  build_end(plain, make(self, plain, self->route, self->inputs, next));
  return build_if(at, build_is_fused(at, callee, fusion), fused.block, plain.block);
}

static Value *make_kind(void *context, Builder at, uint32_t is_closure) {
  Interpreter *self = context;
  if (!is_closure) return evaluate(self, at, self->route, self->inputs);
  Value *callees = callees_of(at, self->route);
  Builder more = build_inside(at);
  Builder done = build_inside(at);
  self->operand = ask(more, OPERATOR_ROUTE_INDEX, part(more, callees, self->third));
  build_end(more, by_kind(self, more, self->route, KINDS(CP_ROUTE_THUNK, CP_ROUTE_FORALL),
                          look_at_callee));
  build_end(done,
            by_kind(self, done, self->route,
                    KINDS(CP_ROUTE_THUNK, CP_ROUTE_FORALL, CP_ROUTE_FUNCTION), build_closure));
  Value *count = ask(at, OPERATOR_ROUTE_COUNT, callees);
  return build_if(at, build_operation(at, OPERATOR_LESS, self->third, count), more.block,
                  done.block);
}

static Value *make_body(Interpreter *self, Builder at) {
  return by_kind(self, at, self->route, KINDS(CP_ROUTE_INPUT, CP_ROUTE_THUNK), make_kind);
}

// -- run --

// An argument that is passed on as it is gets no thunk around it.
static Value *pass_argument(void *context, Builder at, uint32_t is_changed) {
  const Interpreter *self = context;
  if (!is_changed) return self->third;
  Builder inside = build_inside(at);
  Value *inputs = build_array(inside, VALUES(at.program, self->third));
  Value *argument = build_force(inside, evaluate(self, inside, self->operand, inputs));
  return build_thunk(at, build_end(inside, argument));
}

typedef struct Side {
  Interpreter *interpreter;
  Value *index, *callee;
} Side;

static Value *run_side(void *context, Builder at, uint32_t position) {
  const Side *side = context;
  Interpreter *self = side->interpreter;
  uint32_t kind = CP_ROUTE_THUNK + position;
  if (kind == CP_ROUTE_THUNK) return side->callee;
  if (kind == CP_ROUTE_FORALL) return build_call(at, side->callee, NULL);
  self->operand = part(at, part(at, self->route, number(at, CP_ROUTE_ARGUMENTS)), side->index);
  Value *argument =
      by_kind(self, at, self->operand, KINDS(CP_ROUTE_INPUT, CP_ROUTE_TOP), pass_argument);
  return build_call(at, side->callee, argument);
}

static Value *push_result(void *context, Builder at, Value *so_far, Value *index) {
  Interpreter *self = context;
  Value *input = ask(at, OPERATOR_ROUTE_INDEX, part(at, callees_of(at, self->route), index));
  Side side = {self, index, build_force(at, element(at, self->inputs, input))};
  Value *result =
      glue_search(at, ask(at, OPERATOR_ROUTE_KIND, self->route),
                  KINDS(CP_ROUTE_THUNK, CP_ROUTE_FORALL, CP_ROUTE_FUNCTION), run_side, &side);
  return build_operation(at, OPERATOR_PUSH_BACK, so_far, result);
}

static Value *run_body(Interpreter *self, Builder at) {
  self->route = ask(at, OPERATOR_FINAL_ROUTE, self->route);
  Value *count = ask(at, OPERATOR_ROUTE_COUNT, callees_of(at, self->route));
  Value *results = glue_loop(at, count, build_array(at, (Values){0}), push_result, self);
  return build_force(
      at, evaluate(self, at, part(at, self->route, number(at, CP_ROUTE_RESULT)), results));
}

// -- the whole --

// `third` is NULL for a function of only a route and its inputs.
static void define(Interpreter *self, Value *function, Value *third,
                   Value *body(Interpreter *, Builder)) {
  Builder inside = build_inside(self->glue->helpers);
  self->route = program_variable(inside.program, "route", true);
  self->inputs = program_variable(inside.program, "inputs", true);
  self->third = third;
  Values parameters =
      values_of(inside.program, (Value *[]){self->route, self->inputs, third}, third ? 3 : 2);
  build_function_as(self->glue->helpers, function, parameters,
                    build_end(inside, body(self, inside)));
}

static Tags indices_marked(Arena *arena, const bool *is_marked, uint32_t count) {
  Tags indices = {0};
  for (uint32_t i = 0; i < count; i++)
    if (is_marked[i]) VECTOR_PUSH(arena, &indices, i);
  return indices;
}

// Composition makes no record of a new width, and uses no new converter.
static void find_needs(Interpreter *self, RouteList nodes) {
  Arena *arena = self->glue->arena;
  uint32_t widest = 0;
  VECTOR_EACH (const Route *, node, nodes)
    widest = larger(widest, (*node)->kind == CP_ROUTE_RECORD ? (*node)->count : (*node)->width);
  uint32_t converters = self->glue->routes->converters.count;
  bool *is_width = ARENA_ARRAY(arena, bool, widest + 1);
  bool *is_used = ARENA_ARRAY(arena, bool, converters);
  VECTOR_EACH (const Route *, node, nodes) {
    if ((*node)->kind == CP_ROUTE_RECORD) is_width[(*node)->count] = true;
    if ((*node)->kind == CP_ROUTE_CONVERT) is_used[(*node)->index] = true;
  }
  is_used[CP_ROUTE_SUSPEND] = is_used[CP_ROUTE_RESUME] = false;
  is_used[CP_ROUTE_DELAY] = is_used[CP_ROUTE_CALL] = self->glue->routes->suspends;
  for (uint32_t i = 0; i < widest; i++) VECTOR_PUSH(arena, &self->fields, i);
  self->widths = indices_marked(arena, is_width, widest + 1);
  self->converters = indices_marked(arena, is_used, converters);
}

void build_interpreter(Glue *glue, Value *make_function, RouteList nodes) {
  Program *program = glue->helpers.program;
  Interpreter self = {glue, program_variable(program, "evaluate_route", true),
                      program_variable(program, "evaluate_routes", true), make_function,
                      .run = program_variable(program, "run_closure", true)};
  find_needs(&self, nodes);
  define(&self, self.evaluate, NULL, evaluate_body);
  define(&self, self.evaluate_all, NULL, evaluate_all_body);
  define(&self, self.make, program_variable(program, "side", true), make_body);
  define(&self, self.run, program_variable(program, "argument", false), run_body);
}
