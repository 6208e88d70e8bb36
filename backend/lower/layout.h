// The layout of a type: its normal form, as the slots that hold its values.
//
// A layout is flat and sorted, with one slot for each label, one for all the functions, one for all
// the type abstractions, and one for each other distinct part. Types that differ in order, nesting
// or repetition have one layout, so a cast between them is free. A value is exactly its layout:
//
//   no slot                     a dummy
//   one slot that is no label   the slot's value itself
//   anything else               a record with a field for each slot
//
// The slot of a label may hold a thunk. All the functions of an intersection are one closure, which
// takes every parameter and gives every result. A type abstraction is a function of no argument. A
// union is a variant, tagged by the position of its member, and a `fix` value is its unfolding.
//
// Parts that are alike share a slot, which is right as long as they hold the same value. A few
// programs can make them differ, as `(1 , true) : (Int | Bool) & (Bool | Int)` does. Lowering
// notices that, and starts again with slots of that kind *plural*: each such part then has a slot
// of its own, in the order written. When Top is plural it has a slot too, so that a function whose
// result a type argument has made top-like still has a result to be kept for.
//
// Where code is not specialised, its type variable is an opaque slot, for a value of any layout.
// Slots are ordered by their structure, with variables by the age of their binders, so opening a
// binder with a new opaque variable moves no slot.
//
// One function may supply both an opaque slot and another, and must run once when they meet again.
// If a program may do that, lowering starts again with such intersections *suspended*: the value is
// the route that would make the record, which still shows what the slots have in common.
#ifndef CPC_BACKEND_LOWER_LAYOUT_H
#define CPC_BACKEND_LOWER_LAYOUT_H

#include "backend/glue/routes.h"
#include "core/type.h"

typedef enum SlotKind {
  SLOT_UNIT, // first, so that it has the same tag in `A | ()` whatever A is
  SLOT_BOT,
  SLOT_TOP,
  SLOT_INT,
  SLOT_DOUBLE,
  SLOT_STRING,
  SLOT_BOOL,
  SLOT_LABEL,    // label : content
  SLOT_FUNCTION, // input -> content
  SLOT_FORALL,   // forall. content
  SLOT_ARRAY,    // [content]
  SLOT_REF,      // Ref content
  SLOT_UNION,    // members, sorted
  SLOT_FIX,      // fix. content; in a group, label is the member and input has the bodies of all
  SLOT_OPAQUE,   // the index'th free variable
  SLOT_BOUND,    // a de Bruijn index, and in a group the member as its label
} SlotKind;

typedef struct Layout Layout;
typedef VECTOR(const Layout *) Layouts;

// Slots and layouts are hash-consed.
typedef struct Slot {
  SlotKind kind;
  uint32_t index;
  const Symbol *label;
  const Layout *input, *content;
  Layouts members;
} Slot;

typedef VECTOR(const Slot *) Slots;

// A set of kinds of slot. Bound and opaque variables count as one kind.
typedef uint32_t SlotKinds;

static inline SlotKinds slot_kind_bit(SlotKind kind) {
  return 1U << (kind == SLOT_BOUND ? SLOT_OPAQUE : kind);
}

struct Layout {
  Slots slots;
  uint32_t next_opaque; // greater than the index of every opaque slot within
  SlotKinds ends;       // what its labels, functions and type abstractions lead to
  bool is_top_like;
  bool may_be_made_up; // it may be the argument for a variable `X * Bot`
};

typedef struct LayoutTable {
  TypeTable *types;
  Arena *arena;
  SlotKinds plural;
  Map slots, layouts, scopes, of_type, leaves, tags, joins[2];
} LayoutTable;

// The layouts that the type variables in scope stand for. NULL is the empty scope.
typedef struct Scope {
  const struct Scope *outer;
  const Type *variable;
  const Layout *layout;
  uint32_t next_opaque;
} Scope;

static inline uint32_t scope_next_opaque(const Scope *scope) {
  return scope ? scope->next_opaque : 0;
}

// Equal scopes are one pointer.
const Scope *scope_bind(LayoutTable *table, const Scope *outer, const Type *variable,
                        const Layout *layout);

const Layout *layout_of(LayoutTable *table, const Type *type, const Scope *scope);
const Layout *layout_opaque(LayoutTable *table, uint32_t index);

const Slot *slot_new(LayoutTable *table, Slot slot);
// The slots are in order.
const Layout *layout_new(LayoutTable *table, Slots slots);

// The order of slots in a layout. It is zero for slots with one key, which may share a place.
int slot_compare_keys(const Slot *first, const Slot *second);

// The position of the slot with the same key, which must be there.
uint32_t layout_position(const Layout *layout, const Slot *key);

// The only slot of a layout whose values are not records; else NULL.
const Slot *layout_bare_slot(const Layout *layout);

// Whether the values of this layout are those of one slot of this kind.
bool layout_is(const Layout *layout, SlotKind kind);

// Whether merging joins two slots of this key into one closure.
bool slot_is_distributive(const Slot *slot);

// Where the members of a union, as it was written, went in its layout.
MemberTags layout_tags(LayoutTable *table, const Type *type, const Scope *scope);

// What is left of a type when its outermost intersections are taken apart.
Types layout_leaves(LayoutTable *table, const Type *type);

#endif
