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
// Where code is not specialised, its type variable is an opaque slot, for a value of any layout.
// Slots are ordered by their structure, with variables by the age of their binders, so opening a
// binder with a new opaque variable moves no slot.
#ifndef CPC_BACKEND_LOWER_LAYOUT_H
#define CPC_BACKEND_LOWER_LAYOUT_H

#include "core/type.h"

typedef enum SlotKind {
  SLOT_BOT,
  SLOT_INT,
  SLOT_DOUBLE,
  SLOT_STRING,
  SLOT_BOOL,
  SLOT_UNIT,
  SLOT_LABEL,    // label : content
  SLOT_FUNCTION, // input -> content
  SLOT_FORALL,   // forall. content
  SLOT_ARRAY,    // [content]
  SLOT_REF,      // Ref content
  SLOT_UNION,    // members, sorted
  SLOT_FIX,      // fix. content
  SLOT_OPAQUE,   // the index'th free variable
  SLOT_BOUND,    // a de Bruijn index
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

struct Layout {
  Slots slots;
  uint32_t next_opaque; // greater than the index of every opaque slot within
  uint32_t open_depth;  // how many enclosing binders it refers to
  bool is_top_like;
};

typedef struct LayoutTable {
  TypeTable *types;
  Arena *arena;
  Map slots, layouts, of_type, merged, renamed;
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

const Scope *scope_bind(LayoutTable *table, const Scope *outer, const Type *variable,
                        const Layout *layout);

const Layout *layout_of(LayoutTable *table, const Type *type, const Scope *scope);
const Layout *layout_opaque(LayoutTable *table, uint32_t index);

const Slot *slot_new(LayoutTable *table, Slot slot);
const Layout *layout_of_slot(LayoutTable *table, const Slot *slot);

// The layout with all of these slots, in any order. Those with one key become one.
const Layout *layout_of_slots(LayoutTable *table, Slots slots);
const Layout *layout_merge(LayoutTable *table, Layouts layouts);

// The parts that both have.
const Layout *layout_common(LayoutTable *table, const Layout *first, const Layout *second);

// Whether `given` has every part of `wanted` that is not top-like, whatever arguments lead to it.
bool layout_covers(LayoutTable *table, const Layout *given, const Layout *wanted);

// The top-like parts of a slot, or NULL if it has none.
const Slot *slot_top_like_part(LayoutTable *table, const Slot *slot);

// The content of a slot. If the slot binds a variable, that becomes the opaque slot `opaque`.
const Layout *slot_open(LayoutTable *table, const Slot *slot, uint32_t opaque);
// The reverse: the same slot around another content.
const Slot *slot_close(LayoutTable *table, const Slot *slot, const Layout *content,
                       uint32_t opaque);

// The order of slots in a layout. It is zero for slots with one key, which share a place.
int slot_compare_keys(const Slot *first, const Slot *second);
int layout_compare(const Layout *first, const Layout *second);

// The slot with the same key, and its position. `slot` is NULL if there is none.
typedef struct Found {
  const Slot *slot;
  uint32_t index;
} Found;
Found layout_find(const Layout *layout, const Slot *key);

// The only slot of a layout whose values are not records; else NULL.
const Slot *layout_bare_slot(const Layout *layout);

// Whether the values of this layout are those of one slot of this kind.
bool layout_is(const Layout *layout, SlotKind kind);

// Whether merging joins two slots of this key, rather than keeping the first.
bool slot_is_distributive(const Slot *slot);

// A member of a union as it was written, and where it went in the union's layout. If a type
// argument has made it a union itself, its members stand among the others and it has a tag for
// each.
typedef struct Member {
  const Type *type;
  const Layout *layout;
  VECTOR(uint32_t) tags;
} Member;
typedef VECTOR(Member) Members;
Members layout_members(LayoutTable *table, const Type *type, const Scope *scope);

#endif
