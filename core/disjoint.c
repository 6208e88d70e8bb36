// Disjointness follows the structure of both types, and difference splits a type into its ordinary
// parts and puts back together those that stay.
#include "core/disjoint.h"

#include "core/memo.h"
#include "core/parts.h"
#include "core/subtype.h"

// Splitting `type` at its first union or intersection in a positive position.
static Halves split_alternatives(TypeTable *types, const Type *type) {
  if (type->kind == TYPE_AND || type->kind == TYPE_OR) return (Halves){type->left, type->right};
  if (type->kind == TYPE_FIX || !type->right || type->kind == TYPE_REF) return (Halves){0};
  Halves inner = split_alternatives(types, type->right);
  if (!inner.left) return inner;
  return (Halves){type_with_right(types, type, inner.left),
                  type_with_right(types, type, inner.right)};
}

// Whether what is disjoint from `constraint` is also disjoint from `type`. That holds for a
// supertype, but a union, on either side, counts as all of its members at once.
static bool is_covered(TypeTable *types, const Type *constraint, const Type *type) {
  Halves halves = split_alternatives(types, type);
  if (halves.left)
    return is_covered(types, constraint, halves.left) &&
           is_covered(types, constraint, halves.right);
  if (type_is_subtype(types, constraint, type)) return true;
  halves = split_alternatives(types, constraint);
  return halves.left &&
         (is_covered(types, halves.left, type) || is_covered(types, halves.right, type));
}

static bool variable_is_disjoint(TypeTable *types, const Type *variable, const Type *other) {
  return variable->kind == TYPE_VARIABLE && is_covered(types, variable->constraint, other);
}

static bool bodies_are_disjoint(TypeTable *types, const Type *first, const Type *second,
                                const Type *constraint) {
  const Type *variable = type_opener(types, first, second, constraint);
  return type_is_disjoint(types, type_instantiate(types, first, variable),
                          type_instantiate(types, second, variable));
}

// Neither type is top-like, an intersection or a union.
static bool parts_are_disjoint(TypeTable *types, const Type *first, const Type *second) {
  if (variable_is_disjoint(types, first, second) || variable_is_disjoint(types, second, first))
    return true;
  if (second->kind == TYPE_VARIABLE || second->kind == TYPE_BOT) return false;
  bool differ = first->kind != second->kind;
  switch (first->kind) {
  case TYPE_ARROW: return differ || type_is_disjoint(types, first->result, second->result);
  case TYPE_RECORD:
    return differ || first->name != second->name ||
           type_is_disjoint(types, first->field, second->field);
  case TYPE_ARRAY:
  case TYPE_REF:
    return differ ||
           (type_is_disjoint(types, first->element, second->element) &&
            !(type_is_top_like(types, first->element) && type_is_top_like(types, second->element)));
  case TYPE_FORALL:
    return differ || bodies_are_disjoint(types, first, second,
                                         type_and(types, first->constraint, second->constraint));
  case TYPE_FIX: return differ || bodies_are_disjoint(types, first, second, types->bot);
  case TYPE_INT:
  case TYPE_DOUBLE:
  case TYPE_STRING:
  case TYPE_BOOL:
  case TYPE_UNIT: return differ;
  case TYPE_TOP:
  case TYPE_BOT:
  case TYPE_AND:
  case TYPE_OR:
  case TYPE_VARIABLE:
  case TYPE_BOUND: break;
  }
  return false;
}

static bool is_compound(const Type *type) {
  return type->kind == TYPE_AND || type->kind == TYPE_OR;
}

static bool decide_disjoint(TypeTable *types, const Type *first, const Type *second) {
  if (type_is_top_like(types, first) || type_is_top_like(types, second)) return true;
  if (is_compound(first))
    return type_is_disjoint(types, first->left, second) &&
           type_is_disjoint(types, first->right, second);
  if (second->kind == TYPE_AND && first->kind == TYPE_RECORD &&
      type_parts(types, second)->atoms.count == 0) {
    const Type *field = type_field(types, second, first->name);
    return !field || type_is_disjoint(types, first->field, field);
  }
  if (is_compound(second))
    return type_is_disjoint(types, first, second->left) &&
           type_is_disjoint(types, first, second->right);
  return parts_are_disjoint(types, first, second);
}

