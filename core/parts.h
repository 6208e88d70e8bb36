// The outermost level of a type in normal form: flat, with one entry for each label, and without
// Top or repetition. The deciding algorithms work on this view, one level at a time, so a wide type
// is never split into all of its ordinary parts.
#ifndef CPC_CORE_PARTS_H
#define CPC_CORE_PARTS_H

#include "core/type.h"

typedef struct Field {
  const Symbol *label;
  const Type *type; // the intersection of every field with this label, nested as they were
} Field;

// Each list is in the order written.
typedef struct Parts {
  VECTOR(Field) fields;
  Types arrows;
  Types foralls;
  Types atoms; // whatever nothing distributes over
  bool has_bot;
  Map field_by_label; // only for a type with many fields
} Parts;

const Parts *type_parts(TypeTable *types, const Type *type);

// The type of `e.label`, without unfolding; NULL if no part has the label.
const Type *type_field(TypeTable *types, const Type *type, const Symbol *label);

// The members of a union from left to right. Any other type is its own only member.
Types type_members(TypeTable *types, const Type *type);

#endif
