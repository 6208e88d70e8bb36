// The order in which a call's arguments are asked about its type arguments. Those that can stand
// alone go first, and what they say gives types to the parameters of the lambdas among the rest.
// So in `map (\s -> s ++ "!") names`, `names` is elaborated before the lambda.
#include "core/parts.h"
#include "core/subtype.h"
#include "frontend/elaborate/call.h"
#include "frontend/elaborate/inference.h"
#include "frontend/explain/failures.h"
#include "frontend/explain/mismatch.h"
#include "frontend/names/expected.h"

// An argument, with the parameter that it is matched against.
typedef struct Witness {
  Operand *operand;
  const Type *parameter;
  bool is_heard;
} Witness;

typedef struct Hearing {
  Call *call;
  Inference inference;
  VECTOR(Witness) witnesses;
  bool has_failed;
  bool is_last_resort; // an unknown may now stand for a polymorphic type
} Hearing;

// A polymorphic argument for a parameter that is not has to wait for its own type arguments.
static bool needs_instance(Elaborator *elaborator, const Term *term, const Type *expected) {
  return type_as_forall(elaborator->types, term->type) &&
         !type_parts(elaborator->types, expected)->foralls.count;
}

static bool hear(Hearing *hearing, Witness *witness, const Type *expected) {
  Elaborator *elaborator = hearing->call->elaborator;
  Operand *operand = witness->operand;
  if (!try_operand(hearing->call, operand, expected)) return false;
  Term *term = operand->term;
  if (term && needs_instance(elaborator, term, expected)) {
    term = instantiate_towards(elaborator, term, expected);
    if (term == operand->term && !(hearing->is_last_resort && expected == elaborator->hole))
      return false;
  }
  if (term) inference_give(&hearing->inference, witness->parameter, term->type);
  hearing->has_failed |= !term;
  witness->is_heard = true;
  return true;
}

// A lambda may fail only because an earlier argument gave its parameter too narrow a type, as the
// `[]` of a fold does. The expected type then gets a say.
static bool hear_with(Hearing *hearing, Witness *witness, Trust trust) {
  const Inference *inference = &hearing->inference;
  const Type *expected = try_operand_or_wider(
      hearing->call, witness->operand, inference_apply(inference, witness->parameter, trust),
      inference_apply(inference, witness->parameter, TRUST_EXPECTED));
  return expected && hear(hearing, witness, expected);
}

// Tells whether some argument was heard.
static bool hear_next(Hearing *hearing, Trust trust) {
  VECTOR_EACH (Witness, witness, hearing->witnesses)
    if (!witness->is_heard && hear_with(hearing, witness, trust)) return true;
  return false;
}

static bool hear_last_resort(Hearing *hearing) {
  hearing->is_last_resort = true;
  bool is_heard = hear_next(hearing, TRUST_ARGUMENTS);
  hearing->is_last_resort = false;
  return is_heard;
}

static void hear_all(Hearing *hearing, const Type *result) {
  Inference *inference = &hearing->inference;
  VECTOR_EACH (Witness, witness, hearing->witnesses) {
    const Type *blank = witness->parameter;
    VECTOR_EACH (Unknown, unknown, inference->unknowns)
      blank = type_substitute(inference->elaborator->types, blank, unknown->variable,
                              inference->elaborator->hole);
    hear(hearing, witness, blank);
  }
  inference_wish(inference, result, hearing->call->expected);
  while (!hearing->has_failed && (hear_next(hearing, TRUST_ARGUMENTS) ||
                                  hear_next(hearing, TRUST_BOTH) || hear_last_resort(hearing)))
    continue;
}

// An argument of the wrong shape says nothing about the unknowns, and is the error to report.
static bool blame_argument(Hearing *hearing) {
  Call *call = hearing->call;
  Elaborator *elaborator = call->elaborator;
  VECTOR_EACH (Witness, witness, hearing->witnesses) {
    const Term *term = witness->operand->term;
    const Type *parameter = inference_apply(&hearing->inference, witness->parameter, TRUST_BOTH);
    if (!term || may_fit(elaborator, term->type, parameter)) continue;
    explain_mismatch(elaborator, term, witness->parameter,
                     (Role){ROLE_ARGUMENT, .callee = call->head});
    return true;
  }
  return false;
}

static void report_undetermined(Hearing *hearing, const Unknown *unknown) {
  Call *call = hearing->call;

  if (call->expected == call->elaborator->broken || blame_waiting_operand(call)) return;
  Types all = {0};
  VECTOR_EACH (Unknown, each, hearing->inference.unknowns)
    VECTOR_PUSH(call->elaborator->arena, &all, each->variable);
  explain_undetermined(call->elaborator, call->head, unknown->variable, all);
}

Term *infer_type_arguments(Call *call, Term *function, uint32_t first) {
  Elaborator *elaborator = call->elaborator;
  Hearing hearing = {.call = call};
  const Type *type = inference_start(&hearing.inference, elaborator, function->type);
  uint32_t index = first;
  for (const Type *arrow = NULL; index < call->count && call->operands[index].syntax.value &&
                                 (arrow = type_as_arrow(elaborator->types, type));
       type = arrow->result)
    VECTOR_PUSH(elaborator->arena, &hearing.witnesses,
                (Witness){&call->operands[index++], arrow->parameter, false});
  hear_all(&hearing, index == call->count ? type : elaborator->types->top);
  if (hearing.has_failed) return NULL;

  VECTOR_EACH (Unknown, unknown, hearing.inference.unknowns) {
    const Type *solution = inference_solve(&hearing.inference, unknown, TRUST_BOTH);
    if ((!solution || unknown->is_vacuous) && blame_argument(&hearing)) return NULL;
    if (!solution) report_undetermined(&hearing, unknown);
    if (solution) function = apply_to_type(call, function->span, function, solution, call->span);
    if (!solution || !function) return NULL;
  }
  return function;
}
