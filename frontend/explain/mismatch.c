// A mismatch is told by its first discrepancy, or by all the fields that are missing, and is placed
// on the smallest piece of the program that causes it.
#include "frontend/explain/mismatch.h"

#include <string.h>

#include "core/parts.h"
#include "core/subtype.h"
#include "frontend/explain/discrepancy.h"
#include "frontend/explain/origin.h"
#include "frontend/explain/show_type.h"
#include "frontend/names/expected.h"
#include "frontend/names/labels.h"

enum { SHORT_TYPE = 60 };

const char *hint_for_value(Elaborator *elaborator, const Type *type) {
  if (as_trait(elaborator->types, type))
    return "this is a trait: `new` makes an object of it, as in `(new t).field`";
  if (type_as_arrow(elaborator->types, type)) return "this is a function: is an argument missing?";
  if (type_as_forall(elaborator->types, type))
    return "this is polymorphic: is a type argument, given with `@`, missing?";
  if (type->kind == TYPE_REF) return "this is a reference: `!` reads it, as in `!r` or `!(x.cell)`";
  if (type->kind == TYPE_FIX && type_own_body(type)->kind == TYPE_ARRAY)
    return "this array is inside a recursive type: `unfold @T value` takes it out";
  if (type->kind == TYPE_OR || (type->kind == TYPE_FIX && type_own_body(type)->kind == TYPE_OR))
    return "this is a union: `switch` tells its members apart";
  return NULL;
}

const Variable *suspect_variable(Elaborator *elaborator, const Term *term) {
  return term->kind == TERM_VARIABLE && as_trait(elaborator->types, term->type) ? term->variable
                                                                                : NULL;
}

static const char *wider_cell(Elaborator *elaborator, const Type *first, const Type *wanted) {
  const char *value = first->kind == TYPE_UNIT ? "()" : "value";
  if (first->kind == TYPE_ARRAY && first->element->kind == TYPE_BOT) value = "[]";
  return format_text(
      elaborator->arena,
      "a cell has exactly the type of its first value, so make it with `ref (%s : %s)`", value,
      show_type(elaborator, wanted));
}

static bool misses_folded_elements(Elaborator *elaborator, const Type *actual,
                                   const Type *expected) {
  const Type *element = actual->kind == TYPE_ARRAY ? expected_element(elaborator, expected) : NULL;
  return element && element->kind == TYPE_FIX &&
         type_is_subtype(elaborator->types, actual->element,
                         type_unfold(elaborator->types, element));
}

// Whether a value would fit if its fields and elements could still be folded.
static bool fits_if_folded(TypeTable *types, const Type *actual, const Type *expected) {
  if (type_is_subtype(types, actual, expected)) return true;
  if (actual->kind == TYPE_FIX) return false;
  if (expected->kind == TYPE_FIX)
    return is_guarded(expected) && fits_if_folded(types, actual, type_unfold(types, expected));
  if (expected->kind == TYPE_OR)
    return fits_if_folded(types, actual, expected->left) ||
           fits_if_folded(types, actual, expected->right);
  if (expected->kind == TYPE_AND)
    return fits_if_folded(types, actual, expected->left) &&
           fits_if_folded(types, actual, expected->right);
  if (expected->kind == TYPE_ARRAY)
    return actual->kind == TYPE_ARRAY && fits_if_folded(types, actual->element, expected->element);
  const Type *field =
      expected->kind == TYPE_RECORD ? type_field(types, actual, expected->name) : NULL;
  return field && fits_if_folded(types, field, expected->field);
}

static const char *hint_for_discrepancy(Elaborator *elaborator, const Discrepancy *found) {
  TypeTable *types = elaborator->types;
  const Type *actual = found->actual;
  const Type *expected = found->expected;
  if (actual == types->integer && expected == types->real)
    return "an `Int` is never a `Double`: write a `Double` with a point, as in `2.0`";
  if (expected == types->string && actual->kind <= TYPE_BOOL)
    return "`toString` turns a number or a `Bool` into a `String`";
  if (actual->kind == TYPE_REF && expected->kind == TYPE_REF &&
      type_is_subtype(types, actual->element, expected->element))
    return wider_cell(elaborator, actual->element, expected->element);
  if (actual->kind == TYPE_REF && expected->kind == TYPE_REF)
    return "a cell has exactly the type of its first value; to choose it, write `ref (value : T)`";
  if (actual->kind == TYPE_FIX && type_is_subtype(types, type_unfold(types, actual), expected))
    return "a recursive type is not its own unfolding: write `unfold @T value`";
  if (misses_folded_elements(elaborator, actual, expected))
    return format_text(elaborator->arena,
                       "only the elements of a literal are folded by themselves: write "
                       "`map (\\x -> x : %s) xs`",
                       show_type(elaborator, expected_element(elaborator, expected)));
  if (expected->kind == TYPE_FIX && !found->is_flipped && fits_if_folded(types, actual, expected))
    return "the parts of a finished value are not folded: state the recursive type where they are "
           "made";
  if (as_trait(types, expected) && type_parts(types, actual)->fields.count)
    return "this is an object already; `trait => value` makes a trait of it";
  if (found->is_flipped || type_as_arrow(types, expected)) return NULL;
  return actual->kind == expected->kind && actual->kind != TYPE_AND
             ? NULL
             : hint_for_value(elaborator, actual);
}

