// Matching a type that has unknowns (the pattern) against one that has none, and solving the
// bounds.
#include "frontend/elaborate/inference.h"

#include "core/disjoint.h"
#include "core/parts.h"
#include "core/subtype.h"
#include "frontend/elaborate/call.h"
#include "frontend/elaborate/coerce.h"
#include "frontend/names/expected.h"

typedef struct Match {
  Inference *inference;
  TypeTable *types;
  bool is_below; // the actual type is to be below the pattern, not above it
  bool is_wish;
} Match;

static void match(Match how, const Type *pattern, const Type *actual);

const Type *inference_start(Inference *inference, Elaborator *elaborator, const Type *type) {
  TypeTable *types = elaborator->types;
  *inference = (Inference){.elaborator = elaborator};
  for (const Type *forall = NULL; (forall = type_as_forall(types, type));) {
    Unknown unknown = {.variable = type_variable(types, forall->name, forall->constraint)};
    VECTOR_PUSH(elaborator->arena, &inference->unknowns, unknown);
    type = type_instantiate(types, forall, unknown.variable);
  }
  return type;
}

static Unknown *as_unknown(const Inference *inference, const Type *type) {
  VECTOR_EACH (Unknown, unknown, inference->unknowns)
    if (unknown->variable == type) return unknown;
  return NULL;
}

static bool mentions(TypeTable *types, const Type *type, const Type *variable) {
  return type_substitute(types, type, variable, types->top) != type;
}

static bool has_unknowns(Match how, const Type *type) {
  VECTOR_EACH (Unknown, unknown, how.inference->unknowns)
    if (mentions(how.types, type, unknown->variable)) return true;
  return false;
}

static void add_bound(Match how, Unknown *unknown, const Type *bound) {
  if (!is_known(how.inference->elaborator, bound)) return;
  if (!how.is_below && bound == unknown->offered) return;
  Bounds *bounds = how.is_wish ? &unknown->wished : &unknown->given;
  VECTOR_PUSH(how.types->arena, how.is_below ? &bounds->lower : &bounds->upper, bound);
}

static void leave_vacuous(Match how, const Type *pattern) {
  VECTOR_EACH (Unknown, unknown, how.inference->unknowns)
    unknown->is_vacuous |= !how.is_wish && mentions(how.types, pattern, unknown->variable);
}

static Match flipped(Match how) {
  how.is_below = !how.is_below;
  return how;
}

// In `A & { x : Int }`, the unknown takes what the rest leaves of the actual type.
static void match_intersection(Match how, const Type *pattern, const Type *actual) {
  Types conjuncts = {0};
  VECTOR_PUSH(how.types->arena, &conjuncts, pattern);
  Unknown *bare = NULL;
  uint32_t bare_count = 0;
  const Type *others = how.types->top;
  while (conjuncts.count) {
    const Type *part = conjuncts.items[--conjuncts.count];
    if (part->kind == TYPE_AND) {
      VECTOR_PUSH(how.types->arena, &conjuncts, part->right);
      VECTOR_PUSH(how.types->arena, &conjuncts, part->left);
    } else if (as_unknown(how.inference, part)) {
      bare = as_unknown(how.inference, part);
      bare_count++;
    } else {
      match(how, part, actual);
      others = type_of_merge(how.types, others, part);
    }
  }
  if (bare_count != 1 || !is_known(how.inference->elaborator, actual)) return;
  others = inference_apply(how.inference, others, TRUST_ARGUMENTS);
  const Type *rest = type_difference(how.types, actual, others).type;
  add_bound(how, bare, rest ? rest : actual);
}

static void note_absorbed(Match how, Types open, const Type *closed, const Type *member) {
  Unknown *unknown = open.count == 1 ? as_unknown(how.inference, open.items[0]) : NULL;
  if (!unknown || how.is_wish || !how.is_below) return;
  Types fixed = type_members(how.types, closed);
  VECTOR_EACH (const Type *, each, fixed)
    if (type_is_equivalent(how.types, *each, member)) return;
  unknown->absorbed = unknown->absorbed ? type_or(how.types, unknown->absorbed, member) : member;
}

// In `A | ()`, the member with unknowns takes the members that the others do not.
static void match_union(Match how, const Type *pattern, const Type *actual) {
  Types open = {0};
  const Type *closed = how.types->bot;
  Types members = type_members(how.types, pattern);
  VECTOR_EACH (const Type *, member, members) {
    if (has_unknowns(how, *member))
      VECTOR_PUSH(how.types->arena, &open, *member);
    else
      closed = type_or(how.types, closed, *member);
  }
  Types left_over = {0};
  const Type *rest = NULL;
  members = type_members(how.types, actual);
  VECTOR_EACH (const Type *, member, members) {
    if (type_is_subtype(how.types, *member, closed)) {
      note_absorbed(how, open, closed, *member);
      continue;
    }
    VECTOR_PUSH(how.types->arena, &left_over, *member);
    rest = rest ? type_or(how.types, rest, *member) : *member;
  }
  leave_vacuous(how, pattern);
  for (uint32_t i = 0; rest && i < open.count; i++) {
    if (open.count == left_over.count)
      match(how, open.items[i], left_over.items[i]);
    else if (open.count == 1 || !as_unknown(how.inference, open.items[i]))
      match(how, open.items[i], rest);
  }
}

