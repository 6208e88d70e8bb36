// Subtyping, one level of the normal form at a time. Where Huang et al. split the supertype until
// it is ordinary, we gather everything in the subtype that could help and compare the gathered
// types. That decides the same relation without ever listing the ordinary parts.
//
// Where nothing could help, Top is gathered. So `Int <: {a : Bool | Top}`, as transitivity demands.
#include "core/subtype.h"

#include "core/memo.h"
#include "core/parts.h"

static bool decide_top_like(TypeTable *types, const Type *type) {
  switch (type->kind) {
  case TYPE_TOP: return true;
  case TYPE_AND: return type_is_top_like(types, type->right) && type_is_top_like(types, type->left);
  case TYPE_ARROW:                                               // DS-topArrow
  case TYPE_RECORD: return type_is_top_like(types, type->right); // DS-topRcd
  case TYPE_FORALL:                                              // DS-topAll
  case TYPE_FIX: {
    const Type *constraint = type->constraint ? type->constraint : types->top;
    const Type *variable = type_opener(types, type, type, constraint);
    return type_is_top_like(types, type_instantiate(types, type, variable));
  }
  case TYPE_VARIABLE: return type_is_subtype(types, type->constraint, types->bot); // DS-topVar
  case TYPE_INT:
  case TYPE_DOUBLE:
  case TYPE_STRING:
  case TYPE_BOOL:
  case TYPE_UNIT:
  case TYPE_BOT:
  case TYPE_OR:
  case TYPE_ARRAY:
  case TYPE_REF:
  case TYPE_BOUND: break;
  }
  return false;
}

bool type_is_top_like(TypeTable *types, const Type *type) {
  if (!type->left && !type->right) return type == types->top;
  // Opening a `fix` copies its body, which may hold many others.
  if (type->is_solid || (type->kind == TYPE_FIX && type_own_body(type)->kind == TYPE_OR))
    return false;
  void **memo = map_place(types->arena, &types->top_like, MAP_KEY(type));
  return *memo ? memo_recall(memo) : memo_keep(memo, decide_top_like(types, type));
}

// Opening one member of a group at a time would visit every subset of them. So the unfoldings are
// compared, on the assumption that the answer is yes, and what rested on that is forgotten if not.
static bool group_is_subtype(TypeTable *types, const Type *sub, const Type *super) {
  void **memo = map_place(types->arena, &types->assumed, MAP_KEY(sub, super));
  if (*memo) return memo_recall(memo);
  uint32_t earlier = types->provisional.count;
  memo_keep(memo, true);
  VECTOR_PUSH(types->arena, &types->provisional, memo);
  bool holds = type_is_subtype(types, type_unfold(types, sub), type_unfold(types, super));
  while (!holds && types->provisional.count > earlier)
    *types->provisional.items[--types->provisional.count] = NULL;
  if (!earlier) types->provisional.count = 0;
  return memo_keep(memo, holds);
}

// Nominal unfolding (Zhou et al.): each side's variable stands for that side's own body, under a
// label that no program can write.
static bool fix_is_subtype(TypeTable *types, const Type *sub, const Type *super) {
  if (sub->is_group || super->is_group) return group_is_subtype(types, sub, super);
  const Type *variable = type_opener(types, sub, super, types->top);
  const Type *sub_body = type_instantiate(types, sub, variable);
  const Type *super_body = type_instantiate(types, super, variable);
  if (!type_is_subtype(types, sub_body, super_body)) return false;
  Symbol *label = ARENA_NEW(types->arena, Symbol);
  return type_is_subtype(types, type_instantiate(types, sub, type_record(types, label, sub_body)),
                         type_instantiate(types, super, type_record(types, label, super_body)));
}

// Neither type is an intersection.
static bool atom_is_subtype(TypeTable *types, const Type *sub, const Type *super) {
  if (sub == super) return true;
  if (sub->kind != super->kind) return false;
  if (sub->kind == TYPE_ARRAY) return type_is_subtype(types, sub->element, super->element);
  if (sub->kind == TYPE_REF) return type_is_equivalent(types, sub->element, super->element);
  return sub->kind == TYPE_FIX && fix_is_subtype(types, sub, super);
}

// What one arrow or `forall` has in the place of the result or body of `super`, or NULL.
static const Type *offered(TypeTable *types, const Type *part, const Type *super,
                           const Type *variable) {
  if (!type_is_subtype(types, super->left, part->left)) return NULL; // DS-arrow and DS-all
  return variable ? type_instantiate(types, part, variable) : part->result;
}

