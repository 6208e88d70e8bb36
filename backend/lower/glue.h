// The code that casts and merges turn into. It moves slots from one layout to another, and wraps
// only the functions, fields and elements whose own layouts change.
//
// Each distinct cast is a helper function, so that the program grows with the number of them and
// not with the number of their uses. The simplifier inlines those that are small or whose operand
// it can see.
#ifndef CPC_BACKEND_LOWER_GLUE_H
#define CPC_BACKEND_LOWER_GLUE_H

#include "backend/ir/build.h"
#include "backend/lower/coercion.h"

typedef struct Inspector Inspector;
typedef struct Fusion Fusion;

typedef struct Encounter {
  Inspector *inspector;
  const Fusion *fusion;
} Encounter;

typedef struct Glue {
  Arena *arena;
  LayoutTable *layouts;
  CoercionTable *coercions;
  Builder helpers;
  bool helper_per_site; // so that --stats can tell the sites apart
  Map helper_by_key, fusions, fusions_by_slot;
  VECTOR(Encounter) encounters; // the casts that still have to learn of a fusion
  Statements cell_operations;
  bool has_cell_views;
} Glue;

// The value of one slot. It may be a thunk.
typedef struct Part {
  const Slot *slot;
  Value *value;
} Part;
typedef VECTOR(Part) PartList;

// -- parts.c: taking values apart and putting them together --

// The part of `value` with the key of `key`. Its slot is NULL if the layout has none.
Part glue_part(Builder at, Value *value, const Layout *layout, const Slot *key);
void glue_add_parts(Glue *glue, Builder at, PartList *parts, Value *value, const Layout *layout);
Value *glue_assemble(Builder at, const Layout *layout, Values slots);

// The value of a top-like layout or slot. Any other part is one that nothing reads, and fails.
Value *glue_invent(Glue *glue, Builder at, const Layout *layout);
Value *glue_invent_slot(Glue *glue, Builder at, const Slot *slot);

Value *glue_inject(Builder at, const Member *member, Value *value);

// Runs the arm for the member that a union holds.
typedef Value *Arm(void *context, Builder at, uint32_t member, Value *value);
Value *glue_match(Builder at, Value *value, Members members, Arm *arm, void *context);

// Runs `state = step(state, element, index)` over an array, and gives the last state.
typedef Value *LoopStep(void *context, Builder at, Value *state, Value *element, Value *index);
Value *glue_loop(Builder at, Value *array, Value *state, LoopStep *step, void *context);

// -- cast.c --

// A coercion with the two layouts that it is used between.
typedef struct Cast {
  const Coercion *coercion;
  const Layout *from, *to;
} Cast;

Value *glue_cast(Glue *glue, Builder at, Value *value, Cast cast);
// The value may be a thunk, and is not forced.
Value *glue_cast_lazily(Glue *glue, Builder at, Value *value, Cast cast);
// Keeps the parts that `to` names as they are.
Cast glue_narrowing(Glue *glue, const Layout *from, const Layout *to);

// Keeps the parts that both have, and makes up the rest.
Cast glue_fitting(Glue *glue, const Layout *from, const Layout *to);

// One step, without looking for sides to drop.
Value *glue_wrap(Glue *glue, Builder at, Part part, const Step *step, const Slot *to);

// The helper under a key of three pointers. If it is new, the caller must define it.
typedef struct Helper {
  Value *function;
  bool is_new;
} Helper;
Helper glue_helper(Glue *glue, Builder at, const void *what, const void *from, const void *to);

// -- merge.c --

// Merges parts, given from left to right, into a value of the layout with all their slots.
Value *glue_merge(Glue *glue, Builder at, PartList parts);
// The parts have one key.
Part glue_merge_slot(Glue *glue, Builder at, PartList sides);

// -- fusion.c: casts that drop sides of a merge --

// The number for merges of these sides into `slot`.
uint32_t glue_fusion(Glue *glue, const Slot *slot, PartList sides);
Value *glue_cast_part(Glue *glue, Builder at, Part part, const Step *step, const Slot *to);
void glue_finish_fusions(Glue *glue);

// -- cell.c: references --

Value *glue_cell_operation(Glue *glue, Builder at, Operator operation, Value *first, Value *second);
Value *glue_cell_view(Glue *glue, Builder at, Value *reference, Cast read, Cast write);
void glue_finish_cells(Glue *glue);

#endif