// The missing fields

typedef struct Missing {
  const Discrepancy *first;
  const Path *holder; // the way to what lacks them
  Texts names;
  bool are_cases;
} Missing;

// Those that are missing from the same place as the first is.
static Missing gather_missing(Elaborator *elaborator, Discrepancies all, const Discrepancy *first) {
  Arena *arena = elaborator->arena;
  Missing missing = {.first = first};
  path_labels(arena, first->path, &missing.holder);
  Map seen = {0};
  VECTOR_EACH (const Discrepancy, each, all) {
    const Path *holder = NULL;
    const char *name = each->actual ? NULL : path_labels(arena, each->path, &holder);
    if (!name || holder != missing.holder || map_get(&seen, name, strlen(name))) continue;
    *map_place(arena, &seen, name, strlen(name)) = &seen;
    missing.are_cases |= *name == '(';
    const char *type = show_type(elaborator, each->expected);
    VECTOR_PUSH(arena, &missing.names,
                *name == '(' || strlen(type) > SHORT_TYPE
                    ? format_text(arena, "`%s`", name)
                    : format_text(arena, "`%s : %s`", name, type));
  }
  return missing;
}

// "the field `a : Int`", or "the cases `(Neg _).eval` and `(Lit _).eval`"
static const char *name_missing(Elaborator *elaborator, Missing missing) {
  return format_text(elaborator->arena, "the %s%s %s", missing.are_cases ? "case" : "field",
                     missing.names.count == 1 ? "" : "s",
                     list_in_words(elaborator->session, missing.names, "and"));
}

static void suggest_spelling(Elaborator *elaborator, Discrepancies all) {
  VECTOR_EACH (const Discrepancy, each, all) {
    if (!each->look_alike) continue;
    report_help(elaborator->session, "is `%s` a misspelling of `%s`?", each->look_alike->text,
                each->misspelt->text);
    return;
  }
}

// One discrepancy

static void tell_apart(Elaborator *elaborator, const Discrepancy *found) {
  if (strcmp(show_type(elaborator, found->actual), show_type(elaborator, found->expected)) == 0)
    report_note(elaborator->session, "these are two different types that have one name");
  const char *hint = hint_for_discrepancy(elaborator, found);
  if (hint) report_help(elaborator->session, "%s", hint);
}

static void report_discrepancy(Elaborator *elaborator, const Term *term, Discrepancies all,
                               const Discrepancy *found, const char *subject) {
  Session *session = elaborator->session;
  Span span = narrow_span(elaborator, term, found->path, found->actual);
  if (!found->actual) {
    Missing missing = gather_missing(elaborator, all, found);
    report_error(session, span,
                 found->is_flipped ? "%s needs %s, which it will not be given" : "%s lacks %s",
                 path_describe(elaborator->arena, missing.holder, subject),
                 name_missing(elaborator, missing));
    suggest_spelling(elaborator, all);
    return;
  }
  const char *part = path_describe(elaborator->arena, found->path, subject);
  const char *actual = quote_type(elaborator, found->actual);
  const char *expected = quote_type(elaborator, found->expected);
  if (found->is_flipped)
    report_error(session, span, "%s has type %s, but it will be given %s", part, expected, actual);
  else
    report_error(session, span, "%s has type %s, but %s is expected", part, actual, expected);
  tell_apart(elaborator, found);
}

// A part of a literal, and the type that is expected of it.
typedef struct Misfit {
  const Term *term;
  const Type *expected;
} Misfit;

static bool fits(TypeTable *types, const Type *type, const Type *expected) {
  return type_is_subtype(types, type, expected) ||
         (expected->kind == TYPE_FIX && type_is_subtype(types, type, type_unfold(types, expected)));
}

static Misfit misfit_within(Elaborator *elaborator, const Term *term, const Type *expected);

static Misfit misfit_at(Elaborator *elaborator, const Term *term, const Type *expected) {
  if (!expected || fits(elaborator->types, term->type, expected)) return (Misfit){0};
  Misfit inner = misfit_within(elaborator, term, expected);
  return inner.term ? inner : (Misfit){term, expected};
}

