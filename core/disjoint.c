// Disjointness follows the structure of both types, and difference splits a type into its ordinary
// parts and puts back together those that stay.
#include "core/disjoint.h"

#include "core/leaves.h"
#include "core/memo.h"
#include "core/parts.h"
#include "core/subtype.h"

// How many types one question about groups may make. Each set of opened members makes its own.
enum { OPENING_BUDGET = 1000000 };

static bool is_compound(const Type *type) {
  return type->kind == TYPE_AND || type->kind == TYPE_OR;
}

// Whether the type says nothing, whichever members its unions hold. These are the top-like types,
// and what becomes of them when a union that is disjoint from Bot takes a variable's place.
static bool is_blank(TypeTable *types, const Type *type) {
  if (is_compound(type)) return is_blank(types, type->right) && is_blank(types, type->left);
  if (type->kind == TYPE_RECORD || type->kind == TYPE_ARROW) return is_blank(types, type->right);
  if (type->kind == TYPE_VARIABLE) return type_covers(types, type->constraint, types->bot);
  if (type->kind != TYPE_FORALL && type->kind != TYPE_FIX) return type == types->top;
  const Type *variable = type_opener(types, type, type, type->left ? type->left : types->top);
  return is_blank(types, type_instantiate(types, type, variable));
}

// A variable that is disjoint from everything may stand for only one member of a group.
static const Type *open_body(TypeTable *types, const Type *binder, const Type *variable) {
  return binder->is_group && variable->constraint == types->bot
             ? type_open_member(types, binder, variable)
             : type_instantiate(types, binder, variable);
}

// What the parts and members of `constraint` have in the place of the field, result, element or
// body of `type`; or NULL. `variable` stands for the bound one.
static const Type *constraint_inside(TypeTable *types, const Type *constraint, const Type *type,
                                     const Type *variable) {
  if (is_compound(constraint))
    return type_and_optional(types, constraint_inside(types, constraint->left, type, variable),
                             constraint_inside(types, constraint->right, type, variable));
  if (constraint->kind != type->kind) return NULL;
  if (type->kind == TYPE_RECORD) return constraint->name == type->name ? constraint->field : NULL;
  bool is_whole = type->kind == TYPE_REF || type->kind == TYPE_FIX;
  if (is_whole && !type_is_subtype(types, constraint, type)) return NULL;
  if (type->left && !type_is_subtype(types, type->left, constraint->left)) return NULL;
  if (type->kind == TYPE_FORALL && !type_covers(types, type->left, constraint->left)) return NULL;
  if (variable) return open_body(types, constraint, variable);
  // `[Top]` is disjoint from `[Int]`, so only an array that says nothing keeps it out.
  bool is_container = type->kind == TYPE_ARRAY || type->kind == TYPE_REF;
  if (is_container && is_blank(types, type->element) && !is_blank(types, constraint->element))
    return NULL;
  return constraint->right;
}

static bool has_alternative(const Type *type, const Type *wanted) {
  if (!is_compound(type)) return type == wanted;
  return has_alternative(type->right, wanted) || has_alternative(type->left, wanted);
}

// Decides a question about two types, with `variable` for the bound one.
typedef bool Question(TypeTable *types, const Type *first, const Type *second,
                      const Type *variable);

// A member keeps its variable whichever others are open, so that the order of opening is forgotten.
static const Type *opener_key(TypeTable *types, const Type *type) {
  return type->is_group ? type_record(types, type->name, types->top) : type;
}

// The variable of a `fix` is disjoint from everything, but the other members of a group need not
// be. Mostly it is enough to know nothing of any of them. Otherwise they are opened one at a time.
static bool ask_of_recursive(TypeTable *types, Question *question, const Type *first,
                             const Type *second) {
  const Type *variable =
      type_opener(types, opener_key(types, first), opener_key(types, second), types->bot);
  if (!first->is_group && !second->is_group) return question(types, first, second, variable);
  if (question(types, first, second, type_opener(types, first, second, types->top))) return true;
  uint32_t outer_limit = types->opening_limit;
  if (!outer_limit) types->opening_limit = types->count + OPENING_BUDGET;
  bool holds = types->count < types->opening_limit && question(types, first, second, variable);
  types->opening_limit = outer_limit;
  return holds;
}

static bool covers_inside(TypeTable *types, const Type *constraint, const Type *type,
                          const Type *variable) {
  const Type *inside = constraint_inside(types, constraint, type, variable);
  return inside &&
         type_covers(types, inside, variable ? open_body(types, type, variable) : type->right);
}

