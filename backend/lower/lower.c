// One function for each kind of term. `lower` evaluates a term, and `suspend` makes the thunk that
// call-by-name asks for; later passes take away the thunks that nothing could observe.
#include "backend/lower/lower.h"

#include <assert.h>

#include "backend/ir/foreign.h"
#include "backend/lower/lowering.h"
#include "backend/lower/show.h"
#include "core/parts.h"
#include "core/subtype.h"

Binding *lowering_binding(Lowering *lowering, const Variable *variable) {
  void **place = map_place(lowering->glue.arena, &lowering->bindings, MAP_KEY(variable));
  if (!*place) *place = ARENA_NEW(lowering->glue.arena, Binding);
  return *place;
}

const char *variable_text(const Variable *variable) {
  return variable->name ? variable->name->text : NULL;
}

static Value *named(Value *value, const char *name) {
  if (value_is_variable(value) && !value->name) value->name = name;
  return value;
}

static Value *give_value(Lowering *lowering, const Variable *variable, Value *value) {
  *lowering_binding(lowering, variable) = (Binding){.value = value};
  return named(value, variable_text(variable));
}

const Layout *lowering_layout(Lowering *lowering, const Type *type) {
  return layout_of(&lowering->plans.layouts, type, lowering->scope);
}

static Builder at_term(Builder at, const Term *term) {
  if (term->span.source) at.span = term->span;
  at.origin = ORIGIN_SOURCE;
  return at;
}

static Block *lower_block(Lowering *lowering, Builder at, const Term *term) {
  Builder inside = build_inside(at);
  return build_end(inside, lower(lowering, inside, term));
}

static bool is_function(const Term *term) {
  return term->kind == TERM_LAMBDA || term->kind == TERM_TYPE_LAMBDA;
}

static void delay_as(Lowering *lowering, Builder at, Value *variable, const Term *term) {
  at = at_term(at, term);
  build_statement(at, (Statement){.kind = STATEMENT_THUNK,
                                  .is_pure = !term->has_effect,
                                  .is_impure = term->has_effect,
                                  .results = VALUES(at.program, variable),
                                  .body = lower_block(lowering, at, term)});
}

static Value *tie_knot(Lowering *lowering, Builder at, const Term *fix) {
  Value *self = program_variable(at.program, NULL, is_function(fix->body));
  give_value(lowering, fix->variable, self);
  Builder group = build_inside(at);
  if (is_function(fix->body))
    lower_function_as(lowering, group, self, fix->body);
  else
    delay_as(lowering, group, self, fix->body);
  build_group(at, group);
  return self;
}

static Value *delay(Lowering *lowering, Builder at, const Term *term) {
  Value *known =
      term->kind == TERM_VARIABLE ? lowering_binding(lowering, term->variable)->value : NULL;
  if (known) return known;
  if (term->kind == TERM_FIX) return tie_knot(lowering, at, term);
  bool is_literal = !term->body && term->operands.count == 0 && term->kind != TERM_UNDEFINED &&
                    term->kind != TERM_FOREIGN;
  if (is_literal || is_function(term)) return lower(lowering, at, term);
  Value *thunk = program_variable(at.program, NULL, false);
  delay_as(lowering, at, thunk, term);
  return thunk;
}

Value *lower_suspended(Lowering *lowering, Builder at, const Term *term) {
  return term->has_effect ? lower(lowering, at, term) : delay(lowering, at, term);
}

static void note_delayed_body(Lowering *lowering, const Term *body) {
  lowering->has_generic_effect |= body->has_effect && body->type->has_variables;
}

Value *lower_field(Lowering *lowering, Builder at, const Term *record) {
  if (record->is_deferred) note_delayed_body(lowering, record->body);
  Value *field = (record->is_deferred ? delay : lower_suspended)(lowering, at, record->body);
  return named(field, record->label->text);
}

