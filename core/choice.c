// Finding the leaves that a cast uses. As in subtyping, the leaves that could help are gathered and
// compared with the target as one, one level at a time. Whatever that comparison uses is then
// traced back to the leaves that it came from.
#include "core/choice.h"

#include <stdlib.h>

#include "core/parts.h"
#include "core/subtype.h"

typedef struct Leaves {
  Types all;
  Map by_label;     // to Positions
  Positions others; // those that are not records
} Leaves;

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

static const Leaves *leaves_of(TypeTable *types, const Type *type) {
  void **place = map_place(types->arena, &types->leaves, MAP_KEY(type));
  if (!*place) {
    *place = ARENA_NEW(types->arena, Leaves);
    add_leaves(types->arena, *place, type);
  }
  return *place;
}

Positions positions_split(Positions *positions, uint32_t limit) {
  uint32_t rest = 0;
  while (rest < positions->count && positions->items[positions->count - rest - 1] >= limit) rest++;
  positions->count -= rest;
  return (Positions){positions->items + positions->count, rest, rest};
}

Positions choose_fields(TypeTable *types, const Type *type, const Symbol *label) {
  const Positions *fields = map_get(&leaves_of(types, type)->by_label, MAP_KEY(label));
  return fields ? *fields : (Positions){0};
}

// Adds the leaves of `from` that a cast to `to` uses, in any order and perhaps several times.
static void add_used(TypeTable *types, const Type *from, const Type *to, Positions *used) {
  if (from == to) {
    for (uint32_t i = 0; i < type_width(from, TYPE_AND); i++) VECTOR_PUSH(types->arena, used, i);
  } else if (to->kind == TYPE_AND) {
    add_used(types, from, to->left, used);
    add_used(types, from, to->right, used);
  } else if (!type_is_top_like(types, to)) {
    const Supply *supply = choose_supply(types, from, to);
    // A top-like member needs no leaf in particular, but the union is made from a value.
    if (supply->member)
      add_used(types, from, type_is_top_like(types, supply->member) ? from : supply->member, used);
    VECTOR_EACH (const uint32_t, leaf, supply->leaves) VECTOR_PUSH(types->arena, used, *leaf);
  }
}

// The field, result or body that a leaf has for `to`, or NULL if it is of no use to it.
static const Type *inside(TypeTable *types, const Type *leaf, const Type *to,
                          const Type *variable) {
  if (leaf->kind != to->kind) return NULL;
  if (to->kind != TYPE_RECORD && !type_is_subtype(types, to->left, leaf->left)) return NULL;
  return variable ? type_instantiate(types, leaf, variable) : leaf->right;
}

// Tries to supply a record, an arrow or a `forall` from leaves of its own kind.
static bool add_alike(TypeTable *types, const Type *from, const Type *to, Positions *used) {
  const Leaves *leaves = leaves_of(types, from);
  Positions alike = to->kind == TYPE_RECORD ? choose_fields(types, from, to->name) : leaves->others;
  const Type *variable = to->kind == TYPE_FORALL ? type_opener(types, from, to, to->left) : NULL;
  const Type *gathered = NULL;
  Positions origins = {0}; // of each leaf of `gathered`
  VECTOR_EACH (const uint32_t, leaf, alike) {
    const Type *offered = inside(types, leaves->all.items[*leaf], to, variable);
    if (!offered) continue;
    gathered = type_and_optional(types, gathered, offered);
    for (uint32_t i = type_width(offered, TYPE_AND); i > 0; i--)
      VECTOR_PUSH(types->arena, &origins, *leaf);
  }
  const Type *wanted = inside(types, to, to, variable);
  if (!origins.count || !type_is_subtype(types, gathered, wanted)) return false;
  Positions inner = {0};
  add_used(types, gathered, wanted, &inner);
  VECTOR_EACH (const uint32_t, leaf, inner) VECTOR_PUSH(types->arena, used, origins.items[*leaf]);
  return true;
}

static void add_suppliers(TypeTable *types, const Type *from, const Type *to, Positions *used) {
  bool distributes = to->kind == TYPE_RECORD || to->kind == TYPE_ARROW || to->kind == TYPE_FORALL;
  if (distributes && add_alike(types, from, to, used)) return;
  Halves halves = type_split(types, to);
  if (halves.left) {
    add_used(types, from, halves.left, used);
    add_used(types, from, halves.right, used);
    return;
  }
  const Leaves *leaves = leaves_of(types, from);
  VECTOR_EACH (const uint32_t, leaf, leaves->others) {
    if (!type_is_subtype(types, leaves->all.items[*leaf], to)) continue;
    VECTOR_PUSH(types->arena, used, *leaf);
    return;
  }
}