// A bound variable becomes a hole, so that no bound mentions it. A group is unfolded instead, since
// an unknown may stand in another member.
static void match_bodies(Match how, const Type *pattern, const Type *actual) {
  if (pattern->is_group || actual->is_group) {
    match(how, type_unfold(how.types, pattern), type_unfold(how.types, actual));
    return;
  }
  const Type *hole = how.inference->elaborator->hole;
  match(how, type_instantiate(how.types, pattern, hole), type_instantiate(how.types, actual, hole));
}

static void match_atom(Match how, const Type *pattern, const Type *actual) {
  bool is_found = false;
  const Parts *parts = type_parts(how.types, actual);
  VECTOR_EACH (const Type *, atom, parts->atoms) {
    if ((*atom)->kind != pattern->kind) continue;
    is_found = true;
    if (pattern->kind == TYPE_FIX) {
      match_bodies(how, pattern, *atom);
      continue;
    }
    match(how, pattern->element, (*atom)->element);
    if (pattern->kind == TYPE_REF) match(flipped(how), pattern->element, (*atom)->element);
  }
  // The value may be about to be folded.
  if (!is_found && pattern->kind == TYPE_FIX) match(how, type_unfold(how.types, pattern), actual);
}

static void match_constructor(Match how, const Type *pattern, const Type *actual) {
  const Parts *parts = type_parts(how.types, actual);
  if (pattern->kind == TYPE_RECORD) {
    const Type *field = type_field(how.types, actual, pattern->name);
    if (field)
      match(how, pattern->field, field);
    else if (how.is_below)
      leave_vacuous(how, pattern);
  } else if (pattern->kind == TYPE_ARROW) {
    const Type *all = NULL;
    VECTOR_EACH (const Type *, arrow, parts->arrows)
      all = type_and_optional(how.types, all, *arrow);
    if (!all) return;
    all = type_as_arrow(how.types, all);
    match(flipped(how), pattern->parameter, all->parameter);
    match(how, pattern->result, all->result);
  } else if (pattern->kind == TYPE_FORALL) {
    VECTOR_EACH (const Type *, forall, parts->foralls) match_bodies(how, pattern, *forall);
  } else {
    match_atom(how, pattern, actual);
  }
}

static void match(Match how, const Type *pattern, const Type *actual) {
  uint32_t key[] = {pattern->id, actual->id, how.is_below, how.is_wish};
  void **seen = map_place(how.types->arena, &how.inference->matched, key, sizeof key);
  if (*seen || !has_unknowns(how, pattern)) return;
  *seen = seen;
  Unknown *unknown = as_unknown(how.inference, pattern);
  if (unknown) {
    add_bound(how, unknown, actual);
  } else if (how.is_below && actual == how.types->bot) {
    leave_vacuous(how, pattern);
  } else if (pattern->kind == TYPE_OR) {
    match_union(how, pattern, actual);
  } else if (actual->kind == TYPE_OR) {
    match(how, pattern, actual->left);
    match(how, pattern, actual->right);
  } else if (pattern->kind == TYPE_AND) {
    match_intersection(how, pattern, actual);
  } else {
    match_constructor(how, pattern, actual);
  }
}

void inference_give(Inference *inference, const Type *parameter, const Type *argument) {
  match((Match){inference, inference->elaborator->types, true, false}, parameter, argument);
}

void inference_give_lambda(Inference *inference, const Type *parameter, const Type *lambda) {
  TypeTable *types = inference->elaborator->types;
  VECTOR_EACH (Unknown, unknown, inference->unknowns)
    unknown->offered = greatest_type(types, unknown->given.lower);
  inference_give(inference, parameter, lambda);
  VECTOR_EACH (Unknown, unknown, inference->unknowns) unknown->offered = NULL;
}

void inference_wish(Inference *inference, const Type *result, const Type *expected) {
  if (expected)
    match((Match){inference, inference->elaborator->types, false, true}, result, expected);
}

// The greatest type below all of them, or NULL if there are none.
static const Type *meet_of(TypeTable *types, Types list) {
  const Type *meet = NULL;
  VECTOR_EACH (const Type *, type, list) {
    if (meet && type_is_subtype(types, meet, *type)) continue;
    meet = !meet || type_is_subtype(types, *type, meet) ? *type : type_and(types, meet, *type);
  }
  return meet;
}

