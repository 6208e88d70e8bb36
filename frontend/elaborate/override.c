// An overridden field is cast away. But a `fix` type cannot lose a field and stay what it is, so a
// folded part is unfolded, given the new field in place of the old, and folded again. Whoever sees
// the object as that interface, such as the parent through its self, then finds the new field.
#include "frontend/elaborate/override.h"

#include "core/parts.h"
#include "core/subtype.h"
#include "frontend/names/labels.h"

typedef struct Override {
  Elaborator *elaborator;
  Site at;
  const Map *labels;
  Variable *body;
} Override;

bool overrides_folded_field(Elaborator *elaborator, const Type *type, const Map *labels) {
  if (!labels->count) return false;
  if (type->kind == TYPE_AND)
    return overrides_folded_field(elaborator, type->left, labels) ||
           overrides_folded_field(elaborator, type->right, labels);
  if (type->kind != TYPE_FIX) return false;
  Symbols held = visible_labels(elaborator, type);
  VECTOR_EACH (const Symbol *, label, held)
    if (map_get(labels, MAP_KEY(*label))) return true;
  return false;
}

// The body's field in place of one of an interface. NULL if there is none that fits the interface.
static Term *new_field(const Override *override, const Type *field) {
  Site at = override->at;
  if (!map_get(override->labels, MAP_KEY(field->name)) ||
      !has_label(override->elaborator, override->body->type, field->name))
    return NULL;
  Term *value =
      project(override->elaborator, at.span, term_variable(at, override->body), field->name);
  Term *record = term_record(at, field->name, value, true);
  return type_is_subtype(at.types, record->type, field) ? term_cast(at, record, field) : NULL;
}

// The part of `whole` that has this type, with the new fields in place of the old.
static Term *replace_fields(const Override *override, Variable *whole, const Type *part,
                            const Unfolding *outer) {
  Site at = override->at;
  if (part->kind == TYPE_AND) {
    Term *left = replace_fields(override, whole, part->left, outer);
    return term_merge(at, left, replace_fields(override, whole, part->right, outer));
  }
  Term *field = part->kind == TYPE_RECORD ? new_field(override, part) : NULL;
  if (field) return field;
  if (!can_unfold(outer, part) ||
      !overrides_folded_field(override->elaborator, part, override->labels))
    return term_cast(at, term_variable(at, whole), part);
  Term *unfolded = term_unfold(at, term_variable(at, whole), part);
  Variable *fields = variable_new(at, NULL, unfolded->type);
  Term *replaced = replace_fields(override, fields, unfolded->type, &(Unfolding){part, outer});
  return term_let(at, fields, unfolded, term_fold(at, replaced, part));
}

static Term *keep_part(const Override *override, Variable *super, const Type *part) {
  Site at = override->at;
  if (!overrides_folded_field(override->elaborator, part, override->labels))
    return term_cast(at, term_variable(at, super), part);
  if (part->kind == TYPE_FIX) // A body that overrides all of an interface may be folded into it.
    return type_is_subtype(at.types, override->body->type, part)
               ? NULL
               : replace_fields(override, super, part, NULL);
  Term *left = keep_part(override, super, part->left);
  Term *right = keep_part(override, super, part->right);
  if (left && right) return term_merge(at, left, right);
  return left ? left : right;
}

Term *inherited_rest(Elaborator *elaborator, Span span, Variable *super, const Map *labels,
                     Variable *body) {
  const Type *kept = without_labels(elaborator->types, super->type, labels);
  if (kept == elaborator->types->top) return NULL;
  return keep_part(&(Override){elaborator, site(elaborator, span), labels, body}, super, kept);
}
