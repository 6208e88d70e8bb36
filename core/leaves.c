// Numbering the leaves of a type, and a test of which could matter to a cast. The test looks at one
// leaf at a time, so it costs the same however many unions stand beside that leaf.
#include "core/leaves.h"

#include "core/memo.h"
#include "core/subtype.h"

static void add_leaves(Arena *arena, Leaves *leaves, const Type *type) {
  if (type->kind == TYPE_AND) {
    add_leaves(arena, leaves, type->left);
    add_leaves(arena, leaves, type->right);
    return;
  }
  Positions *group = &leaves->others;
  if (type->kind == TYPE_RECORD) {
    void **place = map_place(arena, &leaves->by_label, MAP_KEY(type->name));
    if (!*place) *place = ARENA_NEW(arena, Positions);
    group = *place;
  }
  VECTOR_PUSH(arena, group, leaves->all.count);
  VECTOR_PUSH(arena, &leaves->all, type);
}

const Leaves *leaves_of(TypeTable *types, const Type *type) {
  void **place = map_place(types->arena, &types->leaves, MAP_KEY(type));
  if (!*place) {
    *place = ARENA_NEW(types->arena, Leaves);
    add_leaves(types->arena, *place, type);
  }
  return *place;
}

const Type *with_leaf(TypeTable *types, const Type *type, uint32_t position, const Type *leaf) {
  if (type->kind != TYPE_AND) return leaf;
  uint32_t middle = type_width(type->left, TYPE_AND);
  if (position < middle)
    return type_and(types, with_leaf(types, type->left, position, leaf), type->right);
  return type_and(types, type->left, with_leaf(types, type->right, position - middle, leaf));
}

const Type *leaf_inside(TypeTable *types, const Type *leaf, const Type *to, const Type *variable) {
  if (leaf->kind != to->kind || (to->kind == TYPE_RECORD && leaf->name != to->name)) return NULL;
  if (to->kind != TYPE_RECORD && !type_is_subtype(types, to->left, leaf->left)) return NULL;
  return variable ? type_instantiate(types, leaf, variable) : leaf->right;
}

static bool decide_useful(TypeTable *types, const Type *leaf, const Type *to);

bool leaf_is_useful(TypeTable *types, const Type *leaf, const Type *to) {
  void **memo = map_place(types->arena, &types->useful, MAP_KEY(leaf, to));
  return *memo ? memo_recall(memo) : memo_keep(memo, decide_useful(types, leaf, to));
}

static bool decide_useful(TypeTable *types, const Type *leaf, const Type *to) {
  if (type_is_top_like(types, to)) return false;
  if (to->kind == TYPE_AND || to->kind == TYPE_OR)
    return leaf_is_useful(types, leaf, to->left) || leaf_is_useful(types, leaf, to->right) ||
           (to->kind == TYPE_OR && type_is_subtype(types, types->top, to));
  if (leaf->kind == TYPE_AND || leaf->kind == TYPE_OR)
    return leaf_is_useful(types, leaf->left, to) || leaf_is_useful(types, leaf->right, to);
  if (leaf->kind == TYPE_BOT || !type_distributes(to)) return type_is_subtype(types, leaf, to);
  const Type *variable = to->kind == TYPE_FORALL ? type_opener(types, leaf, to, to->left) : NULL;
  const Type *offered = leaf_inside(types, leaf, to, variable);
  return offered && leaf_is_useful(types, offered, leaf_inside(types, to, to, variable));
}

Positions useful_leaves(TypeTable *types, const Type *from, const Type *to) {
  Types all = leaves_of(types, from)->all;
  Positions useful = {0};
  for (uint32_t i = 0; i < all.count; i++)
    if (leaf_is_useful(types, all.items[i], to)) VECTOR_PUSH(types->arena, &useful, i);
  return useful;
}
