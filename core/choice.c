// Finding the leaves that a cast uses. As in subtyping, the leaves that could help are gathered and
// compared with the target as one, one level at a time. Whatever that comparison uses is then
// traced back to the leaves that it came from.
#include "core/choice.h"

#include <stdlib.h>

#include "core/leaves.h"
#include "core/members.h"
#include "core/parts.h"
#include "core/subtype.h"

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

static void add_positions(TypeTable *types, Positions *used, Positions more) {
  VECTOR_EACH (const uint32_t, position, more) VECTOR_PUSH(types->arena, used, *position);
}

static void add_all(TypeTable *types, const Type *from, Positions *used) {
  for (uint32_t i = 0; i < type_width(from, TYPE_AND); i++) VECTOR_PUSH(types->arena, used, i);
}

static void add_used(TypeTable *types, const Type *from, const Type *to, Positions *used);

// Returns whether it needs all leaves. A member that is made up needs none in particular, but the
// union is made from a value.
static bool add_supply(TypeTable *types, const Type *from, const Supply *supply, Positions *used) {
  uint32_t before = used->count;
  if (supply->member && !type_is_top_like(types, supply->member))
    add_used(types, from, supply->member, used);
  add_positions(types, used, supply->leaves);
  return supply->needs_all || (supply->member && used->count == before);
}

// Adds the leaves of `from` that a cast to `to` uses, in any order and perhaps several times.
static void add_used(TypeTable *types, const Type *from, const Type *to, Positions *used) {
  if (from == to) {
    add_all(types, from, used);
  } else if (to->kind == TYPE_AND) {
    add_used(types, from, to->left, used);
    add_used(types, from, to->right, used);
  } else if (!type_is_top_like(types, to) &&
             add_supply(types, from, choose_supply(types, from, to), used)) {
    add_all(types, from, used);
  }
}

// All that the leaves of a type have in the place of a field, a result or a body.
typedef struct Offer {
  const Type *gathered;
  Positions origins; // of each leaf of `gathered`
} Offer;

// It is the same for every record with one label and every arrow with one parameter, and a cast to
// a merge of many traits asks for each of their parts.
static const Offer *offer_of(TypeTable *types, const Type *from, const Type *to,
                             const Type *variable) {
  const void *selector = to->kind == TYPE_RECORD ? (const void *)to->name : to->left;
  void **place = map_place(types->arena, &types->offers, MAP_KEY(from, selector, variable));
  if (*place) return *place;
  const Leaves *leaves = leaves_of(types, from);
  Positions alike = to->kind == TYPE_RECORD ? choose_fields(types, from, to->name) : leaves->others;
  Offer *offer = ARENA_NEW(types->arena, Offer);
  VECTOR_EACH (const uint32_t, leaf, alike) {
    const Type *offered = leaf_inside(types, leaves->all.items[*leaf], to, variable);
    if (!offered) continue;
    offer->gathered = type_and_optional(types, offer->gathered, offered);
    for (uint32_t i = type_width(offered, TYPE_AND); i > 0; i--)
      VECTOR_PUSH(types->arena, &offer->origins, *leaf);
  }
  return *place = offer;
}

// Tries to supply a record, an arrow or a `forall` from leaves of its own kind.
static bool add_alike(TypeTable *types, const Type *from, const Type *to, Positions *used) {
  const Type *variable = to->kind == TYPE_FORALL ? type_opener(types, from, to, to->left) : NULL;
  const Offer *offer = offer_of(types, from, to, variable);
  const Type *wanted = leaf_inside(types, to, to, variable);
  if (!offer->origins.count || !type_is_subtype(types, offer->gathered, wanted)) return false;
  Positions inner = {0};
  add_used(types, offer->gathered, wanted, &inner);
  VECTOR_EACH (const uint32_t, leaf, inner)
    VECTOR_PUSH(types->arena, used, offer->origins.items[*leaf]);
  return inner.count;
}

// Whether one leaf has the whole of an ordinary type, rather than just being below it as all are.
static bool supplies_alone(TypeTable *types, const Type *leaf, const Type *to) {
  bool may_supply = leaf->kind == to->kind || leaf->kind == TYPE_OR || leaf->kind == TYPE_BOT;
  return may_supply && type_is_subtype(types, leaf, to) && leaf_is_useful(types, leaf, to);
}