static void lower_lambda_as(Lowering *lowering, Builder at, Value *variable, const Term *term) {
  Value *parameter =
      give_value(lowering, term->variable, program_variable(at.program, NULL, false));
  Builder inside = build_inside(at);
  Value *result = type_is_top_like(lowering->types, term->body->type)
                      ? lower_invention(lowering, inside, term->body->type)
                      : lower(lowering, inside, term->body);
  build_function_as(at, variable, VALUES(at.program, parameter), build_end(inside, result));
}

void lower_function_as(Lowering *lowering, Builder at, Value *variable, const Term *term) {
  at = at_term(at, term);
  note_delayed_body(lowering, term->body);
  if (term->kind == TERM_LAMBDA) {
    lower_lambda_as(lowering, at, variable, term);
    return;
  }
  LayoutTable *layouts = &lowering->plans.layouts;
  const Scope *outer = lowering->scope;
  lowering->scope = scope_bind(layouts, outer, term->type_variable,
                               layout_opaque(layouts, scope_next_opaque(outer)));
  build_function_as(at, variable, (Values){0}, lower_block(lowering, at, term->body));
  lowering->scope = outer;
}

static Value *lower_function(Lowering *lowering, Builder at, const Term *term) {
  Value *function = program_variable(at.program, NULL, true);
  lower_function_as(lowering, at, function, term);
  return function;
}

static Value *lower_let(Lowering *lowering, Builder at, const Term *term) {
  for (; term->kind == TERM_LET; term = term->operands.items[1]) {
    if (is_template(term)) return lower_template(lowering, at, term);
    give_value(lowering, term->variable, lower_suspended(lowering, at, term->operands.items[0]));
  }
  return lower(lowering, at, term);
}

static Value *lower_if(Lowering *lowering, Builder at, const Term *term) {
  Value *condition = lower(lowering, at, term->operands.items[0]);
  Block *then = lower_block(lowering, at, term->operands.items[1]);
  return build_if(at, condition, then, lower_block(lowering, at, term->operands.items[2]));
}

typedef struct Switch {
  Lowering *lowering;
  const Term *term;
  Types members;
  Values cases; // each is a function, since several members may lead to it
} Switch;

static Value *run_case(void *context, Builder at, uint32_t member, Value *value) {
  Switch *choice = context;
  Lowering *lowering = choice->lowering;
  const Type *held = choice->members.items[member];
  Term *const *cases = choice->term->operands.items + 1;
  assert(choice->cases.items);
  uint32_t index = 0;
  while (!type_is_subtype(lowering->types, held, cases[index]->variable->type)) index++;
  const Route *cast =
      plan_cast(&lowering->plans, held, cases[index]->variable->type, lowering->scope);
  return build_call(at, choice->cases.items[index],
                    glue_lazily(&lowering->glue, at, lowering_accept(lowering, cast), value));
}

static Value *lower_case(Lowering *lowering, Builder at, const Term *term) {
  Value *parameter =
      give_value(lowering, term->variable, program_variable(at.program, NULL, false));
  return named(build_function(at, parameter, lower_block(lowering, at, term->body)), "case");
}

static Value *lower_switch(Lowering *lowering, Builder at, const Term *term) {
  const Type *type = term->operands.items[0]->type;
  Value *subject = lower(lowering, at, term->operands.items[0]);
  Switch choice = {lowering, term, type_members(lowering->types, type), {0}};
  for (uint32_t i = 1; i < term->operands.count; i++)
    VECTOR_PUSH(lowering->glue.arena, &choice.cases, lower(lowering, at, term->operands.items[i]));
  if (type->kind != TYPE_OR) return run_case(&choice, at, 0, subject);
  MemberTags tags = layout_tags(&lowering->plans.layouts, type, lowering->scope);
  return glue_match(at, subject, tags, run_case, &choice);
}

static Values lower_operands(Lowering *lowering, Builder at, const Term *term,
                             Value *how(Lowering *, Builder, const Term *)) {
  Values values = {0};
  VECTOR_EACH (Term *const, operand, term->operands)
    VECTOR_PUSH(&at.program->arena, &values, how(lowering, at, *operand));
  return values;
}

