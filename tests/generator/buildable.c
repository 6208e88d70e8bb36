// Which types the generator can write values of. An intersection whose sides overlap cannot be
// merged, so its value is cast from a source: a subtype with one member in place of each union, and
// with parts that still clash joined under their label or arrow.
#include "core/disjoint.h"
#include "core/memo.h"
#include "core/subtype.h"
#include "tests/generator/random_type.h"

enum { SOURCES = 6 };

bool may_merge(Chooser *chooser, const Type *left, const Type *right) {
  if (!type_is_disjoint(chooser->types, left, right)) return false;
  if (chooser->dialect != DIALECT_PORTABLE) return true;
  // CP-next cannot take a union out of an intersection, nor call a function beside Top.
  if (left->kind == TYPE_AND)
    return may_merge(chooser, left->left, right) && may_merge(chooser, left->right, right);
  if (right->kind == TYPE_AND) return may_merge(chooser, right, left);
  if (left->kind == TYPE_RECORD && right->kind == TYPE_RECORD && left->name != right->name)
    return true;
  uint32_t awkward = 1U << TYPE_OR | 1U << TYPE_TOP;
  return !type_contains(left, awkward) && !type_contains(right, awkward);
}

static bool is_covariant_shape(const Type *type) {
  return type->kind == TYPE_RECORD || type->kind == TYPE_ARROW || type->kind == TYPE_ARRAY;
}

// Picks a member of each union: the left one if there is no `state` to draw from.
static const Type *without_unions(TypeTable *types, const Type *type, uint64_t *state) {
  if (type->kind == TYPE_OR)
    return without_unions(types, state && random_bits(state) & 1 ? type->right : type->left, state);
  if (is_covariant_shape(type))
    return type_with_right(types, type, without_unions(types, type->right, state));
  if (type->kind != TYPE_AND) return type;
  const Type *left = without_unions(types, type->left, state);
  return type_and(types, left, without_unions(types, type->right, state));
}

// One type below both, which are no intersections; or NULL.
static const Type *below_both(TypeTable *types, const Type *first, const Type *second) {
  if (type_is_subtype(types, first, second)) return first;
  if (type_is_subtype(types, second, first)) return second;
  if (!is_covariant_shape(first) || first->kind != second->kind || first->name != second->name)
    return NULL;
  const Type *inner = type_and(types, first->right, second->right);
  if (first->left == second->left) return type_with_right(types, first, inner);
  return type_arrow(types, type_or(types, first->parameter, second->parameter), inner);
}

static bool add_leaves(TypeTable *types, Types *leaves, const Type *type) {
  if (type->kind == TYPE_AND)
    return add_leaves(types, leaves, type->left) && add_leaves(types, leaves, type->right);
  VECTOR_EACH (const Type *, leaf, *leaves) {
    if (type_is_disjoint(types, *leaf, type)) continue;
    *leaf = below_both(types, *leaf, type);
    return *leaf;
  }
  VECTOR_PUSH(types->arena, leaves, type);
  return true;
}

static const Type *numbered_source(Chooser *chooser, const Type *type, uint64_t number) {
  TypeTable *types = chooser->types;
  Types leaves = {0};
  if (!add_leaves(types, &leaves, without_unions(types, type, number ? &number : NULL)))
    return NULL;
  const Type *source = NULL;
  VECTOR_EACH (const Type *, leaf, leaves) {
    if (source && !type_is_disjoint(types, source, *leaf)) return NULL;
    source = type_and_optional(types, source, *leaf);
  }
  return type_is_subtype(types, source, type) && is_buildable(chooser, source) ? source : NULL;
}

const Type *disjoint_source(Chooser *chooser, const Type *type, uint32_t first) {
  if (chooser->dialect == DIALECT_PORTABLE) return NULL;
  const Type *source = NULL;
  for (uint32_t i = 0; i < SOURCES && !source; i++)
    source = numbered_source(chooser, type, (first + i) % SOURCES);
  return source;
}

static bool decide_buildable(Chooser *chooser, const Type *type) {
  TypeTable *types = chooser->types;
  if (type->kind == TYPE_FORALL || type->kind == TYPE_FIX) {
    const Type *variable = type_opener(types, type, type, type->left ? type->left : types->top);
    const Type *body = type_instantiate(types, type, variable);
    bool has_witness =
        body->kind == TYPE_ARROW && type_is_subtype(types, body->parameter, variable);
    return (type->kind == TYPE_FIX || has_witness) && is_buildable(chooser, body);
  }
  if (type->kind == TYPE_BOT || !is_buildable(chooser, type->left) ||
      !is_buildable(chooser, type->right))
    return false;
  return type->kind != TYPE_AND || may_merge(chooser, type->left, type->right) ||
         disjoint_source(chooser, type, 0);
}

bool is_buildable(Chooser *chooser, const Type *type) {
  if (!type || type->kind == TYPE_VARIABLE) return true;
  void **memo = map_place(chooser->types->arena, &chooser->buildable, MAP_KEY(type));
  return *memo ? memo_recall(memo) : memo_keep(memo, decide_buildable(chooser, type));
}
