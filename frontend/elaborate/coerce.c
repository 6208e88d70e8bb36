// Casts, instances, and the common type of branches. Whatever goes beyond a plain cast is
// tried only where a cast would be an error, so it changes the meaning of no other program.
#include "frontend/elaborate/coerce.h"

#include "core/disjoint.h"
#include "core/subtype.h"
#include "frontend/elaborate/fold.h"
#include "frontend/elaborate/forms.h"
#include "frontend/elaborate/inference.h"
#include "frontend/explain/mismatch.h"
#include "frontend/names/expected.h"

static Term *instantiate_inside(Elaborator *elaborator, Term *term, const Type *expected);

static Term *adapt(Elaborator *elaborator, Term *term, const Type *expected) {
  return fold_towards(elaborator, instantiate_inside(elaborator, term, expected), expected);
}

static Term *instantiate_operands(Elaborator *elaborator, Term *term, const Type *expected) {
  TypeTable *types = elaborator->types;
  Terms operands = {0};
  Types operand_types = {0};
  VECTOR_EACH (Term *, operand, term->operands) {
    Term *adapted = term->kind == TERM_MERGE ? instantiate_inside(elaborator, *operand, expected)
                                             : adapt(elaborator, *operand, expected);
    VECTOR_PUSH(elaborator->arena, &operands, adapted);
    VECTOR_PUSH(elaborator->arena, &operand_types, adapted->type);
  }
  Site at = site(elaborator, term->span);
  if (term->kind == TERM_MERGE)
    return types_find_overlap(types, operand_types).found ? term : term_merge_all(at, operands);
  const Type *element = greatest_type(types, operand_types);
  return element ? term_array(at, operands, element) : term;
}

// The term with its polymorphic parts instantiated, as far as its own text shows them. This cannot
// happen on the way down, where what is expected is only a hint.
static Term *instantiate_inside(Elaborator *elaborator, Term *term, const Type *expected) {
  if (!expected || type_is_subtype(elaborator->types, term->type, expected)) return term;
  Site at = site(elaborator, term->span);
  if (term->kind == TERM_LET) {
    term = term_let(at, term->variable, term->operands.items[0],
                    instantiate_inside(elaborator, term->operands.items[1], expected));
  } else if (term->kind == TERM_RECORD) {
    const Type *field = expected_field(elaborator, expected, term->label);
    term = term_record(at, term->label, adapt(elaborator, term->body, field), term->is_deferred);
  } else if (term->kind == TERM_LAMBDA) {
    Term *body = adapt(elaborator, term->body, expected_arrow(elaborator, expected).result);
    term = term->type->is_trait ? term_trait(at, term->variable, body)
                                : term_lambda(at, term->variable, body);
  } else if (term->kind == TERM_MERGE || term->kind == TERM_ARRAY) {
    term = instantiate_operands(elaborator, term,
                                term->kind == TERM_MERGE ? expected
                                                         : expected_element(elaborator, expected));
  }
  return instantiate_towards(elaborator, term, expected);
}

Term *try_coerce(Elaborator *elaborator, Term *term, const Type *type) {
  TypeTable *types = elaborator->types;
  Term *adapted =
      type_is_subtype(types, term->type, type) ? term : fold_towards(elaborator, term, type);
  if (!type_is_subtype(types, adapted->type, type)) adapted = adapt(elaborator, term, type);
  return type_is_subtype(types, adapted->type, type)
             ? term_cast(site(elaborator, term->span), adapted, type)
             : NULL;
}

Term *coerce(Elaborator *elaborator, Term *term, const Type *type, Role role) {
  if (!term || !type) return NULL;
  Term *coerced = try_coerce(elaborator, term, type);
  if (!coerced) explain_mismatch(elaborator, term, type, role);
  return coerced;
}

Term *check(Elaborator *elaborator, const Expression *expression, const Type *type, Role role) {
  Term *term = elaborate_whole(elaborator, expression, type ? type : elaborator->broken);
  return coerce(elaborator, term, type, role);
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

static const Type *greatest_of(TypeTable *types, Terms terms) {
  Types list = {0};
  VECTOR_EACH (Term *, term, terms) VECTOR_PUSH(types->arena, &list, (*term)->type);
  return greatest_type(types, list);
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

// The type of the branches that are not polymorphic, if the others have it as an instance.
static const Type *join_instances(Elaborator *elaborator, Terms branches) {
  Types plain = {0};
  VECTOR_EACH (Term *, branch, branches)
    if ((*branch)->type->kind != TYPE_FORALL)
      VECTOR_PUSH(elaborator->arena, &plain, (*branch)->type);
  const Type *joined = greatest_type(elaborator->types, plain);
  if (!joined) return NULL;
  VECTOR_EACH (Term *, branch, branches) *branch = instantiate_towards(elaborator, *branch, joined);
  return greatest_of(elaborator->types, branches);
}

const Type *join_branches(Elaborator *elaborator, Terms branches, const Type *expected, Role role) {
  TypeTable *types = elaborator->types;
  VECTOR_EACH (Term *, branch, branches)
    if (!*branch) return NULL;
  const Type *joined = greatest_of(types, branches);
  if (joined || expected == elaborator->broken) return joined;
  if (!is_known(elaborator, expected)) {
    joined = join_instances(elaborator, branches);
    if (!joined) explain_no_common_type(elaborator, branches, role);
    elaborator->lacks_expected |= !joined;
    return joined;
  }
  VECTOR_EACH (Term *, branch, branches) *branch = adapt(elaborator, *branch, expected);
  joined = supplied_part(types, branches, expected);
  if (!joined)
    explain_mismatch(elaborator, first_misfit(types, branches, expected), expected, role);
  return joined;
}