// The innermost part of a literal that is at fault. The literal's own type may not show it, since
// the elements of an array are cast to what they have in common.
static Misfit misfit_within(Elaborator *elaborator, const Term *term, const Type *expected) {
  if (term->kind == TERM_RECORD)
    return misfit_at(elaborator, term->body, expected_field(elaborator, expected, term->label));
  if (term->kind != TERM_ARRAY && term->kind != TERM_MERGE) return (Misfit){0};
  VECTOR_EACH (Term *const, operand, term->operands) {
    const Term *part = (*operand)->kind == TERM_CAST ? (*operand)->body : *operand;
    Misfit misfit = term->kind == TERM_MERGE
                        ? misfit_within(elaborator, part, expected)
                        : misfit_at(elaborator, part, expected_element(elaborator, expected));
    if (misfit.term) return misfit;
  }
  return (Misfit){0};
}

// Types alone cannot say which member of a recursive union a literal was meant to be.
static bool explain_part_of_literal(Elaborator *elaborator, const Term *term, const Type *expected,
                                    Role role) {
  if (expected->kind != TYPE_FIX || type_unfold(elaborator->types, expected)->kind != TYPE_OR)
    return false;
  Misfit misfit = misfit_within(elaborator, term, expected);
  if (!misfit.term) return false;
  Discrepancies all = find_discrepancies(elaborator, misfit.term->type, misfit.expected);
  report_discrepancy(
      elaborator, misfit.term, all, all.items,
      format_text(elaborator->arena, "this part of %s", role_in_words(elaborator, role)));
  return true;
}

void explain_mismatch(Elaborator *elaborator, const Term *term, const Type *expected, Role role) {
  if (is_blamed(elaborator, suspect_variable(elaborator, term))) return;
  if (explain_part_of_literal(elaborator, term, expected, role)) return;
  Discrepancies all = find_discrepancies(elaborator, term->type, expected);
  report_discrepancy(elaborator, term, all, all.items, role_in_words(elaborator, role));
  blame(elaborator, suspect_variable(elaborator, term));
  bool is_narrower = type_is_subtype(elaborator->types, expected, term->type);
  if (role.kind == ROLE_ASSIGNED && (is_narrower || expected->kind == TYPE_UNIT))
    report_help(
        elaborator->session, "%s",
        wider_cell(elaborator, expected,
                   is_narrower ? term->type : type_or(elaborator->types, term->type, expected)));
  const char *whole = show_type(elaborator, expected);
  if (all.items->path && strlen(whole) <= SHORT_TYPE)
    report_note(elaborator->session, "as a whole, `%s` is expected", whole);
}

void explain_unrelated(Elaborator *elaborator, const Term *later, const Term *earlier, Role role) {
  Session *session = elaborator->session;
  Discrepancies all = find_discrepancies(elaborator, later->type, earlier->type);
  const Discrepancy *found = all.items;
  VECTOR_EACH_REVERSED (const Discrepancy, each, all)
    if (each->actual) found = each;
  const char *subject = role_in_words(elaborator, role);
  const char *noun = strrchr(subject, ' ') + 1;
  Span span = narrow_span(elaborator, later, found->path, found->actual);
  if (found->actual) {
    report_error(session, span, "%s has type %s, but an earlier one has %s",
                 path_describe(elaborator->arena, found->path, subject),
                 quote_type(elaborator, found->is_flipped ? found->expected : found->actual),
                 quote_type(elaborator, found->is_flipped ? found->actual : found->expected));
  } else {
    Missing missing = gather_missing(elaborator, all, found);
    report_error(session, span, "%s %s %s, unlike an earlier one",
                 path_describe(elaborator->arena, missing.holder, subject),
                 found->is_flipped ? "needs" : "lacks", name_missing(elaborator, missing));
  }
  report_place(session, narrow_span(elaborator, earlier, found->path, found->actual),
               "the earlier %s is here", noun);
  suggest_spelling(elaborator, all);
}

void explain_no_common_type(Elaborator *elaborator, Terms branches, Role role) {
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
  explain_unrelated(elaborator, later, earlier, role);
  const Type *recursive = earlier->type->kind == TYPE_FIX ? earlier->type : later->type;
  const Type *other = recursive == earlier->type ? later->type : earlier->type;
  if (recursive->kind == TYPE_FIX && type_is_subtype(types, other, type_unfold(types, recursive)))
    report_help(session, "a value is folded into %s only where that type is expected: state it",
                quote_type(elaborator, recursive));
  else
    report_help(session, "to allow both, state a type that has room for them, such as a union");
}

// Traits

