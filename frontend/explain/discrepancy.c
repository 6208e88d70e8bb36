// Follows the rules of subtyping down to where they fail.
#include "frontend/explain/discrepancy.h"

#include "core/parts.h"
#include "core/subtype.h"
#include "frontend/explain/show_type.h"
#include "frontend/explain/suggest.h"
#include "frontend/syntax/lexer.h"

enum { MOST_DISCREPANCIES = 200, MOST_LOOK_ALIKES = 8 };

typedef struct Comparison {
  Elaborator *elaborator;
  TypeTable *types;
  Discrepancies found;
  bool is_flipped;
} Comparison;

static void compare(Comparison *job, const Path *path, const Type *actual, const Type *expected);

static void add(Comparison *job, Discrepancy discrepancy) {
  discrepancy.is_flipped = job->is_flipped;
  if (job->found.count < MOST_DISCREPANCIES)
    VECTOR_PUSH(job->types->arena, &job->found, discrepancy);
}

static const Type *open_binder(TypeTable *types, const Type *binder) {
  const Type *constraint = binder->kind == TYPE_FORALL ? binder->constraint : types->top;
  return type_variable(types, binder->name, constraint);
}

// A missing constructor is as many missing cases as its objects have methods.
static void add_cases(Comparison *job, Discrepancy missing, const Path *path, const Type *type) {
  TypeTable *types = job->types;
  if (type->kind == TYPE_AND) {
    add_cases(job, missing, path, type->left);
    add_cases(job, missing, path, type->right);
  } else if (type->kind == TYPE_FORALL) {
    add_cases(job, missing, path, type_instantiate(types, type, open_binder(types, type)));
  } else if (type->kind == TYPE_ARROW && !type->is_trait) {
    add_cases(job, missing, path_into_result(types->arena, path, type), type->result);
  } else if (type->kind == TYPE_ARROW && type_parts(types, type->result)->fields.count) {
    path = path_into_result(types->arena, path, type);
    const Parts *methods = type_parts(types, type->result);
    VECTOR_EACH (const Field, method, methods->fields)
      add(job, (Discrepancy){.path = path_extend(types->arena, path, STEP_FIELD, method->label),
                             .expected = method->type,
                             .look_alike = missing.look_alike,
                             .misspelt = missing.misspelt});
  } else {
    add(job, missing);
  }
}

static const Symbol *find_look_alike(Comparison *job, const Symbol *label, const Type *actual,
                                     const Type *expected) {
  if (job->found.count >= MOST_LOOK_ALIKES) return NULL;
  Symbols spare = {0};
  const Parts *parts = type_parts(job->types, actual);
  VECTOR_EACH (const Field, field, parts->fields)
    if (!type_field(job->types, expected, field->label))
      VECTOR_PUSH(job->types->arena, &spare, field->label);
  return closest_name(label, spare);
}

static void compare_fields(Comparison *job, const Path *path, const Type *actual,
                           const Type *expected) {
  const Parts *parts = type_parts(job->types, expected);
  VECTOR_EACH (const Field, field, parts->fields) {
    const Path *inner = path_extend(job->types->arena, path, STEP_FIELD, field->label);
    const Type *given = type_field(job->types, actual, field->label);
    if (given) compare(job, inner, given, field->type);
    if (given || type_is_top_like(job->types, field->type) ||
        job->found.count == MOST_DISCREPANCIES)
      continue;
    Discrepancy missing = {.path = inner,
                           .expected = field->type,
                           .look_alike = find_look_alike(job, field->label, actual, expected),
                           .misspelt = field->label};
    if (name_is_upper_case(field->label))
      add_cases(job, missing, inner, field->type);
    else
      add(job, missing);
  }
}

static void compare_arrow(Comparison *job, const Path *path, Types arrows, const Type *expected) {
  TypeTable *types = job->types;
  const Type *result = NULL;
  const Type *refusing = NULL;
  VECTOR_EACH (const Type *, arrow, arrows) {
    if (type_is_subtype(types, expected->parameter, (*arrow)->parameter))
      result = type_and_optional(types, result, (*arrow)->result);
    else if (!refusing)
      refusing = *arrow;
  }
  if (result && type_is_subtype(types, result, expected->result)) return;
  if (!refusing) {
    compare(job, path_into_result(types->arena, path, expected), result, expected->result);
    return;
  }
  job->is_flipped = !job->is_flipped;
  compare(job,
          path_extend(types->arena, path, expected->is_trait ? STEP_SELF : STEP_PARAMETER, NULL),
          expected->parameter, refusing->parameter);
  job->is_flipped = !job->is_flipped;
}

static const Type *part_of_kind(const Parts *parts, TypeKind kind) {
  VECTOR_EACH (const Type *, atom, parts->atoms)
    if ((*atom)->kind == kind) return *atom;
  return kind == TYPE_FORALL && parts->foralls.count ? parts->foralls.items[0] : NULL;
}

// Two recursive types are shown whole, since their names say more than their insides.
static void compare_atom(Comparison *job, const Path *path, const Type *actual,
                         const Type *expected) {
  TypeTable *types = job->types;
  if (type_is_subtype(types, actual, expected)) return;
  const Parts *parts = type_parts(types, actual);
  const Type *part = part_of_kind(parts, expected->kind);
  uint32_t before = job->found.count;
  if (part && expected->kind == TYPE_ARRAY && part->element->size + expected->element->size > 2) {
    compare(job, path_extend(types->arena, path, STEP_ELEMENT, NULL), part->element,
            expected->element);
  } else if (part && expected->kind == TYPE_FORALL) {
    const Type *variable = open_binder(types, expected);
    compare(job, path, type_instantiate(types, part, variable),
            type_instantiate(types, expected, variable));
  } else if (!part && expected->kind == TYPE_FIX && parts->fields.count &&
             !type_parts(types, type_unfold(types, expected))->atoms.count) {
    compare(job, path, actual, type_unfold(types, expected));
    if (job->found.count == before && !path) return;
  }
  if (job->found.count == before)
    add(job, (Discrepancy){.path = path, .actual = actual, .expected = expected});
}

// Going into the parts helps only if the two types are of one sort.
static bool are_comparable(TypeTable *types, const Type *actual, const Type *expected) {
  const Parts *given = type_parts(types, actual);
  const Parts *wanted = type_parts(types, expected);
  if (wanted->arrows.count && !given->arrows.count) return false;
  return !wanted->fields.count || given->fields.count || actual == types->top;
}

static void compare(Comparison *job, const Path *path, const Type *actual, const Type *expected) {
  TypeTable *types = job->types;
  if (job->found.count == MOST_DISCREPANCIES || type_is_subtype(types, actual, expected)) return;
  uint32_t before = job->found.count;
  if (are_comparable(types, actual, expected) && !is_opaque(job->elaborator, actual, expected)) {
    const Parts *wanted = type_parts(types, expected);
    compare_fields(job, path, actual, expected);
    VECTOR_EACH (const Type *, arrow, wanted->arrows)
      compare_arrow(job, path, type_parts(types, actual)->arrows, *arrow);
    VECTOR_EACH (const Type *, forall, wanted->foralls) compare_atom(job, path, actual, *forall);
    VECTOR_EACH (const Type *, atom, wanted->atoms) compare_atom(job, path, actual, *atom);
  }
  if (job->found.count == before)
    add(job, (Discrepancy){.path = path, .actual = actual, .expected = expected});
}

Discrepancies find_discrepancies(Elaborator *elaborator, const Type *actual, const Type *expected) {
  Comparison job = {elaborator, .types = elaborator->types};
  compare(&job, NULL, actual, expected);
  return job.found;
}
