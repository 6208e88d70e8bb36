// Casts, implicit folding, and the common type of branches. Whatever goes beyond a plain cast is
// tried only where a cast would be an error, so it changes the meaning of no other program.
#include "frontend/coerce.h"

#include "core/disjoint.h"
#include "core/parts.h"
#include "core/subtype.h"
#include "frontend/expected.h"
#include "frontend/inference.h"
#include "frontend/mismatch.h"
#include "frontend/show_type.h"

static bool can_fold(TypeTable *types, const Type *type, const Type *fix) {
  return fix->kind == TYPE_FIX && !type_is_subtype(types, type, fix) &&
         type_is_subtype(types, type, type_unfold(types, fix));
}

// An interface that repeats the fields of its parent is below it, and needs no second folding.
static Types folds_needed(TypeTable *types, const Type *type, const Type *expected) {
  const Parts *parts = type_parts(types, expected);
  Types folds = {0};
  const Type *later = types->top;
  VECTOR_EACH_REVERSED (const Type *, atom, parts->atoms) {
    if (!can_fold(types, type, *atom) || type_is_subtype(types, later, *atom)) continue;
    VECTOR_PUSH(types->arena, &folds, *atom);
    later = type_of_merge(types, later, *atom);
  }
  return folds;
}

// let value = term in (value less what is folded) , fold value , fold value ...
static Term *fold_into_parts(Site at, Term *term, const Type *expected) {
  TypeTable *types = at.types;
  Types folds = folds_needed(types, term->type, expected);
  if (!folds.count) return term;
  Variable *value = variable_new(at, NULL, term->type);
  const Type *rest = term->type;
  const Type *folded = types->top;
  Terms operands = {0};
  VECTOR_EACH_REVERSED (const Type *, fix, folds) {
    if (!type_is_disjoint(types, folded, *fix)) return term;
    const Type *smaller = type_difference(types, rest, type_unfold(types, *fix)).type;
    if (smaller) rest = smaller;
    folded = type_of_merge(types, folded, *fix);
    VECTOR_PUSH(types->arena, &operands, term_fold(at, term_variable(at, value), *fix));
  }
  if (!type_is_subtype(types, type_and(types, folded, rest), expected) &&
      type_is_subtype(types, type_and(types, folded, term->type), expected))
    rest = term->type;
  if (!type_is_disjoint(types, folded, rest)) return term;
  if (rest != types->top)
    VECTOR_PUSH(types->arena, &operands, term_cast(at, term_variable(at, value), rest));
  return term_let(at, value, term, term_merge_all(at, operands));
}

Term *fold_towards(Elaborator *elaborator, Term *term, const Type *expected) {
  TypeTable *types = elaborator->types;
  if (!term || !expected || term->type == expected ||
      (expected->kind != TYPE_FIX && expected->kind != TYPE_AND && expected->kind != TYPE_OR))
    return term;
  if (!is_known(elaborator, expected) || !type_parts(types, expected)->atoms.count ||
      type_is_subtype(types, term->type, expected))
    return term;
  Site at = site(elaborator, term->span);
  if (expected->kind == TYPE_FIX)
    return can_fold(types, term->type, expected) ? term_fold(at, term, expected) : term;
  if (expected->kind == TYPE_AND) return fold_into_parts(at, term, expected);
  Types members = type_members(types, expected);
  VECTOR_EACH (const Type *, member, members) {
    Term *folded = fold_towards(elaborator, term, *member);
    if (type_is_subtype(types, folded->type, *member)) return folded;
  }
  return term;
}

Term *coerce(Elaborator *elaborator, Term *term, const Type *type, const char *subject) {
  if (!term || !type) return NULL;
  Term *adapted = term;
  if (!type_is_subtype(elaborator->types, term->type, type))
    adapted = fold_towards(elaborator, instantiate_towards(elaborator, term, type), type);
  if (type_is_subtype(elaborator->types, adapted->type, type))
    return term_cast(site(elaborator, term->span), adapted, type);
  explain_mismatch(elaborator, term, type, subject);
  return NULL;
}

Term *check(Elaborator *elaborator, const Expression *expression, const Type *type,
            const char *subject) {
  Term *term = elaborate(elaborator, expression, expecting(type ? type : elaborator->broken));
  return coerce(elaborator, term, type, subject);
}

// Once the scan meets the answer it keeps it, so two passes decide.
const Type *greatest_type(TypeTable *types, Types list) {
  const Type *greatest = NULL;
  VECTOR_EACH (const Type *, type, list)
    if (!greatest || !type_is_subtype(types, *type, greatest)) greatest = *type;
  VECTOR_EACH (const Type *, type, list)
    if (!type_is_subtype(types, *type, greatest)) return NULL;
  return greatest;
}

static Term *first_misfit(TypeTable *types, Terms branches, const Type *type) {
  VECTOR_EACH (Term *, branch, branches)
    if (!type_is_subtype(types, (*branch)->type, type)) return *branch;
  return NULL;
}

// On one side of a merge, the branches have to supply only a part of what is expected.
static const Type *supplied_part(TypeTable *types, Terms branches, const Type *expected) {
  if (!first_misfit(types, branches, expected)) return expected;
  Halves halves = type_split(types, expected);
  if (!halves.left) return NULL;
  return type_and_optional(types, supplied_part(types, branches, halves.left),
                           supplied_part(types, branches, halves.right));
}

static void report_unrelated(Elaborator *elaborator, Terms branches, const char *noun) {
  TypeTable *types = elaborator->types;
  Session *session = elaborator->session;
  const Term *earlier = branches.items[0];
  const Term *later = earlier;
  VECTOR_EACH (Term *, branch, branches) {
    later = *branch;
    if (type_is_subtype(types, later->type, earlier->type)) continue;
    if (!type_is_subtype(types, earlier->type, later->type)) break;
    earlier = later;
  }
  explain_unrelated(elaborator, later, earlier, noun);
  report_help(session, "to allow both, state a type that has room for them, such as a union");
  elaborator->lacks_expected = true;
}

const Type *join_branches(Elaborator *elaborator, Terms branches, const Type *expected,
                          const char *noun) {
  TypeTable *types = elaborator->types;
  Types list = {0};
  VECTOR_EACH (Term *, branch, branches) {
    if (!*branch) return NULL;
    VECTOR_PUSH(elaborator->arena, &list, (*branch)->type);
  }
  const Type *joined = greatest_type(types, list);
  if (joined || expected == elaborator->broken) return joined;
  if (!is_known(elaborator, expected)) {
    report_unrelated(elaborator, branches, noun);
    return NULL;
  }
  VECTOR_EACH (Term *, branch, branches) *branch = fold_towards(elaborator, *branch, expected);
  joined = supplied_part(types, branches, expected);
  if (!joined)
    explain_mismatch(elaborator, first_misfit(types, branches, expected), expected,
                     format_text(elaborator->arena, "this %s", noun));
  return joined;
}