static const Type *gather(TypeTable *types, const Type *sub, const Type *super,
                          const Type *variable);

// A union has whatever each of its members has.
static const Type *gather_members(TypeTable *types, const Type *sub, const Type *super,
                                  const Type *variable) {
  const Type *left = gather(types, sub->left, super, variable);
  const Type *right = left ? gather(types, sub->right, super, variable) : NULL;
  return right ? type_or(types, left, right) : NULL;
}

// All that `sub` has in the place of the field, result or body of `super`, or NULL (DS-distRcd,
// DS-distArrow and DS-distAll).
static const Type *gather(TypeTable *types, const Type *sub, const Type *super,
                          const Type *variable) {
  const Parts *parts = type_parts(types, sub);
  if (parts->has_bot) return types->bot;
  const Type *all = NULL;
  if (super->kind == TYPE_RECORD)
    all = type_field(types, sub, super->name);
  else
    VECTOR_EACH (const Type *, part, *(variable ? &parts->foralls : &parts->arrows))
      all = type_and_optional(types, all, offered(types, *part, super, variable));
  VECTOR_EACH (const Type *, atom, parts->atoms)
    if ((*atom)->kind == TYPE_OR)
      all = type_and_optional(types, all, gather_members(types, *atom, super, variable));
  return all;
}

static bool is_below_inside(TypeTable *types, const Type *sub, const Type *super) {
  const Type *variable =
      super->kind == TYPE_FORALL ? type_opener(types, sub, super, super->constraint) : NULL;
  const Type *gathered = gather(types, sub, super, variable);
  return type_is_subtype(types, gathered ? gathered : types->top,
                         variable ? type_instantiate(types, super, variable) : super->right);
}

static bool has_union(const Parts *parts) {
  VECTOR_EACH (const Type *const, atom, parts->atoms)
    if ((*atom)->kind == TYPE_OR) return true;
  return false;
}

// A type without a union must fit one member. An answer that was remembered for each shorter union
// on the way would take quadratic space over all the members of a long one.
static bool is_below_a_member(TypeTable *types, const Type *sub, const Type *super) {
  for (; super->kind == TYPE_OR; super = super->left)
    if (type_is_subtype(types, sub, super->right)) return true;
  return type_is_subtype(types, sub, super);
}

// `super` is a union, or a type over which nothing distributes.
static bool is_below_atom(TypeTable *types, const Type *sub, const Type *super) {
  const Parts *parts = type_parts(types, sub);
  if (super->kind == TYPE_OR && !has_union(parts)) return is_below_a_member(types, sub, super);
  if (super->kind == TYPE_OR &&
      (type_is_subtype(types, sub, super->left) || type_is_subtype(types, sub, super->right)))
    return true;
  VECTOR_EACH (const Type *, atom, parts->atoms) {
    if (atom_is_subtype(types, *atom, super)) return true;
    if ((*atom)->kind == TYPE_OR && type_is_subtype(types, (*atom)->left, super) &&
        type_is_subtype(types, (*atom)->right, super))
      return true;
  }
  if (super->kind != TYPE_FIX) return false;
  const Type *variable = type_opener(types, super, super, types->top);
  return type_is_subtype(types, types->top, type_instantiate(types, super, variable));
}

static bool decide_subtype(TypeTable *types, const Type *sub, const Type *super) {
  if (super->kind == TYPE_AND) // DS-and
    return type_is_subtype(types, sub, super->left) && type_is_subtype(types, sub, super->right);
  if (type_is_top_like(types, super) || type_parts(types, sub)->has_bot) return true;
  return (type_distributes(super) ? is_below_inside : is_below_atom)(types, sub, super);
}

bool type_is_subtype(TypeTable *types, const Type *sub, const Type *super) {
  if (sub == super || super == types->top) return true;
  if (super->needed_labels & ~sub->offered_labels) return false;
  void **memo = map_place(types->arena, &types->subtypes, MAP_KEY(sub, super));
  if (*memo) return memo_recall(memo);
  bool holds = decide_subtype(types, sub, super);
  if (holds && types->provisional.count) VECTOR_PUSH(types->arena, &types->provisional, memo);
  return memo_keep(memo, holds);
}

bool type_is_equivalent(TypeTable *types, const Type *first, const Type *second) {
  return type_is_subtype(types, first, second) && type_is_subtype(types, second, first);
}
