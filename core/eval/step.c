// The reduction of terms (Fan et al., figure 9), with an environment of thunks for substitution.
// A term first has the operands that it needs evaluated, from left to right, and then takes its
// step.
#include "core/eval/machine.h"

#include "core/subtype.h"

static Thunk *look_up(Evaluator *evaluator, const Term *term, const Environment *environment) {
  for (; environment; environment = environment->outer)
    if (environment->variable == term->variable) return environment->thunk;
  Thunk *global = map_get(&evaluator->globals, MAP_KEY(term->variable));
  if (!global) machine_fail(evaluator, term, "this is undefined, since its definition failed");
  return global;
}

static void evaluate_with(Evaluator *evaluator, const Term *body, const Variable *variable,
                          Thunk *thunk, const Environment *outer) {
  machine_evaluate(evaluator, body, HEAP_NEW(evaluator, Environment, variable, thunk, outer));
}

Thunk *suspend_term(Evaluator *evaluator, const Term *term, const Environment *environment) {
  if (term->kind == TERM_VARIABLE) return look_up(evaluator, term, environment);
  return HEAP_NEW(evaluator, Thunk, .kind = THUNK_TERM, .closure = {term, environment});
}

// Evaluates the body, or else an operand, and then resumes the term with `earlier`.
static void need(Evaluator *evaluator, Closure closure, uint32_t index, Value *earlier) {
  const Term *term = closure.term;
  machine_evaluate(evaluator, term->body ? term->body : term->operands.items[index],
                   closure.environment);
  // An environment that is not needed again must not outlive a deep recursion.
  if (index + 1 >= term->operands.count) closure.environment = NULL;
  machine_push(evaluator,
               (Frame){.kind = FRAME_TERM, .index = index, .value = earlier, .closure = closure});
}

// Fills an array with the elements of an array literal, or the operands of a foreign call.
static void collect(Evaluator *evaluator, Closure closure, uint32_t index, Value *array) {
  const Term *term = closure.term;
  for (; index < term->operands.count; index++) {
    const Term *operand = term->operands.items[index];
    if (operand->has_effect || term->kind == TERM_FOREIGN) {
      need(evaluator, closure, index, array);
      return;
    }
    array_elements(array)[index] = suspend_term(evaluator, operand, closure.environment);
  }
  machine_give(evaluator, term->kind == TERM_ARRAY ? array : step_foreign(evaluator, term, array));
}

static void step_fix(Evaluator *evaluator, const Term *term, const Environment *environment) {
  TRACE(evaluator, "Step-fix", "%e", term);
  Thunk *self = HEAP_NEW(evaluator, Thunk, .kind = THUNK_TERM, .closure = {term->body, NULL});
  self->closure.environment = HEAP_NEW(evaluator, Environment, term->variable, self, environment);
  machine_force(evaluator, self);
}

static void step_record(Evaluator *evaluator, const Term *term, Thunk *field) {
  machine_give(evaluator,
               VALUE_NEW(evaluator, VALUE_RECORD, .content = field, .label = term->label));
}

// A literal or an abstraction is a value already.
static Value *as_value(Evaluator *evaluator, const Term *term, const Environment *environment) {
  if (term->kind == TERM_INTEGER) return integer_new(evaluator, term->integer);
  if (term->kind == TERM_REAL) return real_new(evaluator, term->real);
  if (term->kind == TERM_STRING)
    return string_new(evaluator, term->string.bytes, term->string.length);
  if (term->kind == TERM_BOOLEAN) return evaluator->booleans[term->boolean];
  if (term->kind == TERM_UNIT) return evaluator->unit;
  if (type_is_top_like(evaluator->types, term->type)) return evaluator->top;
  return VALUE_NEW(evaluator, VALUE_CLOSURE, .closure = {term, environment});
}

void step_term(Evaluator *evaluator, const Term *term, const Environment *environment) {
  Closure closure = {term, environment};
  switch (term->kind) {
  case TERM_INTEGER:
  case TERM_REAL:
  case TERM_STRING:
  case TERM_BOOLEAN:
  case TERM_UNIT:
  case TERM_TOP:
  case TERM_LAMBDA:
  case TERM_TYPE_LAMBDA: machine_give(evaluator, as_value(evaluator, term, environment)); return;
  case TERM_UNDEFINED: machine_fail(evaluator, term, "evaluated undefined");
  case TERM_VARIABLE: machine_force(evaluator, look_up(evaluator, term, environment)); return;
  case TERM_FIX: step_fix(evaluator, term, environment); return;
  case TERM_ARRAY:
  case TERM_FOREIGN:
    collect(evaluator, closure, 0, array_new(evaluator, term->operands.count));
    return;
  case TERM_RECORD:
    if (term->has_effect) break;
    step_record(evaluator, term, suspend_term(evaluator, term->body, environment));
    return;
  case TERM_LET:
    if (term->operands.items[0]->has_effect) break;
    evaluate_with(evaluator, term->operands.items[1], term->variable,
                  suspend_term(evaluator, term->operands.items[0], environment), environment);
    return;
  case TERM_CAST:
    if (term->has_effect || !type_is_top_like(evaluator->types, term->type)) break;
    TRACE(evaluator, "EW-top", "%e", term);
    machine_give(evaluator, evaluator->top);
    return;
  case TERM_APPLY:
  case TERM_TYPE_APPLY:
  case TERM_PROJECT:
  case TERM_MERGE:
  case TERM_IF:
  case TERM_SWITCH:
  case TERM_CASE:
  case TERM_FOLD:
  case TERM_UNFOLD:
  case TERM_PRIMITIVE: break;
  }
  need(evaluator, closure, 0, NULL);
}

