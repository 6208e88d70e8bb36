// Why one type is not a subtype of another: the smallest parts in which they differ.
#ifndef CPC_FRONTEND_DISCREPANCY_H
#define CPC_FRONTEND_DISCREPANCY_H

#include "frontend/explain/path.h"

typedef struct Discrepancy {
  const Path *path;
  const Type *actual; // NULL if the field at the end of the path is missing
  const Type *expected;
  // Under an odd number of parameters, `expected` is what the value asks for and `actual` what the
  // context would give it.
  bool is_flipped;
  // A label that nobody asks for, and the missing one that it resembles. Both may be NULL.
  const Symbol *look_alike, *misspelt;
} Discrepancy;

typedef VECTOR(Discrepancy) Discrepancies;

// At least one, if `actual` is no subtype of `expected`.
Discrepancies find_discrepancies(Elaborator *elaborator, const Type *actual, const Type *expected);

#endif
