// Parallel application, v • arg (Fan et al., figure 9): a merge gives the same argument, type or
// label to both of its sides, and merges what they return.
//
// The paper's casts copy a function into each half of a type that they split, and each copy runs.
// With effects, it must run once. So a parallel application remembers the functions that it has
// called, each by its occurrence.
#include "core/eval/machine.h"

#include "core/subtype.h"

// The first of a list stands for the parallel application as a whole.
typedef struct Call {
  Value *result;
  Closure closure;
  uint32_t occurrence;
  struct Call *next;
} Call;

static Call *call_of(Evaluator *evaluator, Argument argument, Closure closure) {
  Call *all = argument.call;
  for (Call *known = all->next; known; known = known->next)
    if (known->occurrence == argument.occurrence && known->closure.term == closure.term &&
        known->closure.environment == closure.environment)
      return known;
  return all->next = HEAP_NEW(evaluator, Call, NULL, closure, argument.occurrence, all->next);
}

static Argument half_of(Evaluator *evaluator, Argument whole, ThunkKind side) {
  Argument half = {.type = side == THUNK_LEFT ? whole.type->left : whole.type->right,
                   .call = whole.call,
                   .occurrence = whole.occurrence,
                   .passage = whole.passage};
  half.thunk = type_is_top_like(evaluator->types, half.type)
                   ? thunk_of(evaluator, evaluator->top)
                   : HEAP_NEW(evaluator, Thunk, .kind = side, .source = whole.thunk);
  return half;
}

// PApp-merge. This leaves the right side in a frame, and the left to the caller.
static void apply_merge(Evaluator *evaluator, Typed *subject, Argument *argument) {
  Value *merge = subject->value;
  const Type *type = subject->type;
  Typed left = {merge->left, merge->depth ? type : type->left};
  Typed right = {merge->right, merge->depth ? type : type->right};
  if (type_is_only_top(right.type) || type_is_only_top(left.type)) {
    *subject = type_is_only_top(right.type) ? left : right;
    return;
  }
  TRACE(evaluator, "PApp-merge", "%v", merge);
  if (!argument->call) argument->call = HEAP_NEW(evaluator, Call, 0);
  Argument next = *argument;
  // Functions with different parameter types take the intersection of them.
  if (next.thunk && next.type != type_as_arrow(evaluator->types, left.type)->parameter) {
    *argument = half_of(evaluator, next, THUNK_LEFT);
    next = half_of(evaluator, next, THUNK_RIGHT);
  }
  machine_push(evaluator, (Frame){.kind = FRAME_APPLY_NEXT,
                                  .index = merge->depth ? merge->depth - 1 : 0,
                                  .value = right.value,
                                  .type = right.type,
                                  .argument = heap_copy(evaluator, &next, sizeof next)});
  *subject = left;
}

// pap-app (Ye et al., figure 17): an annotation comes off a function, and goes on its argument and
// its result.
static void apply_annotated(Evaluator *evaluator, Typed *subject, Argument *argument) {
  TypeTable *types = evaluator->types;
  const Annotation *annotation = subject->value->annotation;
  const Type *from = annotation->from;
  const Type *to = annotation->to;
  TRACE(evaluator, "pap-app", "%v", subject->value);
  *subject = (Typed){subject->value->inner, from};
  Annotation result;
  if (argument->thunk) {
    const Type *arrow = type_as_arrow(types, from);
    argument->type = arrow->parameter;
    if (argument->call)
      argument->passage = HEAP_NEW(evaluator, Passage, to->parameter, argument->passage);
    argument->thunk =
        cast_later(evaluator, argument->thunk, (Annotation){to->parameter, arrow->parameter});
    result = (Annotation){arrow->result, to->result};
  } else {
    const Type *variable = type_opener(types, from, to, to->constraint);
    result = (Annotation){type_instantiate(types, type_as_forall(types, from), variable),
                          type_instantiate(types, to, variable)};
  }
  if (result.from != result.to)
    machine_push(evaluator, (Frame){.kind = FRAME_CAST,
                                    .annotation = heap_copy(evaluator, &result, sizeof result)});
}

// PApp-abs and PApp-tabs
static void apply_closure(Evaluator *evaluator, Value *function, Argument argument) {
  Call *call = argument.call ? call_of(evaluator, argument, function->closure) : NULL;
  if (call && call->result) {
    machine_give(evaluator, call->result);
    return;
  }
  if (call) machine_push(evaluator, (Frame){.kind = FRAME_REMEMBER, .result = &call->result});
  const Term *lambda = function->closure.term;
  const Environment *environment = function->closure.environment;
  if (argument.thunk) {
    TRACE(evaluator, "PApp-abs", "%v • %a", function, argument.thunk);
    environment = HEAP_NEW(evaluator, Environment, lambda->variable, argument.thunk, environment);
  } else {
    TRACE(evaluator, "PApp-tabs", "%v • %t", function, argument.type);
  }
  machine_call(evaluator, lambda->body, environment);
}

void apply_value(Evaluator *evaluator, Typed subject, Argument argument) {
  argument.occurrence += subject.value->occurrence;
  while (subject.value->kind == VALUE_MERGE || subject.value->kind == VALUE_ANNOTATED) {
    (subject.value->kind == VALUE_MERGE ? apply_merge : apply_annotated)(evaluator, &subject,
                                                                         &argument);
    argument.occurrence += subject.value->occurrence;
  }
  if (argument.passage)
    argument.occurrence += passage_choices(evaluator, argument.passage, argument.type);
  if (argument.call && argument.occurrence)
    machine_push(evaluator, (Frame){.kind = FRAME_OCCURRENCE, .index = argument.occurrence});
  if (subject.value->kind == VALUE_CLOSURE) {
    apply_closure(evaluator, subject.value, argument);
  } else if (subject.value->kind == VALUE_RECORD) {
    TRACE(evaluator, "PApp-proj", "%v • {%l}", subject.value, subject.value->label);
    machine_force(evaluator, subject.value->content);
  } else {
    TRACE(evaluator, "PApp-top", "%v : %t", subject.value, subject.type);
    machine_give(evaluator, evaluator->top);
  }
}