void explain_unimplemented(Elaborator *elaborator, const TraitSyntax *trait, const Term *output,
                           const Type *signature) {
  Session *session = elaborator->session;
  const char *name = quote_span(session, trait->signature->span, "its signature");
  Discrepancies all = find_discrepancies(elaborator, output->type, signature);
  bool has_listed = false;
  bool has_mismatch = false;
  VECTOR_EACH (const Discrepancy, each, all) {
    const Path *holder = each->path;
    const char *labels = each->actual ? NULL : path_labels(elaborator->arena, each->path, &holder);
    if (!labels || holder) {
      if (has_mismatch) continue;
      report_discrepancy(elaborator, output, all, each, "this trait");
      report_place(session, trait->signature->span, "that is what %s asks for", name);
      has_mismatch = true;
    } else if (!has_listed) {
      Missing missing = gather_missing(elaborator, all, each);
      report_error(session, trait->heading, "this trait does not implement %s: it lacks %s", name,
                   name_missing(elaborator, missing));
      suggest_spelling(elaborator, all);
      if (missing.are_cases && !each->look_alike)
        report_help(session,
                    "define each missing case, or all at once with a default pattern: `_.%s = ...`",
                    each->path->label->text);
      has_listed = true;
    }
  }
}

// The first of the merged traits whose requirement is not met.
static const Term *needy_trait(TypeTable *types, const Term *trait, const Type *self) {
  const Term *merge = trait->kind == TERM_CAST ? trait->body : trait;
  if (merge->kind != TERM_MERGE) return trait;
  VECTOR_EACH (Term *, operand, merge->operands) {
    const Type *arrow = as_trait(types, (*operand)->type);
    if (arrow && !type_is_subtype(types, self, arrow->parameter))
      return needy_trait(types, *operand, self);
  }
  return trait;
}

typedef struct Requirement {
  const Term *trait;
  const char *name; // of the trait
  const Type *type;
  Discrepancies unmet;
} Requirement;

static Requirement find_requirement(Elaborator *elaborator, const Term *traits, const Type *self) {
  const Term *trait = needy_trait(elaborator->types, traits, self);
  const Type *type = as_trait(elaborator->types, trait->type)->parameter;
  return (Requirement){trait, quote_span(elaborator->session, trait->span, "the trait"), type,
                       find_discrepancies(elaborator, self, type)};
}

// `provider` is what falls short.
static void report_requirement(Elaborator *elaborator, Span span, Requirement required,
                               const char *provider) {
  Session *session = elaborator->session;
  const Discrepancy *found = required.unmet.items;
  Missing missing =
      found->actual ? (Missing){0} : gather_missing(elaborator, required.unmet, found);
  if (found->actual)
    report_error(session, span, "%s needs %s to have type %s, but %s has %s", required.name,
                 path_describe(elaborator->arena, found->path, "its self"),
                 quote_type(elaborator, found->is_flipped ? found->actual : found->expected),
                 provider,
                 quote_type(elaborator, found->is_flipped ? found->expected : found->actual));
  else if (found->is_flipped)
    report_error(session, span, "`%s` in %s depends on %s, which the self type of %s leaves out",
                 path_first_label(found->path)->text, provider, name_missing(elaborator, missing),
                 required.name);
  else
    report_error(session, span, "%s needs %s, which %s lacks", required.name,
                 name_missing(elaborator, missing),
                 path_describe(elaborator->arena, missing.holder, provider));
  report_place(session, self_origin(elaborator, required.trait), "it requires %s of its self",
               quote_type(elaborator, required.type));
  suggest_spelling(elaborator, required.unmet);
}

void explain_unmet_self(Elaborator *elaborator, Span span, const Term *trait, const Type *object) {
  Session *session = elaborator->session;
  Requirement required = find_requirement(elaborator, trait, object);
  const Discrepancy *found = required.unmet.items;
  if (is_blamed(elaborator, found->expected) && found->expected->size > 1) return;
  report_requirement(elaborator, span, required, "the new object");
  blame(elaborator, found->expected);
  if (found->actual) {
    report_place(session, field_origin(elaborator, trait, found->path),
                 "the field is defined here");
    tell_apart(elaborator, found);
  } else if (found->is_flipped) {
    report_help(session,
                "add that interpretation to the sort or the type argument of %s, and merge in a "
                "trait that provides it",
                required.name);
  } else {
    report_help(session, "merge in a trait that provides what is needed: `new a , b`");
  }
}

void explain_unmet_inheritance(Elaborator *elaborator, const Term *parent, const Type *self) {
  Requirement required = find_requirement(elaborator, parent, self);
  report_requirement(elaborator, parent->span, required, "this trait's self type");
  const Type *enough = type_is_subtype(elaborator->types, required.type, self)
                           ? required.type
                           : type_and(elaborator->types, self, required.type);
  report_help(elaborator->session,
              "a trait must declare what its parent requires: `trait [self : %s]`",
              show_type(elaborator, enough));
}
