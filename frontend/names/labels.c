// Finding labels through `fix` types, and projecting through them.
#include "frontend/names/labels.h"

#include "core/disjoint.h"
#include "core/parts.h"
#include "core/subtype.h"

bool can_unfold(const Unfolding *unfolding, const Type *type) {
  for (; unfolding; unfolding = unfolding->outer)
    if (unfolding->fix == type) return false;
  return type->kind == TYPE_FIX;
}

static bool reaches_label(TypeTable *types, const Type *type, const Symbol *label,
                          const Unfolding *outer);

static bool hides_label(TypeTable *types, const Type *part, const Symbol *label,
                        const Unfolding *outer) {
  return can_unfold(outer, part) &&
         reaches_label(types, type_unfold(types, part), label, &(Unfolding){part, outer});
}

static bool reaches_label(TypeTable *types, const Type *type, const Symbol *label,
                          const Unfolding *outer) {
  if (type_field(types, type, label)) return true;
  const Parts *parts = type_parts(types, type);
  VECTOR_EACH (const Type *, atom, parts->atoms)
    if (hides_label(types, *atom, label, outer)) return true;
  return false;
}

bool has_label(Elaborator *elaborator, const Type *type, const Symbol *label) {
  return reaches_label(elaborator->types, type, label, NULL);
}

static void add_labels(TypeTable *types, Symbols *labels, Map *seen, const Type *type,
                       const Unfolding *outer) {
  const Parts *parts = type_parts(types, type);
  VECTOR_EACH (const Field, field, parts->fields) {
    if (map_get(seen, MAP_KEY(field->label))) continue;
    label_set_add(types->arena, seen, field->label);
    VECTOR_PUSH(types->arena, labels, field->label);
  }
  VECTOR_EACH (const Type *, atom, parts->atoms)
    if (can_unfold(outer, *atom))
      add_labels(types, labels, seen, type_unfold(types, *atom), &(Unfolding){*atom, outer});
}

Symbols visible_labels(Elaborator *elaborator, const Type *type) {
  Symbols labels = {0};
  add_labels(elaborator->types, &labels, &(Map){0}, type, NULL);
  return labels;
}

// An interface may repeat a field of the one that it extends. The two are then one value at two
// types, so the more specific stands for both.
static void add_field(TypeTable *types, Terms *fields, Term *field) {
  VECTOR_EACH (Term *, earlier, *fields) {
    if (type_is_disjoint(types, (*earlier)->type, field->type)) continue;
    if (fields->count == 1 && !type_is_subtype(types, (*earlier)->type, field->type) &&
        type_is_subtype(types, field->type, (*earlier)->type))
      *earlier = field;
    return;
  }
  VECTOR_PUSH(types->arena, fields, field);
}

static Term *project_through(Site at, Term *record, const Symbol *label, const Unfolding *outer) {
  TypeTable *types = at.types;
  if (type_field(types, record->type, label)) return term_project(at, record, label);
  const Parts *parts = type_parts(types, record->type);
  Types holders = {0};
  VECTOR_EACH (const Type *, atom, parts->atoms)
    if (hides_label(types, *atom, label, outer)) VECTOR_PUSH(types->arena, &holders, *atom);

  Variable *shared = holders.count > 1 ? variable_new(at, NULL, record->type) : NULL;
  Terms fields = {0};
  VECTOR_EACH (const Type *, holder, holders) {
    Term *unfolded = term_unfold(at, shared ? term_variable(at, shared) : record, *holder);
    add_field(types, &fields, project_through(at, unfolded, label, &(Unfolding){*holder, outer}));
  }
  Term *merged = term_merge_all(at, fields);
  return shared ? term_let(at, shared, record, merged) : merged;
}

Term *project(Elaborator *elaborator, Span span, Term *record, const Symbol *label) {
  return project_through(site(elaborator, span), record, label, NULL);
}

const Type *projected_type(Elaborator *elaborator, const Type *record, const Symbol *label) {
  Site at = site(elaborator, (Span){0});
  return project_through(at, term_variable(at, variable_new(at, NULL, record)), label, NULL)->type;
}

static const Type *keep_others(TypeTable *types, const Type *type, const Map *labels) {
  if (type->kind == TYPE_AND)
    return type_and_optional(types, keep_others(types, type->left, labels),
                             keep_others(types, type->right, labels));
  return type->kind == TYPE_RECORD && map_get(labels, MAP_KEY(type->name)) ? NULL : type;
}

const Type *without_labels(TypeTable *types, const Type *type, const Map *labels) {
  const Type *rest = labels->count ? keep_others(types, type, labels) : type;
  return rest ? rest : types->top;
}

bool is_optional(const TypeTable *types, const Type *field) {
  if (field->kind == TYPE_AND)
    return is_optional(types, field->left) && is_optional(types, field->right);
  return field->kind == TYPE_OR &&
         (field->right == types->unit || is_optional(types, field->right));
}

static bool exposes(const Type *type, uint32_t index);

static bool some_member_exposes(const Type *bodies, uint32_t index) {
  if (bodies->kind != TYPE_AND) return exposes(bodies->field, index);
  return exposes(bodies->right->field, index) || some_member_exposes(bodies->left, index);
}

static bool exposes(const Type *type, uint32_t index) {
  if (type->open_depth <= index) return false;
  if (type->is_group) return some_member_exposes(type->body, index + 1);
  if (type->kind == TYPE_BOUND) return type->index == index;
  if (type->kind == TYPE_FIX || type->kind == TYPE_FORALL) return exposes(type->body, index + 1);
  return (type->kind == TYPE_AND || type->kind == TYPE_OR) &&
         (exposes(type->left, index) || exposes(type->right, index));
}

bool is_guarded(const Type *fix) { return fix->is_group || !exposes(fix->body, 0); }
