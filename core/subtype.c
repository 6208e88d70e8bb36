// Subtyping, one level of the normal form at a time. Where Huang et al. split the supertype until
// it is ordinary, we gather everything in the subtype that could help and compare the gathered
// types. That decides the same relation without ever listing the ordinary parts.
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
  void **memo = map_place(types->arena, &types->top_like, MAP_KEY(type));
  return *memo ? memo_recall(memo) : memo_keep(memo, decide_top_like(types, type));
}

// Nominal unfolding (Zhou et al.): each side's variable stands for that side's own body, under a
// label that no program can write.
static bool fix_is_subtype(TypeTable *types, const Type *sub, const Type *super) {
  const Type *variable = type_opener(types, sub, super, types->top);
  const Type *sub_body = type_instantiate(types, sub, variable);
  const Type *super_body = type_instantiate(types, super, variable);
  if (!type_is_subtype(types, sub_body, super_body)) return false;
  Symbol *label = ARENA_NEW(types->arena, Symbol);
  return type_is_subtype(types, type_instantiate(types, sub, type_record(types, label, sub_body)),
                         type_instantiate(types, super, type_record(types, label, super_body)));
}

// Neither type is an intersection, and the supertype is no union.
static bool atom_is_subtype(TypeTable *types, const Type *sub, const Type *super) {
  if (sub == super) return true;
  if (sub->kind != super->kind) return false;
  if (sub->kind == TYPE_ARRAY) return type_is_subtype(types, sub->element, super->element);
  if (sub->kind == TYPE_REF) return type_is_equivalent(types, sub->element, super->element);
  return sub->kind == TYPE_FIX && fix_is_subtype(types, sub, super);
}

// DS-arrow and DS-distArrow
static bool is_below_arrow(TypeTable *types, const Parts *sub, const Type *arrow) {
  const Type *result = NULL;
  VECTOR_EACH (const Type *, part, sub->arrows)
    if (type_is_subtype(types, arrow->parameter, (*part)->parameter))
      result = type_and_optional(types, result, (*part)->result);
  return result && type_is_subtype(types, result, arrow->result);
}

// DS-all and DS-distAll
static bool is_below_forall(TypeTable *types, const Type *sub, const Type *forall) {
  const Type *variable = type_opener(types, sub, forall, forall->constraint);
  const Type *body = NULL;
  const Parts *parts = type_parts(types, sub);
  VECTOR_EACH (const Type *, part, parts->foralls)
    if (type_is_subtype(types, forall->constraint, (*part)->constraint))
      body = type_and_optional(types, body, type_instantiate(types, *part, variable));
  return body && type_is_subtype(types, body, type_instantiate(types, forall, variable));
}

// Whether a part that is not a union lets `sub` be below `super`, which is no intersection.
static bool is_below_part(TypeTable *types, const Type *sub, const Type *super) {
  const Parts *parts = type_parts(types, sub);
  if (super->kind == TYPE_ARROW) return is_below_arrow(types, parts, super);
  if (super->kind == TYPE_FORALL) return is_below_forall(types, sub, super);
  if (super->kind == TYPE_OR)
    return type_is_subtype(types, sub, super->left) || type_is_subtype(types, sub, super->right);
  if (super->kind == TYPE_RECORD) { // DS-rcd and DS-distRcd
    const Type *field = type_field(types, sub, super->name);
    return field && type_is_subtype(types, field, super->field);
  }
  VECTOR_EACH (const Type *, atom, parts->atoms)
    if (atom_is_subtype(types, *atom, super)) return true;
  return false;
}

// Whether some union among the parts of `sub` is below `super`, whichever member it holds.
static bool is_below_by_union(TypeTable *types, const Type *sub, const Type *super) {
  const Parts *parts = type_parts(types, sub);
  bool has_union = false;
  VECTOR_EACH (const Type *, atom, parts->atoms) {
    if ((*atom)->kind != TYPE_OR) continue;
    has_union = true;
    if (type_is_subtype(types, (*atom)->left, super) &&
        type_is_subtype(types, (*atom)->right, super))
      return true;
  }
  // The union may supply one half of `super`, and another part the other.
  Halves halves = has_union ? type_split(types, super) : (Halves){0};
  return halves.left && type_is_subtype(types, sub, halves.left) &&
         type_is_subtype(types, sub, halves.right);
}

static bool decide_subtype(TypeTable *types, const Type *sub, const Type *super) {
  if (super->kind == TYPE_AND) // DS-and
    return type_is_subtype(types, sub, super->left) && type_is_subtype(types, sub, super->right);
  return type_is_top_like(types, super) || type_parts(types, sub)->has_bot ||
         is_below_part(types, sub, super) || is_below_by_union(types, sub, super);
}

bool type_is_subtype(TypeTable *types, const Type *sub, const Type *super) {
  if (sub == super || super == types->top) return true;
  void **memo = map_place(types->arena, &types->subtypes, MAP_KEY(sub, super));
  return *memo ? memo_recall(memo) : memo_keep(memo, decide_subtype(types, sub, super));
}

bool type_is_equivalent(TypeTable *types, const Type *first, const Type *second) {
  return type_is_subtype(types, first, second) && type_is_subtype(types, second, first);
}