static bool decide_covers(TypeTable *types, const Type *constraint, const Type *type) {
  if (is_compound(type))
    return type_covers(types, constraint, type->left) &&
           type_covers(types, constraint, type->right);
  if (has_alternative(constraint, type) || has_alternative(constraint, types->bot) ||
      is_blank(types, type))
    return true;
  if (!type->right) return false;
  if (type->kind == TYPE_FIX) return ask_of_recursive(types, covers_inside, constraint, type);
  const Type *variable =
      type->kind == TYPE_FORALL ? type_opener(types, constraint, type, type->left) : NULL;
  return covers_inside(types, constraint, type, variable);
}

bool type_covers(TypeTable *types, const Type *constraint, const Type *type) {
  void **memo = map_place(types->arena, &types->covered, MAP_KEY(constraint, type));
  return *memo ? memo_recall(memo) : memo_keep(memo, decide_covers(types, constraint, type));
}

static bool variable_is_disjoint(TypeTable *types, const Type *variable, const Type *other) {
  return variable->kind == TYPE_VARIABLE && type_covers(types, variable->constraint, other);
}

static bool bodies_are_disjoint(TypeTable *types, const Type *first, const Type *second,
                                const Type *variable) {
  return type_is_disjoint(types, open_body(types, first, variable),
                          open_body(types, second, variable));
}

static bool foralls_are_disjoint(TypeTable *types, const Type *first, const Type *second) {
  const Type *constraint = type_and(types, first->constraint, second->constraint);
  return bodies_are_disjoint(types, first, second, type_opener(types, first, second, constraint));
}

// Neither type is blank, an intersection or a union.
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
    return differ || (type_is_disjoint(types, first->element, second->element) &&
                      !(is_blank(types, first->element) && is_blank(types, second->element)));
  case TYPE_FORALL: return differ || foralls_are_disjoint(types, first, second);
  case TYPE_FIX: return differ || ask_of_recursive(types, bodies_are_disjoint, first, second);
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

static bool decide_disjoint(TypeTable *types, const Type *first, const Type *second) {
  if (is_compound(first))
    return type_is_disjoint(types, first->left, second) &&
           type_is_disjoint(types, first->right, second);
  if (is_blank(types, first)) return true;
  if (second->kind == TYPE_AND && first->kind == TYPE_RECORD &&
      type_parts(types, second)->atoms.count == 0) {
    const Type *field = type_field(types, second, first->name);
    return !field || type_is_disjoint(types, first->field, field);
  }
  if (is_compound(second))
    return type_is_disjoint(types, first, second->left) &&
           type_is_disjoint(types, first, second->right);
  return is_blank(types, second) || parts_are_disjoint(types, first, second);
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

// Every type is below `{a : Int | Top}`, but only one with that label has anything to do with it.
static bool removes(TypeTable *types, const Type *removed, const Type *part) {
  if (!type_is_subtype(types, removed, part)) return false;
  if (type_is_top_like(types, part) || !type_is_subtype(types, types->top, part)) return true;
  if (is_compound(part))
    return removes(types, removed, part->left) || removes(types, removed, part->right);
  const Type *variable =
      part->kind == TYPE_FORALL ? type_opener(types, removed, part, part->left) : NULL;
  Types leaves = leaves_of(types, removed)->all;
  VECTOR_EACH (const Type *, leaf, leaves) {
    if ((*leaf)->kind == TYPE_BOT || ((*leaf)->kind == TYPE_FIX && part->kind == TYPE_FIX))
      return true;
    const Type *inner = leaf_inside(types, *leaf, part, variable);
    if (inner && removes(types, inner, leaf_inside(types, part, part, variable))) return true;
  }
  return false;
}

// What stays of `type`, or NULL if nothing does.
static const Type *subtract(TypeTable *types, const Type *type, const Type *removed,
                            const Type **obstacle) {
  Halves halves = type_split(types, type);
  if (halves.left) {
    const Type *left = subtract(types, halves.left, removed, obstacle);
    return rejoin(types, type, left, subtract(types, halves.right, removed, obstacle));
  }
  if (removes(types, removed, type)) return NULL;
  if (!*obstacle && !type_is_disjoint(types, type, removed)) *obstacle = type;
  return type;
}

Difference type_difference(TypeTable *types, const Type *type, const Type *removed) {
  const Type *obstacle = NULL;
  const Type *rest = subtract(types, type, removed, &obstacle);
  if (obstacle) return (Difference){NULL, obstacle};
  return (Difference){rest ? rest : types->top, NULL};
}