static bool is_within(TypeTable *types, const Type *type, Bounds bounds) {
  if (!type) return false;
  VECTOR_EACH (const Type *, lower, bounds.lower)
    if (!type_is_subtype(types, *lower, type)) return false;
  VECTOR_EACH (const Type *, upper, bounds.upper)
    if (!type_is_subtype(types, type, *upper)) return false;
  return true;
}

// The greatest of the lower bounds. Where a polymorphic value stands beside plain ones, such as an
// empty map that a fold starts from, it is left to be instantiated at their type.
static const Type *least_above(TypeTable *types, Types lower) {
  const Type *least = greatest_type(types, lower);
  if (least) return least;
  Types plain = {0};
  VECTOR_EACH (const Type *, bound, lower)
    if ((*bound)->kind != TYPE_FORALL) VECTOR_PUSH(types->arena, &plain, *bound);
  return greatest_type(types, plain);
}

static bool may_take_all(Elaborator *elaborator, const Type *type, Types lower) {
  VECTOR_EACH (const Type *, bound, lower)
    if (!may_fit(elaborator, *bound, type)) return false;
  return true;
}

// Whether the type is below the upper bounds, and what is below it can perhaps be folded into it.
static bool takes_by_folding(Elaborator *elaborator, const Type *type, Bounds given) {
  return is_within(elaborator->types, type, (Bounds){.upper = given.upper}) &&
         may_take_all(elaborator, type, given.lower);
}

// No type is within the bounds. If a table or a cell fixes one, or the other values can be folded
// into one, into a function's parameter or into the expected type, that is meant. Otherwise the
// first argument decides, and the call reports the others.
static const Type *deciding_bound(Elaborator *elaborator, Bounds given, const Type *wished) {
  const Type *fixed = NULL;
  VECTOR_EACH (const Type *, lower, given.lower)
    VECTOR_EACH (const Type *, upper, given.upper)
      if (!fixed && *lower == *upper) fixed = *lower;
  if (fixed && may_take_all(elaborator, fixed, given.lower)) return fixed;
  VECTOR_EACH (const Type *, lower, given.lower)
    if (!fixed && may_take_all(elaborator, *lower, given.lower)) return *lower;
  const Type *greatest = meet_of(elaborator->types, given.upper);
  if (takes_by_folding(elaborator, greatest, given)) return greatest;
  if (wished && may_take_all(elaborator, wished, given.lower)) return wished;
  return fixed ? fixed : given.lower.items[0];
}

const Type *inference_solve(const Inference *inference, const Unknown *unknown, Trust trust) {
  TypeTable *types = inference->elaborator->types;
  Bounds given = unknown->given;
  Bounds wished = trust == TRUST_ARGUMENTS ? (Bounds){0} : unknown->wished;
  const Type *least = least_above(types, given.lower);
  const Type *wished_least = greatest_type(types, wished.lower);
  const Type *wished_greatest = meet_of(types, wished.upper);
  if (is_within(types, wished_least, given)) return wished_least;
  if (trust == TRUST_EXPECTED && is_within(types, wished_greatest, (Bounds){.lower = given.lower}))
    return wished_greatest;
  if (trust == TRUST_FOLDING && takes_by_folding(inference->elaborator, wished_greatest, given))
    return wished_greatest;
  // An argument of type Bot decides nothing.
  if (least == types->bot && is_within(types, unknown->absorbed, given)) return unknown->absorbed;
  const Type *greatest = meet_of(types, given.upper);
  if (least && greatest && !type_is_subtype(types, least, greatest) &&
      takes_by_folding(inference->elaborator, greatest, given))
    return greatest;
  if (least) return least;
  if (is_within(types, wished_greatest, given)) return wished_greatest;
  if (is_within(types, greatest, given)) return greatest;
  if (given.lower.count) return deciding_bound(inference->elaborator, given, wished_greatest);
  return unknown->is_vacuous && trust != TRUST_ARGUMENTS ? types->bot : NULL;
}

const Type *inference_apply(const Inference *inference, const Type *type, Trust trust) {
  Elaborator *elaborator = inference->elaborator;
  VECTOR_EACH (Unknown, unknown, inference->unknowns) {
    const Type *solution = inference_solve(inference, unknown, trust);
    type = type_substitute(elaborator->types, type, unknown->variable,
                           solution ? solution : elaborator->hole);
  }
  return type;
}

Term *instantiate_towards(Elaborator *elaborator, Term *term, const Type *expected) {
  TypeTable *types = elaborator->types;
  if (!type_as_forall(types, term->type) || type_parts(types, expected)->foralls.count) return term;
  Inference inference;
  inference_wish(&inference, inference_start(&inference, elaborator, term->type), expected);
  Term *instance = term;
  VECTOR_EACH (Unknown, unknown, inference.unknowns) {
    const Type *solution = inference_solve(&inference, unknown, TRUST_BOTH);
    if (!solution ||
        !type_is_disjoint(types, solution, type_as_forall(types, instance->type)->constraint))
      return term;
    instance = term_type_apply(site(elaborator, term->span), instance, solution);
  }
  return instance;
}