bool type_is_disjoint(TypeTable *types, const Type *first, const Type *second) {
  void **memo = map_place(types->arena, &types->disjoint, MAP_KEY(first, second));
  return *memo ? memo_recall(memo) : memo_keep(memo, decide_disjoint(types, first, second));
}

// Two parts can only overlap if the same labels and arrows lead to them, or if one of them is a
// wild card. So the parts seen so far are kept in a trie of those paths.
typedef struct Trie {
  Map children;
  Types ends;  // the parts whose path ends here
  Types wild;  // those of them that may overlap a longer path
  Types below; // the parts whose path goes on
} Trie;

static bool overlaps_any(TypeTable *types, Types others, const Type *type) {
  VECTOR_EACH (const Type *, other, others)
    if (!type_is_disjoint(types, *other, type)) return true;
  return false;
}

static bool is_wild(const Type *type) {
  return type->kind == TYPE_VARIABLE || type->kind == TYPE_BOT || type->kind == TYPE_OR;
}

static bool is_step(const Type *type) {
  return type->kind == TYPE_RECORD || type->kind == TYPE_ARROW;
}

static bool trie_overlaps(TypeTable *types, const Trie *trie, const Type *type) {
  if (!trie) return false;
  if (type->kind == TYPE_AND)
    return trie_overlaps(types, trie, type->left) || trie_overlaps(types, trie, type->right);
  if (is_step(type))
    return overlaps_any(types, trie->wild, type) ||
           trie_overlaps(types, map_get(&trie->children, MAP_KEY(type->name)), type->right);
  return overlaps_any(types, trie->ends, type) ||
         (is_wild(type) && overlaps_any(types, trie->below, type));
}

static void trie_add(Arena *arena, Trie *trie, const Type *type) {
  if (type->kind == TYPE_AND) {
    trie_add(arena, trie, type->left);
    trie_add(arena, trie, type->right);
  } else if (is_step(type)) {
    VECTOR_PUSH(arena, &trie->below, type);
    void **child = map_place(arena, &trie->children, MAP_KEY(type->name));
    if (!*child) *child = ARENA_NEW(arena, Trie);
    trie_add(arena, *child, type->right);
  } else if (type->kind != TYPE_TOP) {
    VECTOR_PUSH(arena, &trie->ends, type);
    if (is_wild(type)) VECTOR_PUSH(arena, &trie->wild, type);
  }
}

Overlap types_find_overlap(TypeTable *types, Types list) {
  Arena scratch = {.on_exhaustion = types->arena->on_exhaustion};
  Trie trie = {0};
  uint32_t later = 0;
  for (; later < list.count && !trie_overlaps(types, &trie, list.items[later]); later++)
    trie_add(&scratch, &trie, list.items[later]);
  arena_free(&scratch);
  for (uint32_t earlier = 0; later < list.count && earlier < later; earlier++)
    if (!type_is_disjoint(types, list.items[earlier], list.items[later]))
      return (Overlap){true, earlier, later};
  return (Overlap){0};
}

// Puts two differences of halves back under the constructors that splitting copied.
static const Type *rejoin(TypeTable *types, const Type *whole, const Type *left,
                          const Type *right) {
  if (!left || !right || whole->kind == TYPE_AND) return type_and_optional(types, left, right);
  return type_with_right(types, whole, rejoin(types, whole->right, left->right, right->right));
}

// What stays of `type`, or NULL if nothing does.
static const Type *subtract(TypeTable *types, const Type *type, const Type *removed,
                            const Type **obstacle) {
  Halves halves = type_split(types, type);
  if (halves.left) {
    const Type *left = subtract(types, halves.left, removed, obstacle);
    return rejoin(types, type, left, subtract(types, halves.right, removed, obstacle));
  }
  if (type_is_subtype(types, removed, type)) return NULL;
  if (!*obstacle && !type_is_disjoint(types, type, removed)) *obstacle = type;
  return type;
}

Difference type_difference(TypeTable *types, const Type *type, const Type *removed) {
  const Type *obstacle = NULL;
  const Type *rest = subtract(types, type, removed, &obstacle);
  if (obstacle) return (Difference){NULL, obstacle};
  return (Difference){rest ? rest : types->top, NULL};
}
