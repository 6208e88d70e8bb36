// The result is always what opening every union would give.
#include "core/members.h"

#include "core/leaves.h"
#include "core/parts.h"
#include "core/subtype.h"

// The type as if each union held all of its members at once.
static const Type *at_best(TypeTable *types, const Type *type) {
  if (type->kind != TYPE_AND && type->kind != TYPE_OR) return type;
  return type_and(types, at_best(types, type->left), at_best(types, type->right));
}

// The members that might be chosen, from the left.
static Types candidates_of(TypeTable *types, const Type *from, const Type *to) {
  const Type *best = at_best(types, from);
  Types members = type_members(types, to);
  Types candidates = {0};
  VECTOR_EACH (const Type *, member, members) {
    if (type_is_subtype(types, best, *member)) VECTOR_PUSH(types->arena, &candidates, *member);
    if (type_is_subtype(types, from, *member)) break;
  }
  return candidates;
}

// Whether opening unions can bring `wanted` to light.
static bool hides(const Type *type, const Type *wanted) {
  if (type == wanted) return true;
  if (type->kind != TYPE_AND && type->kind != TYPE_OR) return false;
  return hides(type->left, wanted) || hides(type->right, wanted);
}

// Whether two leaves could supply one ordinary part of `to`. Opening might change which does.
static bool is_contested(TypeTable *types, const Type *from, const Type *to) {
  Halves halves = type_split(types, to);
  if (!halves.left) return useful_leaves(types, from, to).count > 1;
  return is_contested(types, from, halves.left) || is_contested(types, from, halves.right);
}

// Whether a member would become an earlier one if it were taken out and put back.
static bool has_hidden_member(TypeTable *types, const Type *type) {
  Types members = type_members(types, type);
  for (uint32_t later = 1; later < members.count; later++)
    for (uint32_t earlier = 0; earlier < later; earlier++)
      if (type_is_subtype(types, members.items[later], members.items[earlier])) return true;
  return false;
}

static bool may_stay_closed(TypeTable *types, const Type *from, const Type *member) {
  if (!type_is_subtype(types, from, member) || is_contested(types, from, member)) return false;
  Types leaves = leaves_of(types, from)->all;
  VECTOR_EACH (const Type *, leaf, leaves)
    if (has_hidden_member(types, *leaf)) return false;
  return true;
}

// An ordinary part of `member` that `from` may lack, or else any.
static const Type *doubtful_part(TypeTable *types, const Type *from, const Type *member) {
  Halves halves = type_split(types, member);
  if (!halves.left) return member;
  bool has_left = type_is_subtype(types, from, halves.left);
  return doubtful_part(types, from, has_left ? halves.right : halves.left);
}

static bool find_union(Types leaves, Positions among, uint32_t *found) {
  VECTOR_EACH (const uint32_t, position, among) {
    if (leaves.items[*position]->kind != TYPE_OR) continue;
    *found = *position;
    return true;
  }
  return false;
}

Opening choose_opening(TypeTable *types, const Type *from, const Type *to) {
  const Leaves *leaves = leaves_of(types, from);
  Opening opening = {0};
  if (!find_union(leaves->all, leaves->others, &opening.position)) return opening;
  bool needs_all = hides(from, to);
  Types candidates = candidates_of(types, from, to);
  for (uint32_t i = 0; i < leaves->all.count; i++) {
    bool is_useful = needs_all;
    for (uint32_t j = 0; j < candidates.count && !is_useful; j++)
      is_useful = leaf_is_useful(types, leaves->all.items[i], candidates.items[j]);
    if (is_useful) VECTOR_PUSH(types->arena, &opening.useful, i);
  }
  if (!candidates.count || !find_union(leaves->all, opening.useful, &opening.position))
    return opening;
  opening.is_needed = needs_all || !may_stay_closed(types, from, candidates.items[0]);
  if (needs_all || !opening.is_needed) return opening;
  const Type *part = doubtful_part(types, from, candidates.items[0]);
  find_union(leaves->all, useful_leaves(types, from, part), &opening.position);
  return opening;
}
