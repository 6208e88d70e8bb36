// Casts, and the common type of branches. Whatever goes beyond a plain cast is
// tried only where a cast would be an error, so it changes the meaning of no other program.
#include "frontend/coerce.h"

#include "core/subtype.h"
#include "frontend/expected.h"
#include "frontend/fold.h"
#include "frontend/inference.h"
#include "frontend/mismatch.h"
#include "frontend/show_type.h"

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