static bool find_member(TypeTable *types, const Type *from, const Type *to, Supply *supply) {
  if (to->kind == TYPE_OR)
    return find_member(types, from, to->left, supply) ||
           find_member(types, from, to->right, supply);
  if (type_is_subtype(types, from, to))
    supply->member = to;
  else
    supply->member_index++;
  return supply->member;
}

static int compare_positions(const void *first, const void *second) {
  return (*(const uint32_t *)first > *(const uint32_t *)second) -
         (*(const uint32_t *)first < *(const uint32_t *)second);
}

// Picks the leaf that is `wanted`, or else the first union.
static void find_union(const Leaves *leaves, Positions among, const Type *wanted, Supply *supply) {
  VECTOR_EACH (const uint32_t, position, among) {
    const Type *leaf = leaves->all.items[*position];
    if (leaf->kind != TYPE_OR || (supply->union_leaf && leaf != wanted)) continue;
    supply->union_leaf = leaf;
    supply->union_position = *position;
    if (leaf == wanted) return;
  }
}

static const Type *with_leaf(TypeTable *types, const Type *type, uint32_t position,
                             const Type *leaf) {
  if (type->kind != TYPE_AND) return leaf;
  uint32_t middle = type_width(type->left, TYPE_AND);
  if (position < middle)
    return type_and(types, with_leaf(types, type->left, position, leaf), type->right);
  return type_and(types, type->left, with_leaf(types, type->right, position - middle, leaf));
}

// Adds what is used for any of the members that a union among the leaves can hold.
static void add_by_member(TypeTable *types, const Type *from, const Type *to, const Supply *supply,
                          Positions *used) {
  uint32_t position = supply->union_position;
  VECTOR_PUSH(types->arena, used, position);
  Types members = supply->union_leaf == to ? (Types){0} : type_members(types, supply->union_leaf);
  VECTOR_EACH (const Type *, member, members) {
    uint32_t extra = type_width(*member, TYPE_AND) - 1;
    Positions inner = {0};
    add_used(types, with_leaf(types, from, position, *member), to, &inner);
    VECTOR_EACH (const uint32_t, leaf, inner)
      if (*leaf < position || *leaf > position + extra)
        VECTOR_PUSH(types->arena, used, *leaf < position ? *leaf : *leaf - extra);
  }
}

static Supply find_supply(TypeTable *types, const Type *from, const Type *to) {
  const Leaves *leaves = leaves_of(types, from);
  Supply supply = {0};
  Positions used = {0};
  // Which member fits depends on the members that the source holds.
  if (to->kind == TYPE_OR) find_union(leaves, leaves->others, to, &supply);
  if (supply.union_leaf)
    add_by_member(types, from, to, &supply, &used);
  else if (to->kind != TYPE_OR || !find_member(types, from, to, &supply))
    add_suppliers(types, from, to, &used);
  if (used.count > 1) qsort(used.items, used.count, sizeof *used.items, compare_positions);
  for (uint32_t i = 0; i < used.count; i++) {
    if (i > 0 && used.items[i] == used.items[i - 1]) continue;
    VECTOR_PUSH(types->arena, &supply.leaves, used.items[i]);
    supply.has_bot |= leaves->all.items[used.items[i]]->kind == TYPE_BOT;
  }
  if (!supply.union_leaf) find_union(leaves, supply.leaves, NULL, &supply);
  return supply;
}

const Supply *choose_supply(TypeTable *types, const Type *from, const Type *to) {
  void **place = map_place(types->arena, &types->suppliers, MAP_KEY(from, to));
  if (!*place) {
    Supply supply = find_supply(types, from, to);
    *place = arena_copy(types->arena, &supply, sizeof supply);
  }
  return *place;
}

const Term *choose_case(TypeTable *types, const Term *switch_term, const Type *member) {
  for (uint32_t i = 1; i < switch_term->operands.count; i++) {
    const Term *each = switch_term->operands.items[i];
    if (type_is_subtype(types, member, each->variable->type)) return each;
  }
  return NULL;
}