static Value *lower_foreign(Lowering *lowering, Builder at, const Term *term) {
  Statement call = {.kind = STATEMENT_FOREIGN, .foreign = term};
  const Operator *operation = foreign_operator(term);
  if (operation) call = (Statement){.kind = STATEMENT_OPERATE, .operation = *operation};
  call.operands = lower_operands(lowering, at, term, lower);
  return build_value(at, call, true);
}

Value *lower(Lowering *lowering, Builder at, const Term *term) {
  at = at_term(at, term);
  switch (term->kind) {
  case TERM_INTEGER: return constant_integer(at.program, term->integer);
  case TERM_REAL: return constant_real(at.program, term->real);
  case TERM_STRING: return constant_string(at.program, term->string.bytes, term->string.length);
  case TERM_BOOLEAN: return constant_integer(at.program, term->boolean);
  case TERM_UNDEFINED: return build_failure(at);
  case TERM_VARIABLE:
  case TERM_TYPE_APPLY: return lower_instance(lowering, at, term);
  case TERM_LAMBDA:
  case TERM_TYPE_LAMBDA: return lower_function(lowering, at, term);
  case TERM_APPLY: return lower_apply(lowering, at, term);
  case TERM_RECORD:
  case TERM_MERGE: return lower_merge(lowering, at, term);
  case TERM_PROJECT: return lower_project(lowering, at, term);
  case TERM_CAST: return lower_cast(lowering, at, term);
  case TERM_LET: return lower_let(lowering, at, term);
  case TERM_FIX: return build_force(at, tie_knot(lowering, at, term));
  case TERM_IF: return lower_if(lowering, at, term);
  case TERM_SWITCH: return lower_switch(lowering, at, term);
  case TERM_CASE: return lower_case(lowering, at, term);
  case TERM_ARRAY: return build_array(at, lower_operands(lowering, at, term, lower_suspended));
  case TERM_FOLD:
  case TERM_UNFOLD: return lower(lowering, at, term->body);
  case TERM_PRIMITIVE: return lower_primitive(lowering, at, term);
  case TERM_FOREIGN: return lower_foreign(lowering, at, term);
  case TERM_TOP: return constant_nothing(at.program);
  case TERM_UNIT: break;
  }
  return constant_integer(at.program, 0);
}

static void print_result(Lowering *lowering, Builder at, Value *result, const Type *type,
                         bool raw) {
  if (type->kind == TYPE_UNIT) return;
  if (!raw || type->kind != TYPE_STRING) result = show_value(lowering, at, result, type);
  build_operation(at, OPERATOR_PRINT, result, NULL);
}

// What few programs need, and is known only once lowering has done without it.
typedef struct Needs {
  SlotKinds plural;
  bool suspends;
} Needs;

static Needs lower_with(Program *program, Routes *routes, TypeTable *types, const Term *term,
                        const BackendOptions *options, Needs needs) {
  routes->suspends = needs.suspends;
  Builder at = build_inside((Builder){.program = program, .span = term->span});
  program->body = at.block;
  Lowering lowering = {.glue = glue_start(routes, program, options->statistics),
                       .plans = plan_table(types, routes, needs.plural),
                       .types = types};
  print_result(&lowering, at, lower(&lowering, at, term), term->type, options->raw);
  glue_finish_cells(&lowering.glue);
  if (lowering.has_top_like_argument && lowering.has_generic_effect)
    needs.plural |= slot_kind_bit(SLOT_TOP);
  needs.plural |= lowering.plans.doubts;
  needs.suspends |= lowering.plans.splits && lowering.plans.rejoins;
  return needs;
}

void lower_program(Program *program, Routes *routes, TypeTable *types, const Term *term,
                   const BackendOptions *options) {
  for (Needs needs = {0};;) {
    routes_start(routes, program->constants->on_exhaustion);
    Needs found = lower_with(program, routes, types, term, options, needs);
    if (found.plural == needs.plural && found.suspends == needs.suspends) return;
    needs = found;
    arena_free(&routes->arena);
    arena_free(&program->arena);
    program->value_count = program->statement_count = 0;
  }
}
