// The order in which a call's arguments are asked about its type arguments. Those that can stand
// alone go first, and what they say gives types to the parameters of the lambdas among the rest.
// So in `map (\s -> s ++ "!") names`, `names` is elaborated before the lambda.
#include "core/parts.h"
#include "core/subtype.h"
#include "frontend/elaborate/call.h"
#include "frontend/elaborate/coerce.h"
#include "frontend/elaborate/forms.h"
#include "frontend/elaborate/inference.h"
#include "frontend/elaborate/resolve.h"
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
  bool is_lambda = operand->syntax.value->kind == EXPRESSION_FUNCTION;
  if (term)
    (is_lambda ? inference_give_lambda : inference_give)(&hearing->inference, witness->parameter,
                                                         term->type);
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

// The start of a fold is only a member of its recursive type, which the lambda needs whole. Where
// nothing falls short of the stated type, a later argument may still choose a type below it.
static bool calls_for_folding(const Inference *inference, const Type *parameter,
                              const Type *stated) {
  if (stated->kind != TYPE_FIX) return false;
  VECTOR_EACH (const Unknown, unknown, inference->unknowns)
    VECTOR_EACH (const Type *, lower, unknown->given.lower)
      if (unknown->variable == parameter && (*lower)->kind != TYPE_FORALL &&
          !type_is_subtype(inference->elaborator->types, *lower, stated))
        return true;
  return false;
}

// A lambda that cannot be elaborated yet may still state the types of some parameters. Their errors
// are left for when it is. Tells whether it states any that counts.
static bool hear_annotations(Hearing *hearing, const Witness *witness, bool only_to_fold) {
  Elaborator *elaborator = hearing->call->elaborator;
  TypeTable *types = elaborator->types;
  const Expression *value = witness->operand->syntax.value;
  if (witness->is_heard || value->kind != EXPRESSION_FUNCTION) return false;
  ReportMark mark = report_mark(elaborator->session);
  bool is_stated = false;
  const Type *arrow = type_as_arrow(types, witness->parameter);
  VECTOR_EACH (Parameter *, parameter, value->function->parameters) {
    if (!arrow || (*parameter)->kind != PARAMETER_TERM) break;
    const Type *stated = (*parameter)->type ? resolve_type(elaborator, (*parameter)->type) : NULL;
    hearing->has_failed |= (*parameter)->type && !stated;
    if (stated &&
        (!only_to_fold || calls_for_folding(&hearing->inference, arrow->parameter, stated))) {
      inference_give(&hearing->inference, type_arrow(types, arrow->parameter, types->top),
                     type_arrow(types, stated, types->top));
      is_stated = true;
    }
    arrow = type_as_arrow(types, arrow->result);
  }
  if (!elaborator->is_stopped) report_rewind(elaborator->session, mark);
  return is_stated;
}

// Tells whether some argument was heard.
static bool hear_next(Hearing *hearing, Trust trust) {
  VECTOR_EACH (Witness, witness, hearing->witnesses) hear_annotations(hearing, witness, true);
  VECTOR_EACH (Witness, witness, hearing->witnesses)
    if (!witness->is_heard && hear_with(hearing, witness, trust)) return true;
  return false;
}

// As in `emptyHeap (\(a : Job) b -> ...)`, where one parameter speaks for both.
static bool hear_after_annotations(Hearing *hearing) {
  bool is_stated = false;
  VECTOR_EACH (Witness, witness, hearing->witnesses)
    is_stated |= hear_annotations(hearing, witness, false);
  return is_stated && hear_next(hearing, TRUST_BOTH);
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
  while (!hearing->has_failed &&
         (hear_next(hearing, TRUST_ARGUMENTS) || hear_next(hearing, TRUST_BOTH) ||
          hear_last_resort(hearing) || hear_after_annotations(hearing)))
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

static bool suits_call(const Call *call, const Type *result) {
  Site at = site(call->elaborator, call->span);
  return try_coerce(call->elaborator, term_variable(at, variable_new(at, NULL, result)),
                    call->expected);
}

// A result is folded only as a whole. So where `[Tree]` is expected of `map`, or a recursive type
// with that member, it is the results of the lambda that must be. One side of a merge need not
// suit what is expected at all.
static Trust final_trust(Hearing *hearing, const Type *result) {
  const Call *call = hearing->call;
  Elaborator *elaborator = call->elaborator;
  if (elaborator->expects_only_part || !is_known(elaborator, call->expected)) return TRUST_BOTH;
  const Type *plain = inference_apply(&hearing->inference, result, TRUST_BOTH);
  if (suits_call(call, plain)) return TRUST_BOTH;
  Inference trial = hearing->inference;
  trial.unknowns.items =
      arena_copy(elaborator->arena, trial.unknowns.items, trial.unknowns.count * sizeof(Unknown));
  inference_wish(&trial, result, sole_fitting_member(elaborator, plain, call->expected));
  if (!suits_call(call, inference_apply(&trial, result, TRUST_FOLDING))) return TRUST_BOTH;
  hearing->inference = trial;
  return TRUST_FOLDING;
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
  const Type *result = index == call->count ? type : elaborator->types->top;
  hear_all(&hearing, result);
  if (hearing.has_failed) return NULL;

  Trust trust = final_trust(&hearing, result);
  VECTOR_EACH (Unknown, unknown, hearing.inference.unknowns) {
    const Type *solution = inference_solve(&hearing.inference, unknown, trust);
    if ((!solution || unknown->is_vacuous) && blame_argument(&hearing)) return NULL;
    if (!solution) report_undetermined(&hearing, unknown);
    if (solution) function = apply_to_type(call, function->span, function, solution, call->span);
    if (!solution || !function) return NULL;
  }
  return function;
}