static void add_suppliers(TypeTable *types, const Type *from, const Type *to, Positions *used) {
  if (type_distributes(to) && add_alike(types, from, to, used)) return;
  Halves halves = type_split(types, to);
  if (halves.left) {
    add_used(types, from, halves.left, used);
    add_used(types, from, halves.right, used);
    return;
  }
  const Leaves *leaves = leaves_of(types, from);
  VECTOR_EACH (const uint32_t, leaf, leaves->others) {
    if (!supplies_alone(types, leaves->all.items[*leaf], to)) continue;
    VECTOR_PUSH(types->arena, used, *leaf);
    return;
  }
  // A union and other leaves may each have some of it, as `({a : A} | {a : B}) & {a : C}` has of
  // `{a : (A | B) & C | ()}`.
  if (type_distributes(to) && !type_is_subtype(types, types->top, to))
    add_positions(types, used, useful_leaves(types, from, to));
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

// Adds what is used for any of the members that a union among the leaves can hold.
static void add_by_member(TypeTable *types, const Type *from, const Type *to, Supply *supply,
                          Positions *used) {
  uint32_t position = supply->union_position;
  VECTOR_PUSH(types->arena, used, position);
  Types members = type_members(types, supply->union_leaf);
  VECTOR_EACH (const Type *, member, members) {
    uint32_t extra = type_width(*member, TYPE_AND) - 1;
    const Type *opened = with_leaf(types, from, position, *member);
    Positions inner = {0};
    supply->needs_all |= add_supply(types, opened, choose_supply(types, opened, to), &inner);
    VECTOR_EACH (const uint32_t, leaf, inner)
      if (*leaf < position || *leaf > position + extra)
        VECTOR_PUSH(types->arena, used, *leaf < position ? *leaf : *leaf - extra);
  }
}

// Without the leaves that make no difference, casts that opened other members are the same again.
static void add_among(TypeTable *types, const Leaves *leaves, Positions among, const Type *to,
                      Supply *supply, Positions *used) {
  const Type *from = NULL;
  VECTOR_EACH (const uint32_t, leaf, among)
    from = type_and_optional(types, from, leaves->all.items[*leaf]);
  *supply = *choose_supply(types, from, to);
  if (supply->union_leaf) supply->union_position = among.items[supply->union_position];
  VECTOR_EACH (const uint32_t, leaf, supply->leaves)
    VECTOR_PUSH(types->arena, used, among.items[*leaf]);
  supply->leaves = (Positions){0};
}

static void add_for_union(TypeTable *types, const Type *from, const Type *to, Supply *supply,
                          Positions *used) {
  const Leaves *leaves = leaves_of(types, from);
  find_union(leaves, leaves->others, to, supply);
  if (supply->union_leaf == to) {
    VECTOR_PUSH(types->arena, used, supply->union_position);
    return;
  }
  Opening opening = choose_opening(types, from, to);
  supply->union_leaf = opening.is_needed ? leaves->all.items[opening.position] : NULL;
  supply->union_position = opening.position;
  if (!opening.is_needed)
    find_member(types, from, to, supply);
  else if (opening.useful.count < leaves->all.count)
    add_among(types, leaves, opening.useful, to, supply, used);
  else
    add_by_member(types, from, to, supply, used);
}

// A top-like type below one that is above every type.
static const Type *stand_in_for(TypeTable *types, const Type *type) {
  if (type_distributes(type)) return type_with_right(types, type, stand_in_for(types, type->right));
  if (type->kind != TYPE_AND) return types->top;
  return type_and(types, stand_in_for(types, type->left), stand_in_for(types, type->right));
}

static Supply find_supply(TypeTable *types, const Type *from, const Type *to) {
  const Leaves *leaves = leaves_of(types, from);
  Supply supply = {0};
  Positions used = {0};
  if (to->kind == TYPE_OR)
    add_for_union(types, from, to, &supply, &used);
  else
    add_suppliers(types, from, to, &used);
  if (!used.count && to->kind == TYPE_FIX) supply.is_folded = supply.needs_all = true;
  if (!used.count && type_distributes(to)) supply.stand_in = stand_in_for(types, to);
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
