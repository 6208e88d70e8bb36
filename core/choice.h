// The choices that casts, projections and switches make. They depend only on the types as written,
// so the evaluator and the effect analysis both ask here, and cannot disagree.
//
// A leaf of a type is what is left when its outermost intersections are taken apart. Leaves, and
// the members of a union, are numbered from the left.
#ifndef CPC_CORE_CHOICE_H
#define CPC_CORE_CHOICE_H

#include "core/term.h"

// Numbers of leaves, in rising order.
typedef VECTOR(uint32_t) Positions;

// Cuts positions in two: those below `limit` stay, and the rest are returned.
Positions positions_split(Positions *positions, uint32_t limit);

// The leaves that are records with this label.
Positions choose_fields(TypeTable *types, const Type *type, const Symbol *label);

// Where a cast to a type that is neither top-like nor an intersection gets its value from.
typedef struct Supply {
  // Several leaves if the target distributes over them, each the leftmost that fits a part of it.
  Positions leaves;
  bool has_bot; // one of them is Bot, so there is no value to cast
  // One of them that is a union, or NULL. Unless it is the target itself, the cast starts again
  // with the member that the union holds in its place.
  const Type *union_leaf;
  uint32_t union_position;
  // If the target is a union and no leaf has to be opened: the leftmost member that the source
  // fits, and its number. `leaves` is empty then.
  const Type *member;
  uint32_t member_index;
  bool needs_all; // a member may be made up or folded, which uses no leaf in particular
  // A target such as `{a : Bool | Top}` is above every type. If no leaf has a part in it, this is a
  // top-like type below it, whose value is made up and cast in place of the source.
  const Type *stand_in;
  // If such a target is a `fix` type, the whole source is cast to its unfolding and folded.
  bool is_folded;
} Supply;

const Supply *choose_supply(TypeTable *types, const Type *from, const Type *to);

// The first case of a switch that fits a member of its subject's type, or NULL.
const Term *choose_case(TypeTable *types, const Term *switch_term, const Type *member);

#endif