static void step_apply(Evaluator *evaluator, const Frame *frame, Value *operand) {
  Term *const *operands = frame->closure.term->operands.items;
  if (frame->index == 0 && operands[1]->has_effect) {
    need(evaluator, frame->closure, 1, operand);
    return;
  }
  Value *function = frame->index == 0 ? operand : frame->value;
  Thunk *argument = frame->index == 0
                        ? suspend_term(evaluator, operands[1], frame->closure.environment)
                        : thunk_of(evaluator, operand);
  TRACE(evaluator, "Step-papp", "%e", frame->closure.term);
  apply_value(evaluator, (Typed){function, operands[0]->type},
              (Argument){.thunk = argument, .type = operands[1]->type});
}

static void step_project(Evaluator *evaluator, const Term *term, Value *record) {
  TRACE(evaluator, "Step-pproj", "%e", term);
  Positions fields = choose_fields(evaluator->types, term->body->type, term->label);
  apply_value(evaluator, select_leaves(evaluator, (Typed){record, term->body->type}, fields),
              (Argument){0});
}

// Step-merge. A side whose type is exactly Top is left out, as it is of the type.
static void step_merge(Evaluator *evaluator, const Frame *frame, Value *side) {
  Terms operands = frame->closure.term->operands;
  Value *merge = frame->value;
  if (operands.items[frame->index]->type != evaluator->types->top)
    merge = merge ? VALUE_NEW(evaluator, VALUE_MERGE, .left = merge,
                              .right = value_merged(evaluator, frame->closure.term, side))
                  : side;
  if (frame->index + 1 < operands.count)
    need(evaluator, frame->closure, frame->index + 1, merge);
  else
    machine_give(evaluator, merge ? merge : evaluator->top);
}

static void step_switch(Evaluator *evaluator, Closure closure, Value *subject) {
  Typed member = member_held((Typed){subject, closure.term->operands.items[0]->type});
  const Term *chosen = choose_case(evaluator->types, closure.term, member.type);
  TRACE(evaluator, "Step-switch", "%v is a %t", member.value, chosen->variable->type);
  Value *value =
      cast_value(evaluator, member.value, (Annotation){member.type, chosen->variable->type});
  evaluate_with(evaluator, chosen->body, chosen->variable, thunk_of(evaluator, value),
                closure.environment);
}

static void step_operator(Evaluator *evaluator, const Frame *frame, Value *operand) {
  const Term *term = frame->closure.term;
  if (term->primitive == PRIMITIVE_SEQUENCE)
    machine_evaluate(evaluator, term->operands.items[1], frame->closure.environment);
  else if (frame->index + 1 < term->operands.count)
    need(evaluator, frame->closure, 1, operand);
  else if (frame->index == 0)
    step_primitive(evaluator, term, operand, operand);
  else
    step_primitive(evaluator, term, frame->value, operand);
}

void step_resume(Evaluator *evaluator, const Frame *frame, Value *operand) {
  const Term *term = frame->closure.term;
  const Environment *environment = frame->closure.environment;
  switch (term->kind) {
  case TERM_APPLY: step_apply(evaluator, frame, operand); break;
  case TERM_TYPE_APPLY:
    TRACE(evaluator, "Step-ptapp", "%e", term);
    apply_value(evaluator, (Typed){operand, term->body->type},
                (Argument){.type = term->type_argument});
    break;
  case TERM_PROJECT: step_project(evaluator, term, operand); break;
  case TERM_CAST:
    TRACE(evaluator, "Step-annov", "%v : %t", operand, term->type);
    machine_give(evaluator,
                 cast_value(evaluator, operand, (Annotation){term->body->type, term->type}));
    break;
  case TERM_MERGE: step_merge(evaluator, frame, operand); break;
  case TERM_RECORD: step_record(evaluator, term, thunk_of(evaluator, operand)); break;
  case TERM_LET:
    evaluate_with(evaluator, term->operands.items[1], term->variable, thunk_of(evaluator, operand),
                  environment);
    break;
  case TERM_IF:
    machine_evaluate(evaluator, term->operands.items[operand->boolean ? 1 : 2], environment);
    break;
  case TERM_SWITCH: step_switch(evaluator, frame->closure, operand); break;
  case TERM_ARRAY:
  case TERM_FOREIGN:
    array_elements(frame->value)[frame->index] = thunk_of(evaluator, operand);
    collect(evaluator, frame->closure, frame->index + 1, frame->value);
    break;
  case TERM_FOLD:
    machine_give(evaluator,
                 VALUE_NEW(evaluator, VALUE_FOLD, .content = thunk_of(evaluator, operand)));
    break;
  case TERM_UNFOLD:
    TRACE(evaluator, "Step-unfold", "%e", term);
    machine_force(evaluator,
                  operand->kind == VALUE_TOP ? thunk_of(evaluator, operand) : operand->content);
    break;
  case TERM_PRIMITIVE: step_operator(evaluator, frame, operand); break;
  case TERM_INTEGER:
  case TERM_REAL:
  case TERM_STRING:
  case TERM_BOOLEAN:
  case TERM_UNIT:
  case TERM_TOP:
  case TERM_UNDEFINED:
  case TERM_VARIABLE:
  case TERM_LAMBDA:
  case TERM_TYPE_LAMBDA:
  case TERM_FIX:
  case TERM_CASE: break; // these need no operand
  }
}
