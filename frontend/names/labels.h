// The labels of a type as `e.l` and `open` see them: those that it has as it stands, and behind
// them those of its `fix` parts.
#ifndef CPC_FRONTEND_LABELS_H
#define CPC_FRONTEND_LABELS_H

#include "frontend/names/elaborator.h"

bool has_label(Elaborator *elaborator, const Type *type, const Symbol *label);

// Each once, in the order written.
Symbols visible_labels(Elaborator *elaborator, const Type *type);

// record.label, which must be there.
Term *project(Elaborator *elaborator, Span span, Term *record, const Symbol *label);

// The type of that.
const Type *projected_type(Elaborator *elaborator, const Type *record, const Symbol *label);

// The type without the fields whose labels are in the set; Top if nothing else is there. Unlike a
// difference, this asks nothing of the parts that stay.
const Type *without_labels(TypeTable *types, const Type *type, const Map *labels);

static inline void label_set_add(Arena *arena, Map *labels, const Symbol *label) {
  *map_place(arena, labels, MAP_KEY(label)) = labels;
}

// Whether the type of a field is `T | ()`, so that a call may leave the field out.
bool is_optional(const TypeTable *types, const Type *field);

// The `fix` types being unfolded at the moment, since one may be a part of its own unfolding.
typedef struct Unfolding {
  const Type *fix;
  const struct Unfolding *outer;
} Unfolding;

// Whether the type is a `fix` that is not being unfolded already.
bool can_unfold(const Unfolding *unfolding, const Type *type);

// Whether the variable of a `fix` type occurs only inside records, arrays, cells and arrows, so
// that unfolding it gets somewhere.
bool is_guarded(const Type *fix);

#endif
